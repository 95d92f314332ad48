import { Arity } from '../expression/parser.js';
import { toType } from './builders.js';
import type { Checked, CheckedList } from '../infer/checked.js';
import { BRAND, compile, compileList, compileSingle } from '../match/compile.js';
import type { Infer } from '../infer/infer.js';
import type { Test } from '../value/inspect.js';
import { Kind } from '../value/kinds.js';
import { accepts, always, type Matcher, NOTHING } from '../match/matcher.js';
import { demand } from '../match/misuse.js';
import type { AnyFunction, Type, TypeList } from '../infer/type.js';
import { raise } from '../report/raise.js';
import { argumentReport, describeFailure, type Report } from '../report/report.js';
import { checkArguments } from './check-arguments.js';
import type { Annotatable, InferParameters } from '../infer/parameters.js';

export interface TypedOptions<Returns = Type> {
  /** The type of the return value. */
  returns?: Checked<Returns>;
  /** Refuses further arguments. */
  exact?: boolean;
  /** Takes the report in place of a throw. The call goes on unless this throws. */
  onError?: (report: Report) => unknown;
}

/** Engines inline a tiny function wherever it is called, and `kindOf` is not tiny. */
const smallestTest = (matcher: Matcher): Test => {
  const { kinds, test } = matcher;
  return (
    kinds === Kind.String ? (value) => typeof value === 'string' || test(value)
    : kinds === Kind.Number ? (value) => typeof value === 'number' || test(value)
    : kinds === Kind.Function ? (value) => typeof value === 'function' || test(value)
    : kinds === Kind.Boolean ? (value) => typeof value === 'boolean' || test(value)
    : kinds ? (value) => accepts(matcher, value)
    : test
  );
};

/**
 * Wraps a function, method or class so that every call is checked. The types are compiled once.
 * @example const greet = typed(['string', 'number|null'], (name, age) => `${name}, ${age}`);
 */
export function typed<
  const Types extends TypeList,
  Result extends Infer<Returns>,
  This = unknown,
  const Returns extends Type = 'any',
>(
  expected: CheckedList<Types>,
  fn: (this: This, ...args: InferParameters<Types>) => Result,
  options?: TypedOptions<Returns>,
): unknown extends This ? (...args: InferParameters<Types>) => Result
: (this: This, ...args: InferParameters<Types>) => Result;
export function typed<
  const Types extends TypeList,
  Annotated extends
    | ((this: never, ...args: Annotatable<InferParameters<Types>>) => Infer<Returns>)
    | (abstract new (...args: Annotatable<InferParameters<Types>>) => unknown),
  const Returns extends Type = 'any',
>(expected: CheckedList<Types>, fn: Annotated, options?: TypedOptions<Returns>): Annotated;
export function typed(expected: TypeList, fn: AnyFunction, options?: TypedOptions): AnyFunction {
  demand(Array.isArray(expected) && typeof fn === 'function', 'typed', 'an array of types and a function');
  const { returns = 'any', exact, onError } = options ?? {};
  const matchers = compileList(expected);
  const types = matchers.map(toType);
  const hasRest = matchers.some((matcher) => matcher.arity === Arity.Rest);
  const most = exact && !hasRest ? types.length : Infinity;
  // The wrapper itself has tests for four parameters.
  const mostUnrolled = hasRest || types.length > 4 ? -1 : most;
  const resultMatcher = compileSingle(returns);

  // An engine folds these constants into the caller's machine code, which a loop over them would prevent.
  const [isResult, isFirst = always, isSecond = always, isThird = always, isFourth = always] = [
    resultMatcher,
    ...matchers,
  ].map(smallestTest);

  const checkInFull = (...args: unknown[]): void => {
    const report =
      checkArguments(args, types) ?? (args.length > most && argumentReport(args[most], NOTHING, most));
    if (report) raise(report, wrapper, onError);
  };
  const refuseResult = (result: unknown): false =>
    raise(
      { index: -1, ...describeFailure(result, resultMatcher, 'return value', 'value', 'returned') },
      wrapper,
      onError,
    );
  const construct = (target: AnyFunction, ...args: unknown[]): unknown =>
    Reflect.construct(fn, args, target === wrapper ? fn : target);

  /* eslint-disable prefer-rest-params -- `arguments` is passed on without being copied */
  function wrapper(this: unknown, first: unknown, second: unknown, third: unknown, fourth: unknown): unknown {
    const passes =
      arguments.length <= mostUnrolled &&
      isFirst(first) &&
      isSecond(second) &&
      isThird(third) &&
      isFourth(fourth);
    if (!passes) checkInFull(...arguments);
    const result: unknown =
      new.target ? construct(new.target, ...arguments) : Reflect.apply(fn, this, arguments);
    if (!isResult(result)) refuseResult(result);
    return result;
  }
  /* eslint-enable prefer-rest-params */

  wrapper.prototype = fn.prototype;
  Object.defineProperties(wrapper, {
    name: { value: fn.name },
    length: { value: fn.length },
    // As a type, the wrapper stands for the class inside, whose instances it makes.
    [BRAND]: { value: compile(fn) },
  });
  // Inheriting from `fn` keeps its static members.
  return Object.setPrototypeOf(wrapper, fn);
}
