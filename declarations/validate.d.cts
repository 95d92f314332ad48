import {
  isValid,
  isValidOfType,
  named,
  positional,
  Spec,
  validate,
  Validation,
} from './types/entries/validate.js';

// A namespace that re-exports types cannot merge with a constant (see index.d.cts), so it lists the values too.
declare namespace entry {
  export {
    isValid,
    isValidOfType,
    named,
    positional,
    validate,
    named as validateObject,
    positional as validatePositional,
    Spec,
    Validation,
  };
}

export = entry;
