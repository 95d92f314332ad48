// What `insist` carries as properties, and the entry point as named exports.
export { args, isOfType, isType, ofType } from './checks.js';
export { getNameForType, getNameForValue } from './names.js';
export {
  anything,
  AnyType as Type,
  arrayOf,
  ArrayOf,
  enumOf as enum,
  EnumType as Enum,
  isOptionalType,
  isValidType,
  nullable,
  optional,
  type,
} from './types.js';
