// The static types of what the builders return.

// The compiler cannot tell an Error from most of its subclasses, and a primitive is no instance.
export type CertainInstance<Instance> = Error extends Instance ? never : Extract<Instance, object>;

export type Choices<Values> = Values extends readonly (infer Value)[] ? Value : Values[keyof Values];

type CertainChoice<Value> =
  Value extends object ? never
  : string extends Value ? never
  : number extends Value ? never
  : Value;

/** Nothing is certain of an array whose length is not fixed. */
export type CertainChoices<Values> =
  Values extends { length: infer Length } ?
    number extends Length ?
      never
    : CertainChoice<Choices<Values>>
  : CertainChoice<Choices<Values>>;
