import { isValid } from '../compat/validate/rules.js';
import { isValidOfType } from '../compat/validate/type-names.js';
import { named, positional, validate } from '../compat/validate/validate.js';

export default {
  isValid,
  isValidOfType,
  named,
  positional,
  validate,
  validateObject: named,
  validatePositional: positional,
};
export {
  isValid,
  isValidOfType,
  named,
  positional,
  validate,
  named as validateObject,
  positional as validatePositional,
};
export type { Spec } from '../compat/validate/rules.js';
export type { Validation } from '../compat/validate/validate.js';
