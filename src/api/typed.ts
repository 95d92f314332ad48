import { REST } from '../expression/parser.js';
import { toType } from '../match/builders.js';
import type { Checked, CheckedList } from '../match/checked.js';
import { BRAND, compile, compileList, compileSingle } from '../match/compile.js';
import type { Infer } from '../match/infer.js';
import { kindOf } from '../match/kinds.js';
import { accepts } from '../match/matcher.js';
import { demand } from '../match/misuse.js';
import type { AnyFunction, Type, TypeList } from '../match/type.js';
import { raise } from '../report/raise.js';
import { argumentReport, describeFailure, NO_ARGUMENT, type Report } from '../report/report.js';
import { checkArguments } from './check-arguments.js';
import type { Annotatable, InferParameters } from './parameters.js';

export interface TypedOptions<Returns = Type> {
  /** The type of the return value. */
  returns?: Checked<Returns>;
  /** Refuses further arguments. */
  exact?: boolean;
  /** Takes the report in place of a throw. The call goes on unless this throws. */
  onError?: (report: Report) => unknown;
}

const UNROLLED = 4;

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
  const { returns, exact, onError } = options ?? {};
  const matchers = compileList(expected);
  const types = matchers.map(toType);
  const hasRest = matchers.some((matcher) => matcher.arity === REST);
  const most = exact && !hasRest ? types.length : Infinity;
  const resultMatcher = returns === undefined ? undefined : compileSingle(returns);

  // Each constant is folded into the wrapper's machine code, which a loop over the matchers would prevent.
  const isUnrolled = !hasRest && types.length <= UNROLLED;
  const any = compile('any');
  const [
    { kinds: firstKinds, test: firstTest } = any,
    { kinds: secondKinds, test: secondTest } = any,
    { kinds: thirdKinds, test: thirdTest } = any,
    { kinds: fourthKinds, test: fourthTest } = any,
  ] = matchers;

  const checkInFull = (...args: unknown[]): void => {
    const report =
      checkArguments(args, types) ?? (args.length > most && argumentReport(args[most], NO_ARGUMENT, most));
    if (report) raise(report, onError, wrapper);
  };

  /* eslint-disable prefer-rest-params, prefer-spread -- `arguments` is passed on without being copied */
  function wrapper(this: unknown, first: unknown, second: unknown, third: unknown, fourth: unknown): unknown {
    const passes =
      isUnrolled &&
      arguments.length <= most &&
      (firstKinds & kindOf(first) || firstTest(first)) &&
      (secondKinds & kindOf(second) || secondTest(second)) &&
      (thirdKinds & kindOf(third) || thirdTest(third)) &&
      (fourthKinds & kindOf(fourth) || fourthTest(fourth));
    if (!passes) checkInFull.apply(undefined, arguments as never);

    const target: AnyFunction | undefined = new.target;
    const result: unknown =
      target ?
        Reflect.construct(fn, arguments, target === wrapper ? fn : target)
      : Reflect.apply(fn, this, arguments);
    if (resultMatcher && !accepts(resultMatcher, result)) {
      const failure = describeFailure(result, resultMatcher, 'return value', 'value', 'returned');
      raise({ index: -1, ...failure } as Report, onError, wrapper);
    }
    return result;
  }
  /* eslint-enable prefer-rest-params, prefer-spread */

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
