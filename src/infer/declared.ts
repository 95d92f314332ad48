// When a `typed` function keeps the type that it was declared with.
import type { IsUnion } from './infer.js';

/** The parameter lists of a function or a class, as a union. The compiler gives only a fixed number of them. */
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

/** A value, with its arrays read-only. */
type Unwritable<Value> =
  Value extends readonly (infer Item)[] ? readonly Unwritable<Item>[]
  : Value extends Record<string, unknown> ? { [Key in keyof Value]: Unwritable<Value[Key]> }
  : Value;

type EachUnwritable<Parameters> = { [Index in keyof Parameters]: Unwritable<Parameters[Index]> };

type WhenAllChecked<Fn, Checked> = [Overloads<Fn>] extends [EachUnwritable<Checked>] ? unknown : never;

/**
 * `never` unless a function declares just the parameters that are checked, and a plain signature would lose
 * something: a `readonly` on an array, type parameters, overloads or a type guard.
 */
export type WhenDeclared<Fn, Checked> =
  Fn extends (...args: infer Declared) => infer Result ?
    0 extends 1 & Declared[number] ? never
    : Checked extends Declared ?
      [Declared, (...args: Declared) => Result] extends [Checked, Fn] ?
        never
      : WhenAllChecked<Fn, Checked>
    : never
  : never;

/** What any of the lists takes at a position. One that ends before it leaves `undefined` there. */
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
