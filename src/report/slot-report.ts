import type { BindFailure } from '../bind/assignment.js';
import { NO_VALUE_MATCHER } from '../match/failure.js';
import { labelOf, type Matcher } from '../match/matcher.js';
import { typeName } from '../value/class-of.js';
import { itemAt } from '../value/pollution.js';
import { argumentReport, type Report } from './report.js';

const MAX_LISTED_ARGUMENTS = 20;

export interface SlotReport extends Report {
  /** The slot's name or position. It is absent when no slot was left. */
  slot?: string | number;
}

export function listTypes(args: ArrayLike<unknown>): string {
  const listed = Array.prototype.slice.call(args, 0, MAX_LISTED_ARGUMENTS).map(typeName);
  if (args.length > MAX_LISTED_ARGUMENTS) listed.push('...');
  return listed.join(', ');
}

/** The report on arguments that fit no assignment. Without `names`, slots go by their positions. */
export function slotReport(
  args: ArrayLike<unknown>,
  slots: Matcher[],
  names: string[] | undefined,
  { index, slot }: BindFailure,
): SlotReport {
  const labels = slots.map(labelOf);
  const signature = names ? names.map((name, position) => `${name}: ${labels[position]}`) : labels;
  const opening = `Invalid arguments (${listTypes(args)}) for (${signature.join(', ')}).`;

  if (slot === slots.length) {
    const message = `${opening} No slot is left for argument [${index}].`;
    return { ...argumentReport(itemAt(args, index), NO_VALUE_MATCHER, index), message };
  }

  const report = argumentReport(itemAt(args, index), slots[slot], index);
  const name = names ? names[slot] : slot;
  const reason = index < args.length ? `refuses argument [${index}]. ${report.message}` : 'is missing.';
  return { ...report, message: `${opening} Slot "${name}" ${reason}`, slot: name };
}
