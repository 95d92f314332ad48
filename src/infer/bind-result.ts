// The static type of what `bindArguments` returns.
import type { ArityOf, Infer } from './infer.js';

// An empty array or object as the fallback adds nothing to the type.
type WithFallback<Value, Fallback> = Value | Exclude<Fallback, Value>;

type SlotValue<Type> =
  ArityOf<Type> extends 'rest' ? Infer<Type>[]
  : Type extends { '~typeof-args': { value: infer Value; arity: 'optional'; fallback: infer Fallback } } ?
    WithFallback<Exclude<Value, undefined>, Fallback>
  : Infer<Type>;

/** What `bindArguments` returns for these slots. */
export type Bound<Slots> = { -readonly [Key in keyof Slots]: SlotValue<Slots[Key]> } & {};
