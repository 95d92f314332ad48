// Reports on a call that a signature refuses.
import type { Refused } from '../bind/assignment.js';
import type { Description } from '../match/description.js';
import { MISSING } from '../match/flaws.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { NOTHING } from '../match/suspect.js';
import { itemAt } from '../value/pollution.js';
import { type Fault, findFault } from './fault.js';
import { listTypes } from './mismatch.js';
import { faultText, onOneLine, receivedText } from './plain-words.js';
import { addFault, type Failure, type Report } from './report.js';
import { argumentWording, RETURN_WORDING, summarize } from './summary.js';

interface Explained extends Refused {
  matcher: Matcher;
  description: Description;
  fault: Fault;
}

function explain(args: ArrayLike<unknown>, refused: Refused): Explained {
  const { overload, index, slot } = refused;
  const matcher = overload.parameters.at(slot) ?? NOTHING;
  const description = matcher.describe();
  const fault = findFault(itemAt(args, index), matcher, description);
  // `bindArguments` wants an argument even for a type that accepts `undefined`.
  if (index >= args.length && accepts(matcher, undefined)) fault.flaw = MISSING;
  return { matcher, description, fault, ...refused };
}

/** What makes an overload near, weightiest first. */
const NEARNESS: ((explained: Explained) => number)[] = [
  ({ index }) => index,
  ({ fault }) => fault.path.length,
  ({ fault }) => fault.passed,
  ({ fault }) => Number(fault.flaw !== undefined),
  ({ matcher }) => Number(matcher !== NOTHING),
];

function nearer(first: Explained, second: Explained): Explained {
  const deciding = NEARNESS.find((measure) => measure(first) !== measure(second));
  return deciding && deciding(second) > deciding(first) ? second : first;
}

function reasonFor({ overload, index, slot, isShifted, matcher, fault }: Explained): string {
  if (matcher === NOTHING) return `there is no parameter for it. ${receivedText(fault)}`;
  const name = overload.parameterNames[slot];
  if (matcher.arity !== 'rest') return faultText(fault, name);
  return faultText(fault, `${name}[${isShifted ? '' : index - slot}]`);
}

function reportFor(index: number, failure: Failure, fault: Fault, functionName: string): Report {
  const report: Report = { index, ...failure };
  addFault(report, fault);
  if (functionName) report.functionName = functionName;
  return report;
}

const inFunction = (name: string): string => (name === '' ? '' : ` in ${name}()`);

/** `refusals` has one entry for each overload. `ownName` is for a signature that names no function. */
export function callReport(args: ArrayLike<unknown>, refusals: Refused[], ownName = ''): Report {
  const nearest = refusals.map((refused) => explain(args, refused)).reduce(nearer);
  const { overload, index, slot, description, fault } = nearest;
  const functionName = overload.functionName || ownName;
  const failure = summarize(itemAt(args, index), description, argumentWording(index));
  const report = reportFor(index, failure, fault, functionName);
  if (slot < overload.parameters.length) report.parameter = overload.parameterNames[slot];

  if (refusals.length === 1) {
    report.message = `Invalid argument [${index}]${inFunction(functionName)}: ${reasonFor(nearest)}`;
  } else {
    const overloads = refusals.map((refused) => onOneLine(refused.overload.text)).join('; ');
    report.message =
      `Invalid arguments (${listTypes(args)})${inFunction(functionName)}: no overload fits. Expected ${overloads}. ` +
      `The nearest is ${onOneLine(overload.text)}, at argument [${index}]: ${reasonFor(nearest)}`;
  }
  return report;
}

export function resultReport(returned: unknown, matcher: Matcher, functionName: string): Report {
  const description = matcher.describe();
  const fault = findFault(returned, matcher, description);
  const report = reportFor(-1, summarize(returned, description, RETURN_WORDING), fault, functionName);
  report.message = `Invalid return value${inFunction(functionName)}: ${faultText(fault)}`;
  return report;
}
