// The function that `typed` returns.
import type { AnyFunction } from '../infer/type.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { raise } from '../report/raise.js';
import { Kind, NO_KINDS } from '../value/kinds.js';
import type { Predicate } from '../value/safe-reads.js';
import type { Contract, FastPaths } from './contract.js';
import { withKindOf } from './function-kinds.js';
import { copyFunctionProperties } from './function-properties.js';
import { createCheckedCall, type Fail, resolvedOf } from './result-call.js';

/** How many parameters the wrapper tests without a loop. With more, each call goes through `contract.checkCall`. */
const UNROLLED_PARAMETERS = 4;

/** The shortest function that tests a matcher. Engines always inline a tiny function, and `accepts` is too large. */
function smallestTest(matcher: Matcher | undefined): Predicate {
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

/** What both kinds of wrapper need. */
interface WrapperContext {
  fail: Fail;
  fastPaths: FastPaths;
  construct(target: AnyFunction, ...args: unknown[]): unknown;
}

/* eslint-disable prefer-rest-params -- `arguments` is passed on without being copied */
function simpleWrapper(
  fn: AnyFunction,
  contract: Contract,
  { fail, construct, fastPaths }: WrapperContext,
): AnyFunction {
  const { takes, gives } = fastPaths;
  const { fixed, maxArguments } = contract;
  const [result] = contract.results;
  const isUnrolled = fixed !== undefined && fixed.length <= UNROLLED_PARAMETERS;

  // An engine folds these constants into the caller's machine code, which a loop over them would prevent.
  const isFirst = smallestTest(fixed?.at(0));
  const isSecond = smallestTest(fixed?.at(1));
  const isThird = smallestTest(fixed?.at(2));
  const isFourth = smallestTest(fixed?.at(3));
  const isResult = smallestTest(result);

  function checkInFull(...args: unknown[]): void {
    const report = contract.checkCall(args);
    if (report) fail(report);
  }

  return function (this: unknown, first: unknown, second: unknown, third: unknown, fourth: unknown): unknown {
    const passes =
      arguments.length <= maxArguments &&
      (takes ?
        Reflect.apply(takes, undefined, arguments)
      : isUnrolled && isFirst(first) && isSecond(second) && isThird(third) && isFourth(fourth));
    if (!passes) checkInFull(...arguments);
    const returned: unknown =
      new.target ? construct(new.target, ...arguments) : Reflect.apply(fn, this, arguments);
    if (result && !gives?.(returned) && !isResult(returned)) fail(contract.reportResult(returned, result));
    return returned;
  };
}
/* eslint-enable prefer-rest-params */

/** For a result that is a `Promise<T>`, or that depends on the overload. */
function resultWrapper(
  fn: AnyFunction,
  contract: Contract,
  { fail, construct, fastPaths }: WrapperContext,
): AnyFunction {
  const call = createCheckedCall(contract, fail, fastPaths);
  return function (this: unknown, ...args: unknown[]): unknown {
    const target: AnyFunction | undefined = new.target;
    const run = (): unknown => (target ? construct(target, ...args) : Reflect.apply(fn, this, args));
    return call(args, run, target !== undefined);
  };
}

export function createWrapper(
  fn: AnyFunction,
  contract: Contract,
  onError: unknown,
  fastPaths: FastPaths,
): AnyFunction {
  let sharedPrototype: unknown = fn.prototype;
  function construct(target: AnyFunction, ...args: unknown[]): unknown {
    // A function's `prototype` cannot be an accessor, so one that was assigned to the wrapper is copied to `fn` here.
    if (wrapper.prototype !== sharedPrototype) {
      sharedPrototype = wrapper.prototype;
      Reflect.set(fn, 'prototype', sharedPrototype);
    }
    return Reflect.construct(fn, args, target === wrapper ? fn : target);
  }
  const context: WrapperContext = {
    construct,
    fastPaths,
    fail: (report, boundary = wrapper) => raise(report, boundary, onError),
  };

  const { results } = contract;
  const isSimple = results.every((result) => result === results[0]) && !resolvedOf(results[0]);
  const checked = isSimple ? simpleWrapper(fn, contract, context) : resultWrapper(fn, contract, context);
  const wrapper = withKindOf(fn, checked);
  copyFunctionProperties(wrapper, fn);
  return wrapper;
}
