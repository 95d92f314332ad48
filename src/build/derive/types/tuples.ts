// Tuples, and the items of other lists.
import type { TSTupleElement, TSType } from 'oxc-parser';
import type { NodeOf } from '../../source/syntax.js';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import type { TypeResolver } from './resolver.js';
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

/** What any index of a list holds. */
export function itemsOf(list: ResolvedType): ResolvedType {
  return mapAlternatives(list, (alternative) => {
    const base = alternative.kind === 'object' ? (alternative.base ?? alternative) : alternative;
    if (base.kind === 'array') return base.item;
    if (base.kind === 'tuple') return unionOf(base.items.map(typeOfItem));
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
  const isUnion = flat.alternatives.length > 1;
  return [
    {
      type:
        isUnion ? approximate(itemsOf(list), 'Of a union of lists, only the items are read.') : itemsOf(list),
      arity: 'rest',
    },
  ];
}

/** Items whose places cannot be told from the length become one rest. */
export function tupleOf(items: TupleItem[]): ResolvedType {
  if (items.length > MAX_ITEMS) {
    return approximate(
      arrayType(unionOf(items.map(typeOfItem))),
      `A tuple has more than ${MAX_ITEMS} items.`,
    );
  }
  const order = items.map(({ arity }) => `${arity} `).join('');
  if (/^(required )*((optional )*(rest )?|rest (required )*)$/.test(order)) {
    return { kind: 'tuple', items, isReadonly: false };
  }
  const fixed = items.findIndex(({ arity }) => arity !== 'required');
  const rest = approximate(
    unionOf(items.slice(fixed).map(typeOfItem)),
    'The order of its last items is not read.',
  );
  return {
    kind: 'tuple',
    items: [...items.slice(0, fixed), { type: rest, arity: 'rest' }],
    isReadonly: false,
  };
}

function readItems(element: TSTupleElement, resolver: TypeResolver): TupleItem[] {
  if (element.type === 'TSRestType') {
    const { typeAnnotation: list } = element;
    return spreadItemsOf(
      resolver.defer((list.type === 'TSNamedTupleMember' ? list.elementType : list) as TSType),
    );
  }
  if (element.type === 'TSOptionalType') {
    return [{ type: resolver.defer(element.typeAnnotation), arity: 'optional' }];
  }
  if (element.type !== 'TSNamedTupleMember') return [{ type: resolver.defer(element), arity: 'required' }];
  const items = readItems(element.elementType, resolver);
  return element.optional ? items.map(({ type }) => ({ type, arity: 'optional' })) : items;
}

export function readTuple({ elementTypes }: NodeOf<'TSTupleType'>, resolver: TypeResolver): ResolvedType {
  const items = elementTypes.flatMap((element) => readItems(element, resolver));
  // In JSDoc, many write `[string]` for an array of any length.
  const meansArray =
    resolver.isJsDoc && elementTypes.length === 1 && !/Rest|Optional|Named/.test(elementTypes[0].type);
  return meansArray ? approximate(arrayType(items[0].type)) : tupleOf(items);
}

/** `undefined` past its end. */
export function tupleItemAt({ items }: TupleType, index: number): ResolvedType | undefined {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  if (restIndex !== -1 && index >= restIndex) return unionOf(items.slice(restIndex).map(typeOfItem));
  return items[index] && typeOfItem(items[index]);
}
