import type { Description, Matcher } from '../match/matcher.js';
import { typeName } from '../value/class-of.js';
import { type Fault, findFault } from './fault.js';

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
  /** Present when only a bound fails. */
  code?: 'ERR_OUT_OF_RANGE';
}

export interface Report extends Failure {
  /** The position of the argument, or -1 for the return value of a `typed` function. */
  index: number;
  /** From the signature, or else from the function that was given to `typed`. */
  functionName?: string;
  /** The parameter's name in the signature. */
  parameter?: string;
}

export interface PropertyReport extends Failure {
  name: string;
}

/** The words in "Invalid `subject`. The [Type] `noun` has been `verb`, while …". */
export interface Wording {
  subject: string;
  noun: 'argument' | 'value';
  verb: 'passed' | 'assigned' | 'returned';
}

/** A value that fails `truthy` is falsy, and the message says so. */
function marksFor({ mentions = [] }: Description): string {
  let marks = '';
  if (mentions.includes('falsy')) marks += '<<truthy>> ';
  else if (mentions.includes('truthy')) marks += '<<falsy>> ';
  if (mentions.includes('objectable')) marks += '<<non-objectable>> ';
  return marks;
}

export const RETURN_WORDING: Wording = { subject: 'return value', noun: 'value', verb: 'returned' };

export function argumentWording(index: number): Wording {
  return { subject: `argument [${index}]`, noun: 'argument', verb: 'passed' };
}

/** What can be said of a failure with no look inside the value. */
export function summarize(
  value: unknown,
  description: Description,
  { subject, noun, verb }: Wording,
): Failure {
  const { label, phrase } = description;
  const actual = typeName(value);
  const textActual = `[${actual}] ${marksFor(description)}${noun}`;
  const textExpected = phrase ? `${noun} of type matching ${phrase}` : `${noun} of type [${label}]`;
  const message = `Invalid ${subject}. The ${textActual} has been ${verb}, while the ${textExpected} is expected.`;
  return { actual, expected: label, message, textActual, textExpected };
}

export function addFault(failure: Failure, { path, flaw, hint }: Fault): void {
  if (path.length > 0) failure.path = path;
  if (hint) failure.hint = hint;
  if (flaw?.isOutOfRange) failure.code = 'ERR_OUT_OF_RANGE';
}

export function describeFailure(value: unknown, matcher: Matcher, wording: Wording): Failure {
  const description = matcher.describe();
  const failure = summarize(value, description, wording);
  const fault = findFault(value, matcher, description);
  addFault(failure, fault);
  if (fault.path.length > 0) {
    const place = fault.path.map(String).join('.');
    failure.message += ` At ${place}, [${typeName(fault.value)}] has been found, while [${fault.description.label}] is expected.`;
  }
  // This message has no remarks, so a flaw is told in the hint.
  if (fault.flaw?.sentence) failure.hint = fault.flaw.sentence;
  if (fault.flaw?.isGivenUp) failure.message += ` ${failure.hint}`;
  return failure;
}

export function argumentReport(value: unknown, matcher: Matcher, index: number): Report {
  return { index, ...describeFailure(value, matcher, argumentWording(index)) };
}
