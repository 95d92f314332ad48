// The function that `typed` returns.
import type { AnyFunction } from '../infer/type.js';
import { accepts, type Matcher, NOTHING } from '../match/matcher.js';
import { raise } from '../report/raise.js';
import { argumentReport, describeFailure, type Report, type Wording } from '../report/report.js';
import type { Test } from '../value/inspect.js';
import { Kind, NO_KINDS } from '../value/kinds.js';
import { toType } from './builders.js';
import { checkArguments } from './check-arguments.js';
import { imitate } from './imitate.js';

export interface Contract {
  parameters: Matcher[];
  result: Matcher | undefined;
  /** Refuses further arguments. */
  isExact: boolean;
  onError: unknown;
}

/** How many parameters the wrapper tests by itself. With more, each call is checked in full. */
const UNROLLED_PARAMETERS = 4;

const RETURN_WORDING: Wording = { subject: 'return value', noun: 'value', verb: 'returned' };

/** Engines inline a tiny function wherever it is called, and `accepts` is not tiny. */
function smallestTest(matcher: Matcher | undefined): Test {
  if (!matcher) return () => true;
  switch (matcher.kinds) {
    case NO_KINDS:
      return (value) => matcher.test(value);
    case Kind.String:
      return (value) => typeof value === 'string' || matcher.test(value);
    case Kind.Number:
      return (value) => typeof value === 'number' || matcher.test(value);
    case Kind.Function:
      return (value) => typeof value === 'function' || matcher.test(value);
    case Kind.Boolean:
      return (value) => typeof value === 'boolean' || matcher.test(value);
    default:
      return (value) => accepts(matcher, value);
  }
}

export function createWrapper(
  fn: AnyFunction,
  { parameters, result, isExact, onError }: Contract,
): AnyFunction {
  const types = parameters.map(toType);
  const hasRest = parameters.some((matcher) => matcher.arity === 'rest');
  const maxArguments = isExact && !hasRest ? parameters.length : Infinity;
  const isUnrolled = !hasRest && parameters.length <= UNROLLED_PARAMETERS;

  // An engine folds these constants into the caller's machine code, which a loop over them would prevent.
  const isFirst = smallestTest(parameters[0]);
  const isSecond = smallestTest(parameters[1]);
  const isThird = smallestTest(parameters[2]);
  const isFourth = smallestTest(parameters[3]);
  const isResult = smallestTest(result);

  function checkInFull(...args: unknown[]): void {
    let report = checkArguments(args, types);
    if (args.length > maxArguments) report ??= argumentReport(args[maxArguments], NOTHING, maxArguments);
    if (report) raise(report, wrapper, onError);
  }

  function refuseResult(returned: unknown, matcher: Matcher): void {
    const report: Report = { index: -1, ...describeFailure(returned, matcher, RETURN_WORDING) };
    raise(report, wrapper, onError);
  }

  let sharedPrototype: unknown = fn.prototype;
  function construct(target: AnyFunction, ...args: unknown[]): unknown {
    // `prototype` can have no setter, so one that was assigned to the wrapper is passed on here.
    if (wrapper.prototype !== sharedPrototype) {
      sharedPrototype = wrapper.prototype;
      Reflect.set(fn, 'prototype', sharedPrototype);
    }
    return Reflect.construct(fn, args, target === wrapper ? fn : target);
  }

  /* eslint-disable prefer-rest-params -- `arguments` is passed on without being copied */
  function wrapper(this: unknown, first: unknown, second: unknown, third: unknown, fourth: unknown): unknown {
    const passes =
      isUnrolled &&
      arguments.length <= maxArguments &&
      isFirst(first) &&
      isSecond(second) &&
      isThird(third) &&
      isFourth(fourth);
    if (!passes) checkInFull(...arguments);
    const returned: unknown =
      new.target ? construct(new.target, ...arguments) : Reflect.apply(fn, this, arguments);
    if (result && !isResult(returned)) refuseResult(returned, result);
    return returned;
  }
  /* eslint-enable prefer-rest-params */

  imitate(wrapper, fn);
  return wrapper;
}
