// Reports on a call that a signature refuses.
import type { Refused } from '../bind/assignment.js';
import { MISSING } from '../match/flaws.js';
import { type Matcher, NOTHING } from '../match/matcher.js';
import { Kind } from '../value/kinds.js';
import { type Fault, findFault } from './fault.js';
import { listTypes } from './mismatch.js';
import { faultText, onOneLine, receivedText } from './plain-words.js';
import {
  addFault,
  argumentWording,
  type Failure,
  type Report,
  RETURN_WORDING,
  summarize,
  type Wording,
} from './report.js';

interface Explained extends Refused {
  matcher: Matcher;
  fault: Fault;
}

function explain(args: ArrayLike<unknown>, refused: Refused): Explained {
  const { overload, index, slot } = refused;
  const matcher = overload.parameters[slot] ?? NOTHING;
  const fault = findFault(args[index], matcher);
  // `bindArguments` wants an argument even for a type that accepts `undefined`.
  if (index >= args.length && (matcher.kinds & Kind.Undefined) !== 0) fault.flaw = MISSING;
  return { ...refused, matcher, fault };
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

function failureOf(value: unknown, matcher: Matcher, fault: Fault, wording: Wording): Failure {
  const failure = summarize(value, matcher.describe(), wording);
  addFault(failure, fault);
  return failure;
}

const inFunction = (name: string): string => (name === '' ? '' : ` in ${name}()`);

/** `refusals` has one entry for each overload. `ownName` is for a signature that names no function. */
export function callReport(args: ArrayLike<unknown>, refusals: Refused[], ownName = ''): Report {
  const nearest = refusals.map((refused) => explain(args, refused)).reduce(nearer);
  const { overload, index, slot, matcher, fault } = nearest;
  const functionName = overload.functionName || ownName;
  const parameter: string | undefined = overload.parameterNames[slot];
  const reason = reasonFor(nearest);

  let message = `Invalid argument [${index}]${inFunction(functionName)}: ${reason}`;
  if (refusals.length > 1) {
    const overloads = refusals.map((refused) => onOneLine(refused.overload.text)).join('; ');
    message =
      `Invalid arguments (${listTypes(args)})${inFunction(functionName)}: no overload fits. Expected ${overloads}. ` +
      `The nearest is ${onOneLine(overload.text)}, at argument [${index}]: ${reason}`;
  }
  return {
    index,
    ...failureOf(args[index], matcher, fault, argumentWording(index)),
    message,
    ...(functionName && { functionName }),
    ...(parameter && { parameter }),
  };
}

export function resultReport(returned: unknown, matcher: Matcher, functionName: string): Report {
  const fault = findFault(returned, matcher);
  return {
    index: -1,
    ...failureOf(returned, matcher, fault, RETURN_WORDING),
    message: `Invalid return value${inFunction(functionName)}: ${faultText(fault)}`,
    ...(functionName && { functionName }),
  };
}
