import type { Matcher } from '../match/matcher.js';
import { typeName } from '../value/class-of.js';
import { type Fault, findFault } from './fault.js';
import { argumentWording, summarize, type Wording } from './summary.js';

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
