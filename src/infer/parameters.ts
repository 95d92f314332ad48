// The static types of a parameter list.
import type { ArityOf, Infer } from './infer.js';
import type { AnyFunction } from './type.js';

/** The parameters that a list of types describes. Only trailing optional ones can be left out. */
export type InferParameters<Types> =
  Types extends readonly [infer First, ...infer Others] ?
    ArityOf<First> extends 'rest' ? Infer<First>[]
    : [ArityOf<First>, []] extends ['optional', InferParameters<Others>] ?
      [Infer<First>?, ...InferParameters<Others>]
    : [Infer<First>, ...InferParameters<Others>]
  : Types extends readonly [] ? []
  : unknown[];

type PrimitivesIn<Value> =
  unknown extends Value ? never
  : object extends Value ? Exclude<Value, object>
  : Value extends unknown[] ? PrimitivesIn<Value[number]>[]
  : Exclude<Value, AnyFunction>;

/**
 * Drops the unspecific parts of each parameter's type, such as `unknown`, `object` and `Function`, so that the function
 * given to `typed` may annotate it with a more specific class, object or callback.
 */
export type Annotatable<Parameters extends unknown[]> = {
  [Index in keyof Parameters]: PrimitivesIn<Parameters[Index]>;
};
