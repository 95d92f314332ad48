// insist's type descriptions: a class, null, undefined, an array of alternatives, or one of the three below.
import { isObject } from '../../value/kinds.js';
import { isArray } from '../../value/safe-reads.js';

export type InsistType = object | null | undefined;

// Tags the three classes below. `instanceof` would fail between the ESM and CommonJS copies of this module.
export const FORM = Symbol.for('typeof-args.insist');

export class ArrayOf {
  constructor(public type: InsistType) {}
  get [FORM](): 'array' {
    return 'array';
  }
}

export class AnyType {
  get [FORM](): 'type' {
    return 'type';
  }
}

export class EnumType {
  constructor(public enumerable: object) {}
  get [FORM](): 'enum' {
    return 'enum';
  }
}

export type Described = ArrayOf | AnyType | EnumType | { [FORM]?: undefined };

/**
 * Whether something is a type.
 * @example insist.isValidType('string') // false
 */
export function isValidType(type: unknown): boolean {
  if (!isObject(type)) return type === null || type === undefined;
  if (typeof type === 'function') return true;
  if (isArray(type)) return type.length > 0 && type.every(isValidType);
  const described = type as Described;
  if (described[FORM] === 'array') return isValidType(described.type);
  return described[FORM] !== 'enum' || isObject(described.enumerable);
}

/**
 * Whether an argument of this type may be left out.
 * @example insist.isOptionalType([String, undefined]) // true
 */
export function isOptionalType(type: unknown): boolean {
  return type === undefined || (isArray(type) && Array.from(type).some(isOptionalType));
}

/**
 * An array whose items all have the type.
 * @example insist.arrayOf(Number)
 */
export const arrayOf = (type: InsistType): ArrayOf => new ArrayOf(type);

/**
 * The type, or `null`.
 * @example insist.nullable(String)
 */
export const nullable = (type: InsistType): InsistType[] => [type, null];

/**
 * The type, `null`, `undefined`, or nothing.
 * @example insist.optional(Function)
 */
export const optional = (type?: InsistType): InsistType[] => [type, undefined, null];

/**
 * Any value but `undefined`.
 * @example insist.args(arguments, insist.anything());
 */
export const anything = (): InsistType[] => [Object, String, Number, Boolean, null];

/**
 * A value that is itself a type.
 * @example insist.ofType(String, insist.type());
 */
export const type = (): AnyType => new AnyType();

/**
 * One of the object's own values.
 * @example insist.enum({ RED: 'red', GREEN: 'green' })
 */
export const enumOf = (enumerable: object): EnumType => new EnumType(enumerable);
