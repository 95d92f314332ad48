import type { BindFailure } from '../bind/assignment.js';
import { NO_VALUE_MATCHER } from '../match/failure.js';
import { labelOf, type Matcher } from '../match/matcher.js';
import { typeName } from '../value/class-of.js';
import { itemAt } from '../value/pollution.js';
import { explainFirst } from './cause.js';
import { argumentWording } from './classic-report.js';
import { draftReport, finishReport } from './report.js';
import type { Report } from './fields.js';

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

  const refusal = explainFirst(itemAt(args, index), slots.at(slot) ?? NO_VALUE_MATCHER);
  const report: SlotReport = { index, ...draftReport(refusal, argumentWording(index)) };
  if (slot === slots.length) {
    report.message = `${opening} No slot is left for argument [${index}].`;
  } else {
    const reason = index < args.length ? `refuses argument [${index}]. ${report.message}` : 'is missing.';
    report.slot = names ? names[slot] : slot;
    report.message = `${opening} Slot "${report.slot}" ${reason}`;
  }
  return finishReport(report, refusal.cause);
}
