// Mapped types.
import type { TSType } from 'oxc-parser';
import type { Node, NodeOf } from '../../source/syntax.js';
import { referencedName } from '../annotations/annotation.js';
import { isAssignable } from './assignable.js';
import { distribute } from './conditional.js';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import { builtInType } from './globals.js';
import { alsoTaking, labelledAs } from './labels.js';
import { keysOf } from './operators.js';
import type { TypeResolver } from './resolver.js';
import { classNameOf, hasBuiltInKey, structureOf } from './structure.js';
import { itemsOf, tupleOf } from './tuples.js';
import {
  type Alternative,
  ANY,
  approximate,
  arrayType,
  type ArrayType,
  BIGINT,
  BOOLEAN,
  type FlatType,
  isNullish,
  isPrimitiveNamed,
  isTop,
  literal,
  needsCompiler,
  NEVER,
  NOT_NULLISH,
  NUMBER,
  objectType,
  primitiveOf,
  type ResolvedType,
  STRING,
  SYMBOL,
  type TupleItem,
  type TupleType,
  UNDEFINED,
  unionOf,
  UNKNOWN,
} from './type.js';

type Mapped = NodeOf<'TSMappedType'>;

const UNREAD = needsCompiler('this mapped type', NOT_NULLISH);
const ANY_ARRAY = arrayType(UNKNOWN);

const addsOptional = ({ optional }: Mapped): boolean => optional === true || optional === '+';

const operandOf = (node: Node): TSType | undefined =>
  node.type === 'TSTypeOperator' && node.operator === 'keyof' ? node.typeAnnotation : undefined;

/** `-?` takes `undefined` from the type of a key that was optional. */
function valueFor(
  key: ResolvedType,
  wasOptional: boolean,
  node: Mapped,
  resolver: TypeResolver,
): ResolvedType {
  const name = key.kind === 'literal' ? String(key.value) : resolver.context.name;
  const type =
    node.typeAnnotation ? resolver.bind(node.key.name, { type: key }).defer(node.typeAnnotation, name) : ANY;
  if (!wasOptional || node.optional !== '-') return type;
  return labelledAs(type, () =>
    mapAlternatives(type, (each) => (isPrimitiveNamed(each, 'undefined') ? NEVER : each)),
  );
}

/** A key that is optional in `source` stays so. */
function mapKeys(
  keys: Alternative[],
  source: FlatType | undefined,
  node: Mapped,
  resolver: TypeResolver,
): ResolvedType {
  const object = objectType(resolver.context.name);
  const sources = (source?.alternatives ?? []).map(structureOf);
  const isHomomorphic = operandOf(node.constraint) !== undefined && !node.nameType;
  const hidesNumbers =
    !isHomomorphic || sources.some(({ indexes }) => indexes.some((index) => index.hidesNumbers));
  for (const key of keys) {
    const originals = sources.map(({ properties }) =>
      key.kind === 'literal' ? properties.get(String(key.value)) : undefined,
    );
    const isUnknown =
      key.kind === 'literal' &&
      sources.some(({ isOpen }, index) => !originals[index] && (isOpen || !source!.isPrecise));
    const wasOptional = isUnknown || originals.some((original) => original?.isOptional);
    // A subtype of the source may lack an optional key altogether, and then `-?` does not add it.
    const isOptional = addsOptional(node) || (wasOptional && (node.optional !== '-' || !source!.isPrecise));
    const type = valueFor(key, wasOptional, node, resolver);
    const names = flatten(
      node.nameType ? resolver.bind(node.key.name, { type: key }).read(node.nameType) : key,
    );
    if (!names.isPrecise) return UNREAD;

    for (const name of names.alternatives) {
      if (name.kind !== 'literal') {
        const value = addsOptional(node) ? alsoTaking(type, UNDEFINED) : type;
        object.indexes.push({ key: name.kind === 'any' ? STRING : name, value, hidesNumbers });
        continue;
      }
      // Several keys may be given one name.
      const earlier = object.properties.get(String(name.value));
      object.properties.set(String(name.value), {
        type: earlier && node.nameType ? approximate(unionOf([earlier.type, type])) : type,
        isOptional: isOptional || earlier?.isOptional === true,
        mustExist: !source && !isOptional,
        isAccessor: originals.some((original) => original?.isAccessor),
        isGeneric: originals.some((original) => original?.isGeneric),
      });
    }
  }
  return object;
}

/** The key of any item of a list's subtype: a number in an array, or a numeric string in a tuple. */
const ANY_INDEX = approximate(unionOf([NUMBER, { kind: 'template', parts: [[NUMBER]] }]));

function mapList(
  list: ArrayType | TupleType,
  isPrecise: boolean,
  node: Mapped,
  resolver: TypeResolver,
): ResolvedType {
  const isReadonly = node.readonly ? node.readonly !== '-' : list.isReadonly;
  const itemFor = (key: ResolvedType, wasOptional: boolean, inner = resolver): ResolvedType => {
    const type = valueFor(key, wasOptional, node, inner);
    return addsOptional(node) ? alsoTaking(type, UNDEFINED) : type;
  };
  if (!isPrecise) {
    const item = itemFor(ANY_INDEX, false);
    const mayHaveOptionalItems = isAssignable(UNDEFINED, itemsOf(list), true) !== false;
    return arrayType(mayHaveOptionalItems ? alsoTaking(item, UNDEFINED) : item, isReadonly);
  }
  if (list.kind === 'array') return arrayType(itemFor(NUMBER, true), isReadonly);

  const name = resolver.boundName(operandOf(node.constraint)!)!;
  const restIndex = list.items.findIndex(({ arity }) => arity === 'rest');
  const items = list.items.map(({ type, arity }, index): TupleItem => {
    const isOptional = addsOptional(node) || (arity === 'optional' && node.optional !== '-');
    const mappedArity = isOptional ? 'optional' : 'required';
    return {
      // A rest and the items after it have no fixed index, so each is mapped as the item of an array.
      type:
        restIndex !== -1 && index >= restIndex ?
          itemFor(NUMBER, true, resolver.bind(name, { type: arrayType(type) }))
        : itemFor(literal(String(index)), arity === 'optional'),
      arity: arity === 'rest' ? arity : mappedArity,
    };
  });
  return tupleOf(items, isReadonly);
}

/** `[K in keyof T]`, where `T` is no union. Its known keys are mapped, even if it may have others. */
function mapStructure(
  type: Alternative,
  isPrecise: boolean,
  node: Mapped,
  resolver: TypeResolver,
): ResolvedType {
  const source = structureOf(type);
  const keys = [...[...source.properties.keys()].map(literal), ...source.indexes.map(({ key }) => key)];
  // An instance may lack a field that is declared and never set, so `Required` cannot ask for it.
  const flat = { alternatives: [source], isPrecise: isPrecise && source === type, reasons: [] };
  const result = mapKeys(keys, flat, node, resolver);
  if (result.kind !== 'object') return result;
  const mapped = { ...result, isOpen: !isPrecise || source.isOpen };
  return source === type && type !== NOT_NULLISH ? mapped : needsCompiler('all keys of this type', mapped);
}

/** Whether each key keeps its name and its type, and none becomes optional, as in `Readonly` and `Required`. */
function keepsMembers(node: Mapped, resolver: TypeResolver): boolean {
  const { typeAnnotation: value, constraint, key, nameType } = node;
  if (value?.type !== 'TSIndexedAccessType' || nameType || addsOptional(node)) return false;
  const isKey = referencedName(value.indexType) === key.name;
  return isKey && resolver.boundName(value.objectType) === resolver.boundName(operandOf(constraint)!);
}

/** The built-in class that a type stands for, if only its instances have all its members. */
function builtInOf(type: Alternative): ResolvedType | undefined {
  if (primitiveOf(type)) return builtInType(classNameOf(type)!);
  if (type.kind === 'lookAlike') return type.structure ? undefined : type;
  const isBuiltIn =
    type.kind === 'map' || type.kind === 'set' || (type.kind === 'builtIn' && type.name !== 'Error');
  return isBuiltIn ? type : undefined;
}

/** The primitives and arrays that may be subtypes of an object type, as they are of `{ length: number }`. */
function builtInSubtypesOf(type: Alternative): ResolvedType[] {
  const { properties, indexes } = structureOf(type);
  const hasItems = indexes.some(({ key }) => isPrimitiveNamed(key, 'number'));
  return [STRING, NUMBER, BOOLEAN, BIGINT, SYMBOL, ANY_ARRAY].filter((candidate) => {
    const has = (key: string): boolean => hasBuiltInKey(candidate, key);
    const sharesKey = [...properties.keys()].some(has) || (hasItems && has('length'));
    return sharesKey && [...properties].every(([key, { isOptional }]) => isOptional || has(key));
  });
}

/**
 * `[K in keyof T]`, for one member of the argument of `T`. A primitive stays as it is, and a list stays a list. If the
 * member is not precise, it may have a brand, which the compiler maps as an object.
 */
function mapArgument(
  member: Alternative,
  isPrecise: boolean,
  node: Mapped,
  resolver: TypeResolver,
): ResolvedType {
  if (isTop(member)) return isPrecise ? needsCompiler('this mapped type') : approximate(UNKNOWN);
  if (isNullish(member) || (isPrecise && primitiveOf(member))) return member;
  const same = keepsMembers(node, resolver) ? builtInOf(member) : undefined;
  if (same) return approximate(same);
  const asObject = (): ResolvedType => mapStructure(member, isPrecise, node, resolver);
  if ((member.kind === 'array' || member.kind === 'tuple') && !node.nameType) {
    const list = mapList(member, isPrecise, node, resolver);
    return isPrecise || keepsMembers(node, resolver) ? list : unionOf([list, asObject()]);
  }
  if (isPrecise) return asObject();
  return unionOf([asObject(), ...(primitiveOf(member) ? [member] : builtInSubtypesOf(member))]);
}

export function readMapped(node: Mapped, resolver: TypeResolver): ResolvedType {
  const operand = operandOf(node.constraint);
  if (operand) {
    const distributed = distribute(operand, resolver, (inner, member, isPrecise) =>
      mapArgument(member, isPrecise, node, inner),
    );
    if (distributed) return distributed;
    const type = resolver.read(operand);
    const source = flatten(type);
    const only = onlyAlternative(source);
    if (only && !isTop(only)) {
      return withPrecisionOf(mapStructure(only, source.isPrecise, node, resolver), source);
    }
    const shared = flatten(keysOf(type));
    return shared.isPrecise ? mapKeys(shared.alternatives, source, node, resolver) : UNREAD;
  }

  const keys = flatten(resolver.read(node.constraint));
  if (!keys.isPrecise) return withPrecisionOf(UNREAD, keys);
  // In `Pick`, the constraint `Keys extends keyof T` names the source.
  const constraint = resolver.context.bindings.get(resolver.boundName(node.constraint) ?? '')?.constraint;
  const picked = constraint && 'node' in constraint ? operandOf(constraint.node) : undefined;
  const source = picked && flatten(resolver.annotation({ ...constraint!, node: picked }));
  return mapKeys(keys.alternatives, source, node, resolver);
}
