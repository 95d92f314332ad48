import { typeName } from '../value/class-of.js';
import { labelOf, type Matcher } from '../match/matcher.js';
import { findFault } from './fault.js';

/** What went wrong, in types alone: a report never holds the value. */
export interface Failure {
  /** The type of the value. */
  actual: string;
  /** The type description, as text. */
  expected: string;
  message: string;
  textActual: string;
  textExpected: string;
  /** Where inside the value the check failed. */
  path?: PropertyKey[];
  /** A likely cause. */
  hint?: string;
}

export interface Report extends Failure {
  /** The position of the argument, or -1 for the return value of a `typed` function. */
  index: number;
}

export interface PropertyReport extends Failure {
  name: string;
}

/** Reads "Invalid `subject`. The [Type] `noun` has been `verb`, while …". */
export const describeFailure = (
  value: unknown,
  matcher: Matcher,
  subject: string,
  noun = 'argument',
  verb = 'passed',
): Failure => {
  const [label, , , phrase, spelling = ''] = matcher.details();
  const [path, , found, wanted, hint] = findFault([], 0, value, matcher);
  const actual = typeName(value);
  const truth =
    spelling.includes('falsy') ? '<<truthy>> '
    : spelling.includes('truthy') ? '<<falsy>> '
    : '';
  const textActual = `[${actual}] ${truth}${spelling.includes('objectable') ? '<<non-objectable>> ' : ''}${noun}`;
  const textExpected = `${noun} of type ${phrase ? `matching ${phrase}` : `[${label}]`}`;
  const message = `Invalid ${subject}. The ${textActual} has been ${verb}, while the ${textExpected} is expected.`;
  const failure: Failure = { actual, expected: label, message, textActual, textExpected };
  if (path.length) {
    failure.path = path;
    failure.message += ` At ${path.map(String).join('.')}, [${typeName(found)}] has been found, while [${labelOf(wanted)}] is expected.`;
  }
  if (hint) failure.hint = hint;
  return failure;
};

export const argumentReport = (value: unknown, matcher: Matcher, index: number): Report => ({
  index,
  ...describeFailure(value, matcher, `argument [${index}]`),
});
