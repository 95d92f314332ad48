import type { Checked, CheckedList } from '../infer/checked.js';
import type { WhenDeclared, WhenOverloaded } from '../infer/declared.js';
import type { Infer } from '../infer/infer.js';
import type { Annotatable, InferParameters } from '../infer/parameters.js';
import type { AnyFunction, Type, TypeList } from '../infer/type.js';
import { compileList, compileSingle } from '../match/compile.js';
import { demand } from '../match/misuse.js';
import type { Report } from '../report/report.js';
import { createWrapper } from './wrapper.js';

export interface TypedOptions<Returns = Type> {
  /** The type of the return value. */
  returns?: Checked<Returns>;
  /** Refuses further arguments. */
  exact?: boolean;
  /** Takes the report in place of a throw. The call goes on unless this throws. */
  onError?: (report: Report) => unknown;
}

// Against a call signature alone, the compiler would fix a generic function's type parameters.
type Returning<Returns> =
  ((this: never, ...args: never) => Infer<Returns>) | (abstract new (...args: never) => unknown);

/**
 * Wraps a function, method or class so that every call is checked. The types are compiled once.
 * @example const greet = typed(['string', 'number|null'], (name, age) => `${name}, ${age}`);
 */
export function typed<
  const Types extends TypeList,
  Declared extends Returning<Returns>,
  const Returns extends Type = 'any',
>(
  // On `fn`, the condition would take from a function literal the context that types its result.
  expected: CheckedList<Types> & NoInfer<WhenDeclared<Declared, InferParameters<Types>>>,
  fn: Declared,
  options?: TypedOptions<Returns>,
): Declared;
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
  Overloaded extends Returning<Returns>,
  const Returns extends Type = 'any',
>(
  expected: CheckedList<Types>,
  fn: Overloaded & WhenOverloaded<Overloaded, Annotatable<InferParameters<Types>>>,
  options?: TypedOptions<Returns>,
): Overloaded;
export function typed<
  const Types extends TypeList,
  Annotated extends
    | ((this: never, ...args: Annotatable<InferParameters<Types>>) => Infer<Returns>)
    | (abstract new (...args: Annotatable<InferParameters<Types>>) => unknown),
  const Returns extends Type = 'any',
>(expected: CheckedList<Types>, fn: Annotated, options?: TypedOptions<Returns>): Annotated;
export function typed(expected: unknown, fn: unknown, options?: TypedOptions<unknown>): AnyFunction {
  demand(Array.isArray(expected) && typeof fn === 'function', 'typed', 'an array of types and a function');
  const { returns, exact, onError } = options ?? {};
  return createWrapper(fn, {
    parameters: compileList(expected),
    result: returns === undefined ? undefined : compileSingle(returns),
    isExact: Boolean(exact),
    onError,
  });
}
