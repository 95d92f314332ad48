import { isAbove, isBelow } from '../expression/bounds.js';
import type { BoundedForm, Measure } from '../expression/syntax-tree.js';
import { typeName } from '../value/class-of.js';
import { read } from '../value/safe-reads.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { type Failure, failureAt, failureWithReason } from './failure.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { BOXED_NUMBER, createReason, type Reason, reasonOf, TOO_LONG, TOO_SHORT } from './reasons.js';
import type { Walk } from './walk.js';

const NAN = createReason({ remark: 'NaN', sentence: 'NaN is within no bounds.' });

const REASONS: Record<Measure, { under: Reason; over: Reason }> = {
  value: { under: reasonOf('number', 'too small'), over: reasonOf('number', 'too large') },
  length: { under: TOO_SHORT, over: TOO_LONG },
  size: { under: reasonOf('value', 'too small'), over: reasonOf('value', 'too large') },
};

const isAmount = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

/** Accepts a value that `subject` accepts, and whose measure is a primitive within the limits. */
export function boundsMatcher(
  subject: Matcher,
  { measure, lower, upper }: BoundedForm,
  text: string,
): Matcher {
  const amountOf = (value: unknown): unknown => (measure === 'value' ? value : read(value, measure));

  function test(value: unknown, walk?: Walk): boolean {
    if (!accepts(subject, value, walk)) return false;
    const amount = amountOf(value);
    return isAmount(amount) && isAbove(amount, lower) && isBelow(amount, upper);
  }

  function failures(value: unknown, walk: Walk): Failure[] {
    if (!accepts(subject, value, walk)) return [failureAt(subject, value)];
    const amount = amountOf(value);
    if (!isAmount(amount)) {
      if (measure !== 'value') return [failureWithReason(value, reasonOf('value', `without a ${measure}`))];
      return typeName(value) === 'Number' ? [failureWithReason(value, BOXED_NUMBER)] : [];
    }
    const side = isAbove(amount, lower) ? 'over' : 'under';
    const reason = Number.isNaN(amount) ? NAN : REASONS[measure][side];
    return [failureWithReason(value, { ...reason, isOutOfRange: true })];
  }

  return createMatcher({ test, describe: () => ({ ...EMPTY_DESCRIPTION, label: text, failures }) });
}
