import type { Checked, CheckedEither, CheckedList, CheckedSignature } from '../infer/checked.js';
import type { WhenDeclared, WhenOverloaded } from '../infer/declared.js';
import type { AnySignature } from '../infer/defined.js';
import type { Infer } from '../infer/infer.js';
import type { Annotatable, InferParameters } from '../infer/parameters.js';
import type { SignatureParameters, SignatureResult, SignedFunction } from '../infer/signature.js';
import type { AnyFunction, Type, TypeList } from '../infer/type.js';
import { compileList, compileSingle, findSignature } from '../match/compile.js';
import { assertUsage, signatureAdvice } from '../match/usage-error.js';
import type { Report } from '../report/fields.js';
import { ownName } from '../value/class-of.js';
import { readUnpolluted } from '../value/pollution.js';
import { type ContractOptions, type FastPaths, listContract, signatureContract } from './contract.js';
import { createWrapper } from './wrapper.js';

export interface TypedOptions<Returns = Type> {
  /** The type of the return value. */
  returns?: Checked<Returns>;
  /** Refuses further arguments. */
  exact?: boolean;
  /** Takes the report in place of a throw. The call goes on unless this throws. */
  onError?: (report: Report) => unknown;
}

// A function that returns `Result`, or a class. If the constraint were a single call signature, the compiler would
// instantiate a generic function against it, and its type parameters would be lost.
type Returning<Result> =
  ((this: never, ...args: never) => Result) | (abstract new (...args: never) => unknown);

/** Holds `Fn` back until `Given` is inferred, so that a function literal's result keeps its literal types. */
type AfterInference<Given, Fn> = [Given] extends [AnySignature] ? Fn : never;

type ParametersFor<Given> = Given extends AnySignature ? SignatureParameters<Given> : InferParameters<Given>;

type ResultFor<Given> = Given extends AnySignature ? SignatureResult<Given> : unknown;

/**
 * Wraps a function, method or class so that every call, and its result, is checked against a signature.
 * @example const load = typed('load(id: string): Promise<{ name: string }>', async (id) => ({ name: id }));
 */
// The compiler may infer a function literal's return type only once, against the first overload. So this overload's
// constraint has both the signature's return type and that of the `returns` option.
export function typed<
  const Given extends AnySignature,
  Declared extends Returning<SignatureResult<Given> & Infer<Returns>>,
  const Returns extends Type = 'any',
>(
  signature: CheckedSignature<Given> & NoInfer<WhenDeclared<Declared, SignatureParameters<Given>>>,
  fn: Declared,
  options?: TypedOptions<Returns>,
): Declared;
/**
 * Wraps a function, method or class so that every call is checked. The types are compiled once.
 *
 * The wrapper forwards reads and writes of the function's own properties. A new property that you add to the wrapper
 * stays there, and a `prototype` that you assign to it reaches the function at the next `new`.
 * @example const greet = typed(['string', 'number|null'], (name, age) => `${name}, ${age}`);
 */
export function typed<
  const Types extends TypeList,
  Declared extends Returning<Infer<Returns>>,
  const Returns extends Type = 'any',
>(
  // `WhenDeclared` is applied here because, on `fn`, it would stop the contextual typing of a function literal's
  // result.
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
  Overloaded extends Returning<Infer<Returns>>,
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
export function typed<
  const Given extends AnySignature,
  Result extends SignatureResult<Given> & Infer<Returns>,
  This = unknown,
  const Returns extends Type = 'any',
>(
  signature: CheckedSignature<Given>,
  fn: AfterInference<Given, (this: This, ...args: SignatureParameters<Given>) => Result>,
  options?: TypedOptions<Returns>,
): SignedFunction<Given, Result, This>;
// When no overload fits, the compiler shows only the last one's error, so this overload takes lists too.
export function typed<
  const Given extends AnySignature | TypeList,
  Annotated extends
    | ((this: never, ...args: Annotatable<ParametersFor<Given>>) => ResultFor<Given> & Infer<Returns>)
    | (abstract new (...args: Annotatable<ParametersFor<Given>>) => unknown),
  const Returns extends Type = 'any',
>(expected: CheckedEither<Given>, fn: Annotated, options?: TypedOptions<Returns>): Annotated;
export function typed(
  expected: unknown,
  fn: unknown,
  options?: TypedOptions<unknown>,
  inlined?: Partial<FastPaths>,
): AnyFunction {
  const signature = findSignature(expected);
  const isDescribed = signature !== undefined || Array.isArray(expected);
  assertUsage(
    isDescribed && typeof fn === 'function',
    'typed',
    'an array of types and a function',
    signature ? '' : signatureAdvice(expected),
  );
  const parameters = signature ? [] : compileList(expected as unknown[]);

  const returns = readUnpolluted(options, 'returns');
  const result = returns === undefined ? undefined : compileSingle(returns);
  const hasResult = Boolean(signature?.overloads.some((overload) => overload.result));
  assertUsage(!result || !hasResult, 'typed', 'a return type in the signature or in "returns", not in both');

  const isExact = Boolean(readUnpolluted(options, 'exact'));
  const contractOptions: ContractOptions = { functionName: ownName(fn), result, isExact };
  const contract =
    signature ? signatureContract(signature, contractOptions) : listContract(parameters, contractOptions);
  const fastPaths = { takes: readUnpolluted(inlined, 'takes'), gives: readUnpolluted(inlined, 'gives') };
  return createWrapper(fn, contract, readUnpolluted(options, 'onError'), fastPaths);
}
