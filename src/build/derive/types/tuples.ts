// Tuples, and the items of other lists.
import type { TSTupleElement, TSType } from 'oxc-parser';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import {
  approximate,
  arrayType,
  isTop,
  needsCompiler,
  type ResolvedType,
  type TupleItem,
  type TupleType,
  UNDEFINED,
  unionOf,
} from './type.js';

const MAX_ITEMS = 10_000;

const typeOfItem = ({ type, arity }: TupleItem): ResolvedType =>
  arity === 'optional' ? unionOf([type, UNDEFINED]) : type;

const typeOfItems = (items: TupleItem[]): ResolvedType => unionOf(items.map(typeOfItem));

/** What any index of a list holds. */
export function itemsOf(list: ResolvedType): ResolvedType {
  return mapAlternatives(list, (alternative) => {
    const base = alternative.kind === 'object' ? (alternative.base ?? alternative) : alternative;
    if (base.kind === 'array') return base.item;
    if (base.kind === 'tuple') return typeOfItems(base.items);
    return isTop(base) ? base : needsCompiler('the items of this type');
  });
}

/** The items that `...list` stands for. */
export function spreadItemsOf(list: ResolvedType): TupleItem[] {
  const flat = flatten(list);
  const only = onlyAlternative(flat);
  if (only?.kind === 'tuple') {
    return only.items.map((item) => ({ ...item, type: withPrecisionOf(item.type, flat) }));
  }
  const items = itemsOf(list);
  const isUnion = flat.alternatives.length > 1;
  const type = isUnion ? approximate(items, 'Of a union of lists, only the items are read.') : items;
  return [{ type, arity: 'rest' }];
}

/** Makes a tuple. If an array's length would not tell which item is which, the ambiguous items merge into one rest. */
export function tupleOf(items: TupleItem[], isReadonly = false): ResolvedType {
  if (items.length > MAX_ITEMS) {
    const array = arrayType(typeOfItems(items), isReadonly);
    return approximate(array, `A tuple has more than ${MAX_ITEMS} items.`);
  }
  const order = items.map(({ arity }) => `${arity} `).join('');
  if (/^(required )*((optional )*(rest )?|rest (required )*)$/.test(order)) {
    return { kind: 'tuple', items, isReadonly };
  }
  const fixed = items.findIndex(({ arity }) => arity !== 'required');
  const rest = approximate(typeOfItems(items.slice(fixed)), 'The order of its last items is not read.');
  return tupleOf([...items.slice(0, fixed), { type: rest, arity: 'rest' }], isReadonly);
}

type ReadType = (node: TSType) => ResolvedType;

function readItems(element: TSTupleElement, read: ReadType): TupleItem[] {
  switch (element.type) {
    case 'TSRestType':
      return spreadItemsOf(readItems(element.typeAnnotation, read)[0].type);
    case 'TSOptionalType':
      return [{ type: read(element.typeAnnotation), arity: 'optional' }];
    case 'TSNamedTupleMember': {
      const items = readItems(element.elementType, read);
      return element.optional ? items.map(({ type }) => ({ type, arity: 'optional' })) : items;
    }
    default:
      return [{ type: read(element), arity: 'required' }];
  }
}

export function readTuple(elements: TSTupleElement[], isJsDoc: boolean, read: ReadType): ResolvedType {
  const items = elements.flatMap((element) => readItems(element, read));
  // In JSDoc, many write `[string]` for an array of any length.
  const meansArray = isJsDoc && elements.length === 1 && !/Rest|Optional|Named/.test(elements[0].type);
  return meansArray ? approximate(arrayType(items[0].type)) : tupleOf(items);
}

/** The type at an index, or `undefined` past the tuple's end. */
export function tupleItemAt({ items }: TupleType, index: number): ResolvedType | undefined {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  if (restIndex !== -1 && index >= restIndex) return typeOfItems(items.slice(restIndex));
  return items[index] && typeOfItem(items[index]);
}
