import {
  isValid,
  isValidOfType,
  named,
  positional,
  Spec,
  validate,
  Validation,
} from './types/entries/validate.js';

// As in index.d.cts, the namespace passes our types on, and so cannot merge with a constant.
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
