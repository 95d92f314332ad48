// Reports on a call that a signature refuses.
import type { OverloadFailure } from '../bind/assignment.js';
import { NO_VALUE_MATCHER } from '../match/failure.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { MISSING } from '../match/reasons.js';
import { itemAt } from '../value/pollution.js';
import { causeText, onOneLine, receivedText } from './cause-text.js';
import { explainFirst, type Refusal } from './cause.js';
import { argumentWording, RETURN_WORDING, type Wording } from './classic-report.js';
import { finishReport, startReport } from './report.js';
import type { Report } from './fields.js';
import { listTypes } from './slot-report.js';

type ExplainedFailure = OverloadFailure & Refusal;

function explain(args: ArrayLike<unknown>, overloadFailure: OverloadFailure): ExplainedFailure {
  const { overload, index, slot } = overloadFailure;
  const matcher = overload.parameters.at(slot) ?? NO_VALUE_MATCHER;
  const refusal = explainFirst(itemAt(args, index), matcher);
  // `bindArguments` wants an argument even for a type that accepts `undefined`.
  if (index >= args.length && accepts(matcher, undefined)) refusal.cause.reason = MISSING;
  // A second spread in one object literal would triple the time of a failing call.
  return Object.assign(refusal, overloadFailure);
}

/** How far the check of an overload got. The first measure that differs decides. */
const NEARNESS_MEASURES: ((explained: ExplainedFailure) => number)[] = [
  ({ index }) => index,
  ({ cause }) => cause.path.length,
  ({ cause }) => cause.passed,
  ({ cause }) => Number(cause.reason !== undefined),
  ({ overload, slot }) => Number(slot < overload.parameters.length),
];

function nearer(first: ExplainedFailure, second: ExplainedFailure): ExplainedFailure {
  const deciding = NEARNESS_MEASURES.find((measure) => measure(first) !== measure(second));
  return deciding && deciding(second) > deciding(first) ? second : first;
}

function explanationOf({ overload, index, slot, isShifted, cause }: ExplainedFailure): string {
  const matcher = overload.parameters.at(slot);
  if (!matcher) return `there is no parameter for it. ${receivedText(cause)}`;
  const name = overload.parameterNames[slot];
  if (matcher.arity !== 'rest') return causeText(cause, name);
  return causeText(cause, `${name}[${isShifted ? '' : index - slot}]`);
}

function reportFor(index: number, refusal: Refusal, wording: Wording, functionName: string): Report {
  const report: Report = { index, ...startReport(refusal, wording) };
  if (functionName) report.functionName = functionName;
  return report;
}

const inFunction = (name: string): string => (name === '' ? '' : ` in ${name}()`);

/** `opening` is what the message says before its explanation. */
export function parameterReport(
  explained: ExplainedFailure,
  functionName = explained.overload.functionName,
  opening = `Invalid argument [${explained.index}]${inFunction(functionName)}`,
): Report {
  const { overload, index, slot, cause } = explained;
  const report = reportFor(index, explained, argumentWording(index), functionName);
  if (slot < overload.parameters.length) report.parameter = overload.parameterNames[slot];
  report.message = `${opening}: ${explanationOf(explained)}`;
  return finishReport(report, cause);
}

/** `overloadFailures` has one entry for each overload. `ownName` is for a signature that names no function. */
export function callReport(
  args: ArrayLike<unknown>,
  overloadFailures: OverloadFailure[],
  ownName = '',
): Report {
  const nearest = overloadFailures.map((overloadFailure) => explain(args, overloadFailure)).reduce(nearer);
  const { overload, index } = nearest;
  const functionName = overload.functionName || ownName;
  if (overloadFailures.length === 1) return parameterReport(nearest, functionName);

  const overloads = overloadFailures.map((failure) => onOneLine(failure.overload.text)).join('; ');
  const opening =
    `Invalid arguments (${listTypes(args)})${inFunction(functionName)}: no overload fits. Expected ${overloads}. ` +
    `The nearest is ${onOneLine(overload.text)}, at argument [${index}]`;
  return parameterReport(nearest, functionName, opening);
}

export function resultReport(returned: unknown, matcher: Matcher, functionName: string): Report {
  const refusal = explainFirst(returned, matcher);
  const report = reportFor(-1, refusal, RETURN_WORDING, functionName);
  report.message = `Invalid return value${inFunction(functionName)}: ${causeText(refusal.cause)}`;
  return finishReport(report, refusal.cause);
}
