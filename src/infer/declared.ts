// When a `typed` function keeps the type that it was declared with.
import type { IsAny, IsUnion } from './predicates.js';

/**
 * The parameter lists of a function's or class's overloads, as a union. Each needs its own `infer`, hence the limit.
 */
type Overloads<Fn> =
  Fn extends (
    {
      (...args: infer First): unknown;
      (...args: infer Second): unknown;
      (...args: infer Third): unknown;
      (...args: infer Fourth): unknown;
      (...args: infer Fifth): unknown;
      (...args: infer Sixth): unknown;
      (...args: infer Seventh): unknown;
      (...args: infer Eighth): unknown;
    }
  ) ?
    First | Second | Third | Fourth | Fifth | Sixth | Seventh | Eighth
  : Fn extends (
    {
      new (...args: infer First): unknown;
      new (...args: infer Second): unknown;
      new (...args: infer Third): unknown;
      new (...args: infer Fourth): unknown;
    }
  ) ?
    First | Second | Third | Fourth
  : never;

/** A value, with its collections read-only. */
type DeepReadonly<Value> =
  Value extends readonly (infer Item)[] ? readonly DeepReadonly<Item>[]
  : Value extends ReadonlyMap<infer Key, infer Item> ? ReadonlyMap<Key, Item>
  : Value extends ReadonlySet<infer Item> ? ReadonlySet<Item>
  : Value extends Record<string, unknown> ? { [Key in keyof Value]: DeepReadonly<Value[Key]> }
  : Value;

type EachDeepReadonly<Parameters> = { [Index in keyof Parameters]: DeepReadonly<Parameters[Index]> };

/** Whether a plain function of the checked parameters would lose nothing of the type `Fn`. */
type IsPlain<Fn, Declared extends unknown[], Result, Checked> =
  [Declared, (...args: Declared) => Result] extends [Checked, Fn] ? true : false;

/** Whether a function takes all that is checked and, `readonly` aside, nothing else. */
type TakesExactly<Fn, Declared extends unknown[], Checked> =
  IsAny<Declared[number]> extends true ? false
  : [Checked, Overloads<Fn>] extends [Declared, EachDeepReadonly<Checked>] ? true
  : false;

/**
 * `never` unless a function declares just the parameters that are checked, and a plain signature would lose
 * something: a `readonly`, type parameters, overloads or a type guard.
 */
export type WhenDeclared<Fn, Checked> =
  Fn extends (...args: infer Declared) => infer Result ?
    IsPlain<Fn, Declared, Result, Checked> extends true ? never
    : TakesExactly<Fn, Declared, Checked> extends true ? unknown
    : never
  : never;

/** The union of the parameter lists' types at one position. A list that is too short contributes `undefined`. */
type TakenAt<Lists, Index> =
  Lists extends unknown[] ?
    Index extends keyof Lists ? Lists[Index]
    : number extends Lists['length'] ? Lists[number]
    : undefined
  : never;

/** `never` unless a function has overloads, and at each position they take together all that is checked. */
export type WhenOverloaded<Fn, Checked> =
  true extends IsUnion<Overloads<Fn>> ?
    Checked extends { [Index in keyof Checked]: TakenAt<Overloads<Fn>, Index> } ?
      unknown
    : never
  : never;
