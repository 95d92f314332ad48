import {
  anything,
  args,
  ArrayOf,
  arrayOf,
  Enum,
  enum as enumOf,
  getNameForType,
  getNameForValue,
  Insist,
  InsistType,
  isOfType,
  isOptionalType,
  isType,
  isValidType,
  nullable,
  ofType,
  optional,
  Type,
  type,
  Remover,
} from './types/entries/insist-node.js';

// Declared as a function, since a namespace that re-exports types cannot merge with a constant (see index.d.cts).

/** Turns the assertions off or on for the whole program, and returns `insist`. */
declare function insist(options?: { isDisabled?: boolean }): Insist<{ Remover: typeof Remover }>;
declare namespace insist {
  export {
    anything,
    args,
    ArrayOf,
    arrayOf,
    Enum,
    enumOf as enum,
    getNameForType,
    getNameForValue,
    Insist,
    InsistType,
    isOfType,
    isOptionalType,
    isType,
    isValidType,
    nullable,
    ofType,
    optional,
    Type,
    type,
    Remover,
  };
}

export = insist;
