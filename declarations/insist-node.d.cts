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

// As in index.d.cts, the namespace passes our types on, and so cannot merge with a constant.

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
