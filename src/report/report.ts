import { typeName } from '../match/class-of.js';
import { labelOf, type Matcher, placeholder } from '../match/matcher.js';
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

/** What is expected past the last parameter. */
export const NO_ARGUMENT = /* @__PURE__ */ placeholder('none');

function marksFor(names: string[]): string {
  let truth = '';
  for (const name of names) {
    if (name === 'truthy') truth = '<<falsy>> ';
    if (name === 'falsy') truth = '<<truthy>> ';
  }
  return truth + (names.includes('objectable') ? '<<non-objectable>> ' : '');
}

/** Reads "Invalid `subject`. The [Type] `noun` has been `verb`, while …". */
export function describeFailure(
  value: unknown,
  matcher: Matcher,
  subject: string,
  noun = 'argument',
  verb = 'passed',
): Failure {
  const { label, phrase, names } = matcher.details();
  const [, path, found, wanted, hint] = findFault(value, matcher);
  const actual = typeName(value);
  const textActual = `[${actual}] ${phrase ? marksFor(names!) : ''}${noun}`;
  const textExpected = `${noun} of type ${phrase ?? `[${label}]`}`;
  const message = `Invalid ${subject}. The ${textActual} has been ${verb}, while the ${textExpected} is expected.`;
  const failure: Failure = { actual, expected: label, message, textActual, textExpected };
  if (path.length) {
    failure.path = path;
    failure.message += ` At ${path.map(String).join('.')}, [${typeName(found)}] has been found, while [${labelOf(wanted)}] is expected.`;
  }
  if (hint) failure.hint = hint;
  return failure;
}

export const argumentReport = (value: unknown, matcher: Matcher, index: number): Report => ({
  index,
  ...describeFailure(value, matcher, `argument [${index}]`),
});
