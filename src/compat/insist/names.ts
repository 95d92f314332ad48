import { choiceLabel } from '../../match/choice-matcher.js';
import { readableName } from '../../value/class-info.js';
import { classOf, safeFunctionName } from '../../value/class-of.js';
import { isObject } from '../../value/kinds.js';
import { isArray, read } from '../../value/safe-reads.js';
import { type Described, FORM } from './types.js';

const MAX_DEPTH = 64;

function nameValue(value: unknown, enclosing: unknown[]): string {
  if (typeof value === 'function') return safeFunctionName(value) || 'Anonymous function';
  if (!isArray(value)) return readableName(classOf(value));
  if (enclosing.includes(value) || enclosing.length > MAX_DEPTH) return 'Array';

  const length = read(value, 'length');
  if (typeof length !== 'number' || length === 0) return 'Array(empty)';
  const inside = [...enclosing, value];
  const itemName = nameValue(read(value, 0), inside);
  for (let index = 1; index < length; index++) {
    if (nameValue(read(value, index), inside) !== itemName) return 'Array(mixed)';
  }
  return `Array<${itemName}>`;
}

/**
 * A value's type as messages show it, such as `Array<Number>`.
 * @example insist.getNameForValue([1, 2])
 */
export const getNameForValue = (value: unknown): string => nameValue(value, []);

/**
 * A type as messages show it, such as `String or null`.
 * @example insist.getNameForType([String, null])
 */
export function getNameForType(type: unknown): string {
  if (type === null || type === undefined) return `${type}`;
  if (typeof type === 'function') return safeFunctionName(type);
  if (isArray(type)) return type.length ? Array.from(type, getNameForType).join(' or ') : 'None';

  const described = type as Described;
  if (described[FORM] === 'array') return `Array<${getNameForType(described.type)}>`;
  if (described[FORM] === 'type') return 'Type';
  if (described[FORM] === 'enum' && isObject(described.enumerable)) {
    return `Enum(${Object.values(described.enumerable).map(choiceLabel).join(', ')})`;
  }
  return 'Invalid type';
}
