export type IsAny<Type> = 0 extends 1 & Type ? true : false;

export type IsUnion<Type, Whole = Type> =
  Type extends unknown ?
    [Whole] extends [Type] ?
      false
    : true
  : never;

/** False for `string`, and for a pattern such as `${string}[]`. */
export type IsLiteral<Text extends string> = Record<never, never> extends Record<Text, 0> ? false : true;
