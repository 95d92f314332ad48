import { typeName } from '../value/class-of.js';
import { labelOf, type Matcher, NOTHING } from '../match/matcher.js';
import { argumentReport, type Report } from './report.js';

const enum Most {
  Listed = 20,
}

/** The report on arguments that fit no assignment. `slot` is past the end when none was left. */
export const mismatchReport = (
  args: ArrayLike<unknown>,
  slots: Matcher[],
  names: string[] | undefined,
  { index, slot }: { index: number; slot: number },
): Report & { slot?: string | number } => {
  const report = argumentReport(args[index], slots[slot] ?? NOTHING, index);
  const key = names?.[slot] ?? slot;
  const signature = slots.map(
    (matcher, position) => (names ? `${names[position]}: ` : '') + labelOf(matcher),
  );
  const received = [].slice.call(args, 0, Most.Listed).map(typeName);
  if (args.length > Most.Listed) received.push('...');

  const reason =
    !slots[slot] ? `No slot is left for argument [${index}].`
    : index < args.length ? `Slot "${key}" refuses argument [${index}]. ${report.message}`
    : `Slot "${key}" is missing.`;
  const message = `Invalid arguments (${received.join(', ')}) for (${signature.join(', ')}). ${reason}`;
  return { ...report, message, ...(slots[slot] && { slot: key }) };
};
