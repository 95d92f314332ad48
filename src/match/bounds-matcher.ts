import { isAbove, isBelow } from '../expression/bounds.js';
import type { BoundedForm, Measure } from '../expression/syntax-tree.js';
import { typeName } from '../value/class-of.js';
import { read } from '../value/inspect.js';
import { BLANK } from './description.js';
import { BOXED_NUMBER, createFlaw, type Flaw, flawOf, TOO_LONG, TOO_SHORT } from './flaws.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { type Suspect, suspectAt, suspectFlaw } from './suspect.js';
import type { Walk } from './walk.js';

const NAN = createFlaw({ remark: 'NaN', sentence: 'NaN is within no bounds.' });

const FLAWS: Record<Measure, { under: Flaw; over: Flaw }> = {
  value: { under: flawOf('number', 'too small'), over: flawOf('number', 'too large') },
  length: { under: TOO_SHORT, over: TOO_LONG },
  size: { under: flawOf('value', 'too small'), over: flawOf('value', 'too large') },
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

  function suspects(value: unknown, walk: Walk): Suspect[] {
    if (!accepts(subject, value, walk)) return [suspectAt(subject, value)];
    const amount = amountOf(value);
    if (!isAmount(amount)) {
      if (measure !== 'value') return [suspectFlaw(value, flawOf('value', `without a ${measure}`))];
      return typeName(value) === 'Number' ? [suspectFlaw(value, BOXED_NUMBER)] : [];
    }
    const side = isAbove(amount, lower) ? 'over' : 'under';
    const flaw = Number.isNaN(amount) ? NAN : FLAWS[measure][side];
    return [suspectFlaw(value, { ...flaw, isOutOfRange: true })];
  }

  return createMatcher({ test, describe: () => ({ ...BLANK, label: text, suspects }) });
}
