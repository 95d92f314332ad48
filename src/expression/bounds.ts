// The syntax of bounds, and which of them make sense.
import type { Cursor, TypeParser } from './cursor.js';
import { atNumber, parseNumber } from './literals.js';
import { type BoundedForm, type Limit, type Measure, sameValueParts, type TypeNode } from './syntax-tree.js';

const WHOLE_NAMES = ['integer', 'natural', 'bigint'];
export const NUMERIC_NAMES = [...WHOLE_NAMES, 'number', 'finite'];
const NAMES_WITH_LENGTH = ['string', 'array', 'arguments', 'function'];
const NAMES_WITH_SIZE = ['map', 'set'];
const UNMEASURED_NAMES = ['null', 'undefined', 'void', 'never', 'boolean', 'symbol', 'date', 'validdate'];

const EITHER_PROPERTY: Measure[] = ['length', 'size'];
const ANY_MEASURE: Measure[] = ['value', ...EITHER_PROPERTY];

function measuresOfName(name: string): Measure[] {
  if (NUMERIC_NAMES.includes(name)) return ['value'];
  if (NAMES_WITH_LENGTH.includes(name)) return ['length'];
  if (NAMES_WITH_SIZE.includes(name)) return ['size'];
  return UNMEASURED_NAMES.includes(name) ? [] : EITHER_PROPERTY;
}

/** Whether a bound can apply to this measure of a type. */
function hasMeasure(node: TypeNode, measure: Measure): boolean {
  switch (node.type) {
    case 'name':
    case 'instanceof':
      return measuresOfName(node.name).includes(measure);
    case 'literal':
      return measuresOfName(typeof node.value).includes(measure);
    case 'reference':
      return true;
    case 'array':
    case 'arraylike':
    case 'tuple':
    case 'function':
      return measure === 'length';
    case 'map':
    case 'set':
      return measure === 'size';
    case 'object':
    case 'iterable':
      return measure !== 'value';
    case 'record':
    case 'promise':
      return false;
    case 'bounded':
      return hasMeasure(node.subject, measure);
    case 'union':
      return node.members.every((member) => hasMeasure(member, measure));
    case 'intersection':
      return node.members.some((member) => hasMeasure(member, measure));
  }
}

/** What to write in place of a bound that cannot apply. */
function adviceFor(subject: TypeNode): string {
  const measures = ANY_MEASURE.filter((measure) => hasMeasure(subject, measure));
  if (measures.length === 0) return 'a type that has a number, a length or a size to bound';
  if (measures.includes('value')) return 'a bound on the number itself';
  return `${measures.map((measure) => `".${measure}"`).join(' or ')} before the bound`;
}

/** Whether a type is a subtype of the union of these names. */
function isAmong(names: string[], node: TypeNode): boolean {
  if (node.type === 'name') return names.includes(node.name);
  const parts = sameValueParts(node);
  const isPartAmong = (part: TypeNode): boolean => isAmong(names, part);
  return node.type === 'union' ? parts.every(isPartAmong) : parts.some(isPartAmong);
}

export const isAbove = (amount: number | bigint, lower: Limit | undefined): boolean =>
  !lower || (lower.isIncluded ? amount >= lower.value : amount > lower.value);

export const isBelow = (amount: number | bigint, upper: Limit | undefined): boolean =>
  !upper || (upper.isIncluded ? amount <= upper.value : amount < upper.value);

function firstWholeAbove(lower: Limit): bigint {
  const floor = typeof lower.value === 'bigint' ? lower.value : BigInt(Math.floor(lower.value));
  return isAbove(floor, lower) ? floor : floor + 1n;
}

function isSatisfiable({ subject, measure, lower, upper }: BoundedForm): boolean {
  const isCount = measure !== 'value' || isAmong(['natural'], subject);
  if (isCount && !isBelow(0, upper)) return false;
  if (!lower || !upper) return true;
  const isWhole = isCount || isAmong(WHOLE_NAMES, subject);
  if (isWhole && Number.isFinite(Number(lower.value))) return isBelow(firstWholeAbove(lower), upper);
  return isBelow(lower.value, upper) && isAbove(upper.value, lower);
}

const isLess = (text: string): boolean => text === '<' || text === '<=';

/** lower limit = number ( "<" | "<=" ) */
function parseLowerLimit(cursor: Cursor): Limit | undefined {
  const afterNumber = cursor.peek(cursor.at('-') ? 2 : 1);
  if (!atNumber(cursor) || !isLess(afterNumber.text)) return undefined;
  const value = parseNumber(cursor);
  return { value, isIncluded: cursor.take().text === '<=' };
}

/** measure = "." ( "length" | "size" ) */
function parseMeasure(cursor: Cursor): Measure {
  if (!cursor.at('.')) return 'value';
  const measure = EITHER_PROPERTY.find((property) => cursor.at('.', property));
  if (/^[A-Z]/.test(cursor.peek(1).text)) {
    throw cursor.unsupported('a qualified name', 'the class name alone');
  }
  if (!measure) throw cursor.expected('".length" or ".size"');
  cursor.take();
  cursor.take();
  return measure;
}

/** limit = ( "<" | "<=" | ">" | ">=" ) number */
function parseLimit(cursor: Cursor): Limit {
  const isIncluded = cursor.take().text.endsWith('=');
  return { isIncluded, value: parseNumber(cursor) };
}

/** bounded = [ lower limit ] term [ measure ] [ limit ] */
export function parseBounded(cursor: Cursor, parseTerm: TypeParser): TypeNode {
  const first = cursor.peek();
  const lower = parseLowerLimit(cursor);
  const subject = parseTerm(cursor);
  const afterSubject = cursor.peek();
  const form: BoundedForm = {
    type: 'bounded',
    subject,
    measure: parseMeasure(cursor),
    lower,
    upper: undefined,
  };

  // Before anything but a number, ">" closes type arguments.
  const isGreater = cursor.at('>=') || (cursor.at('>') && atNumber(cursor, 1));
  if (isGreater && lower) throw cursor.expected('"<" or "<=" after a lower bound');
  if (isGreater) form.lower = parseLimit(cursor);
  else if (isLess(cursor.peek().text)) form.upper = parseLimit(cursor);

  if (!form.lower && !form.upper) {
    if (form.measure === 'value') return subject;
    throw cursor.expected('a bound, such as "> 0"');
  }
  if (!hasMeasure(subject, form.measure)) throw cursor.expected(adviceFor(subject), afterSubject);
  if (!isSatisfiable(form)) throw cursor.expected('bounds that leave room for a value', first);
  return { ...form, text: cursor.textFrom(first) };
}
