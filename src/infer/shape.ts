// The static type of an object whose properties are described.
import type { Certain, Infer } from './infer.js';

type Flatten<Value> = { [Key in keyof Value]: Value[Key] } & {};

type RequiredKeys<Values> = {
  [Key in keyof Values]-?: undefined extends Values[Key] ? never : Key;
}[keyof Values];

type OptionalKeys<Values> = {
  [Key in keyof Values]-?: undefined extends Values[Key] ? Key : never;
}[keyof Values];

// With `as` in a mapped type, the compiler would write broken declarations for a user's generic function.
type WithOptionalKeys<Values> = Flatten<
  Pick<Values, RequiredKeys<Values>> & Partial<Pick<Values, OptionalKeys<Values>>>
>;

/** An object with the described properties. One that accepts `undefined` may be absent. */
export type ShapeOf<Types> = WithOptionalKeys<{ -readonly [Key in keyof Types]: Infer<Types[Key]> }>;

type IsCertain<Type> = [Infer<Type>] extends [Certain<Type>] ? true : false;

/** The objects that a shape of these types never refuses. */
export type CertainShape<Types> =
  false extends { [Key in keyof Types]: IsCertain<Types[Key]> }[keyof Types] ? never : ShapeOf<Types>;
