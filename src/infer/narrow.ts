// In a type guard's else-branch, the compiler removes the guarded type. That is wrong for a check such as `integer`,
// which refuses some numbers. So such a check narrows to `number & Passed`, and the else-branch keeps `number`.

/** Marks a value that passed a check which is stricter than its static type. */
export interface Passed {
  readonly '~passed': true;
}

type Overlap<Given, Value> =
  Value extends Given ? Value
  : [Given, Value] extends [object, object] ? Given & Value
  : never;

/** The part of `Given` that can pass a check for `Value`, which never refuses `Certain`. */
export type Narrowed<Given, Value, Certain> =
  unknown extends Given ? Value
  : Given extends Certain ? Given
  : Given extends Value ? Given & Passed
  : Overlap<Given, Value>;

/** `never` unless the check accepts all of `Value`. */
export type WhenCertain<Value, Certain> =
  unknown extends Value ? never
  : [Value] extends [Certain] ? unknown
  : never;

/** `never` where narrowing would be wrong, since `null` and `undefined` cannot be intersected with `Passed`. */
export type WhenMarkable<Given, Value, Certain> =
  unknown extends Value ? never
  : unknown extends Given ? unknown
  : [Exclude<Extract<Given & Value, null | undefined>, Certain>] extends [never] ? unknown
  : never;
