// The "classic" report, in the words of the typeof-arguments package, which does not look inside the value. Both the
// main and the mini entry use it, so every import added here makes the mini entry larger.
import type { Description } from '../match/description.js';
import { typeName } from '../value/class-of.js';
import type { BaseReport } from './fields.js';

/** The words in "Invalid `subject`. The [Type] `noun` has been `verb`, while …". */
export interface Wording {
  subject: string;
  noun: 'argument' | 'value';
  verb: 'passed' | 'assigned' | 'returned';
}

/** A value that fails `truthy` is falsy, and the message says so. */
function marksFor({ mentions }: Description): string {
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

export function classicReport(
  value: unknown,
  description: Description,
  { subject, noun, verb }: Wording,
): BaseReport {
  const { label, phrase } = description;
  const actual = typeName(value);
  const textActual = `[${actual}] ${marksFor(description)}${noun}`;
  const textExpected = phrase ? `${noun} of type matching ${phrase}` : `${noun} of type [${label}]`;
  const message = `Invalid ${subject}. The ${textActual} has been ${verb}, while the ${textExpected} is expected.`;
  return { actual, expected: label, message, textActual, textExpected };
}
