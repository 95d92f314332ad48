// The static type of an object whose properties are described.
import type { Certain, Infer } from './infer.js';

type Flatten<Value> = { [Key in keyof Value]: Value[Key] } & {};

type IsOptional<Type> = undefined extends Infer<Type> ? true : false;

/** The described properties that accept `undefined`, or those that do not. */
export type ShapeProperties<Types, Optional extends boolean> = {
  -readonly [Key in keyof Types as IsOptional<Types[Key]> extends Optional ? Key : never]: Infer<Types[Key]>;
};

/** An object with the described properties. One that accepts `undefined` may be absent. */
export type ShapeOf<Types> = Flatten<ShapeProperties<Types, false> & Partial<ShapeProperties<Types, true>>>;

type IsCertain<Type> = [Infer<Type>] extends [Certain<Type>] ? true : false;

/** The objects that a shape of these types never refuses. */
export type CertainShape<Types> =
  false extends { [Key in keyof Types]: IsCertain<Types[Key]> }[keyof Types] ? never : ShapeOf<Types>;
