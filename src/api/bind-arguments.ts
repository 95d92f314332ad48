import { Arity } from '../expression/parser.js';
import type { CheckedList, CheckedSlots } from '../infer/checked.js';
import { BRAND, compileList } from '../match/compile.js';
import type { ArityOf, Infer } from '../infer/infer.js';
import type { Indexable } from '../value/inspect.js';
import { demand } from '../match/misuse.js';
import type { BuiltType, TypeList, TypeMap } from '../infer/type.js';
import { mismatchReport } from '../report/mismatch.js';
import { raise } from '../report/raise.js';
import { assignAnyOrder } from '../bind/any-order.js';
import { assignInOrder } from '../bind/in-order.js';
import { type ArgumentList, demandArgumentList } from './check-arguments.js';

export interface BindOptions {
  /** Lets each argument go to any slot that accepts it. */
  anyOrder?: boolean;
}

// An empty array or object as the fallback adds nothing to the type.
type WithFallback<Value, Fallback> = Value | Exclude<Fallback, Value>;

type SlotValue<Type> =
  ArityOf<Type> extends 'rest' ? Infer<Type>[]
  : Type extends BuiltType<infer Value, unknown, 'optional', infer Fallback> ?
    WithFallback<Exclude<Value, undefined>, Fallback>
  : Infer<Type>;

/** What `bindArguments` returns for these slots. */
export type Bound<Slots> = { -readonly [Key in keyof Slots]: SlotValue<Slots[Key]> } & {};

/**
 * Works out which argument is which, skipping optional slots. Throws when the arguments cannot fit.
 * @example
 * const { url, options, done } = bindArguments(arguments, {
 *   url: 'string',
 *   options: optional('object', {}),
 *   done: 'function',
 * });
 */
export function bindArguments<const Slots extends TypeMap>(
  args: ArgumentList,
  slots: CheckedSlots<Slots>,
  options?: BindOptions,
): Bound<Slots>;
export function bindArguments<const Slots extends TypeList>(
  args: ArgumentList,
  slots: CheckedList<Slots>,
  options?: BindOptions,
): Bound<Slots>;
export function bindArguments(args: ArgumentList, slots: object, options?: BindOptions): object {
  demandArgumentList(args);
  demand(
    typeof slots === 'object' && slots && !(BRAND in slots),
    'bindArguments',
    'an object or array of slots',
  );
  const names = Array.isArray(slots) ? undefined : Object.keys(slots);
  const matchers = compileList(names ? Object.values(slots) : (slots as unknown[]));

  const assignment = options?.anyOrder ? assignAnyOrder(args, matchers) : assignInOrder(args, matchers);
  if (!Array.isArray(assignment)) {
    return raise(mismatchReport(args, matchers, names, assignment), bindArguments) as never;
  }

  const values: unknown[] = Array(matchers.length);
  for (let index = 0; index < args.length; index++) {
    const slot = assignment[index];
    if (matchers[slot].arity === Arity.Rest) ((values[slot] ??= []) as unknown[]).push(args[index]);
    else values[slot] = args[index];
  }

  // The copy has every name as an own key, so assigning to `__proto__` is an ordinary write.
  const bound = (names ? { ...slots } : values) as Indexable;
  for (let slot = 0; slot < matchers.length; slot++) {
    bound[names ? names[slot] : slot] =
      values[slot] !== undefined ? values[slot]
      : matchers[slot].arity === Arity.Rest ? []
      : matchers[slot].fallback;
  }
  return bound;
}
