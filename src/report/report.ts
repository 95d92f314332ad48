import { type Description, type Matcher, suspectInPlace } from '../match/matcher.js';
import { typeName } from '../value/class-of.js';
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

export function describeFailure(value: unknown, matcher: Matcher, { subject, noun, verb }: Wording): Failure {
  const description = matcher.describe();
  const { label, phrase } = description;
  const actual = typeName(value);
  const textActual = `[${actual}] ${marksFor(description)}${noun}`;
  const textExpected = phrase ? `${noun} of type matching ${phrase}` : `${noun} of type [${label}]`;
  const message = `Invalid ${subject}. The ${textActual} has been ${verb}, while the ${textExpected} is expected.`;
  const failure: Failure = { actual, expected: label, message, textActual, textExpected };

  const fault = findFault(suspectInPlace(matcher, value), description);
  if (fault.path.length > 0) {
    const place = fault.path.map(String).join('.');
    failure.path = fault.path;
    failure.message += ` At ${place}, [${typeName(fault.value)}] has been found, while [${fault.description.label}] is expected.`;
  }
  if (fault.hint) failure.hint = fault.hint;
  return failure;
}

export function argumentReport(value: unknown, matcher: Matcher, index: number): Report {
  const wording: Wording = { subject: `argument [${index}]`, noun: 'argument', verb: 'passed' };
  return { index, ...describeFailure(value, matcher, wording) };
}
