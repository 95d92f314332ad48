// Mapped types.
import type { TSType } from 'oxc-parser';
import { keyName, type Node, type NodeOf } from '../../source/syntax.js';
import { isAssignable } from './assignable.js';
import { distribute } from './conditional.js';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import { builtInType } from './globals.js';
import { labelledAs } from './labels.js';
import { keysOf } from './operators.js';
import type { TypeResolver } from './resolver.js';
import { classNameOf, structureOf } from './structure.js';
import { itemsOf, tupleOf } from './tuples.js';
import {
  type Alternative,
  ANY,
  approximate,
  arrayType,
  type ArrayType,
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
  primitive,
  primitiveOf,
  type ResolvedType,
  STRING,
  type TupleItem,
  type TupleType,
  UNDEFINED,
  unionOf,
  UNKNOWN,
} from './type.js';

type Mapped = NodeOf<'TSMappedType'>;
type List = ArrayType | TupleType;

const UNREAD = needsCompiler('this mapped type', NOT_NULLISH);

const addsOptional = ({ optional }: Mapped): boolean => optional === true || optional === '+';

const operandOf = (node: Node): TSType | undefined =>
  node.type === 'TSTypeOperator' && node.operator === 'keyof' ? node.typeAnnotation : undefined;

function withoutUndefined(type: ResolvedType): ResolvedType {
  const resolve = (): ResolvedType =>
    mapAlternatives(type, (each) => (isPrimitiveNamed(each, 'undefined') ? NEVER : each));
  return labelledAs(type, resolve);
}

const withUndefined = (type: ResolvedType): ResolvedType =>
  labelledAs(type, () => unionOf([type, UNDEFINED]));

function valueFor(
  key: ResolvedType,
  wasOptional: boolean,
  node: Mapped,
  resolver: TypeResolver,
): ResolvedType {
  const name = key.kind === 'literal' ? String(key.value) : resolver.context.name;
  const type =
    node.typeAnnotation ? resolver.bind(node.key.name, { type: key }).defer(node.typeAnnotation, name) : ANY;
  return wasOptional && node.optional === '-' ? withoutUndefined(type) : type;
}

/** `source` is the type whose keys keep being optional, or required. */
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
    // A part of the source may lack the keys that are optional in the whole.
    const isOptional = addsOptional(node) || (wasOptional && (node.optional !== '-' || !source!.isPrecise));
    const type = valueFor(key, wasOptional, node, resolver);
    const names = flatten(
      node.nameType ? resolver.bind(node.key.name, { type: key }).read(node.nameType) : key,
    );
    if (!names.isPrecise) return UNREAD;

    for (const name of names.alternatives) {
      if (name.kind !== 'literal') {
        object.indexes.push({
          key: name.kind === 'any' ? STRING : name,
          value: addsOptional(node) ? withUndefined(type) : type,
          hidesNumbers,
        });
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

/** A part of a list may be an array, whose keys are numbers, or a tuple, whose keys are their texts. */
const ANY_INDEX = approximate(unionOf([NUMBER, { kind: 'template', parts: [[NUMBER]] }]));

function mapList(list: List, isPrecise: boolean, node: Mapped, resolver: TypeResolver): ResolvedType {
  const isReadonly = node.readonly ? node.readonly !== '-' : list.isReadonly;
  const itemFor = (key: ResolvedType, wasOptional: boolean, inner = resolver): ResolvedType => {
    const type = valueFor(key, wasOptional, node, inner);
    return addsOptional(node) ? withUndefined(type) : type;
  };
  if (!isPrecise) {
    const item = itemFor(ANY_INDEX, false);
    const mayHaveOptionalItems = isAssignable(UNDEFINED, itemsOf(list), true) !== false;
    return arrayType(mayHaveOptionalItems ? withUndefined(item) : item, isReadonly);
  }
  if (list.kind === 'array') return arrayType(itemFor(NUMBER, true), isReadonly);

  const name = resolver.boundName(operandOf(node.constraint)!)!;
  const restIndex = list.items.findIndex(({ arity }) => arity === 'rest');
  const items = list.items.map(({ type, arity }, index): TupleItem => {
    const isOptional = addsOptional(node) || (arity === 'optional' && node.optional !== '-');
    const mappedArity = isOptional ? 'optional' : 'required';
    return {
      // From a rest on, an item has no index, and is mapped as that of an array.
      type:
        restIndex !== -1 && index >= restIndex ?
          itemFor(NUMBER, true, resolver.bind(name, { type: arrayType(type) }))
        : itemFor(literal(String(index)), arity === 'optional'),
      arity: arity === 'rest' ? arity : mappedArity,
    };
  });
  return mapAlternatives(tupleOf(items), (tuple) => ({ ...(tuple as List), isReadonly }));
}

/** `[K in keyof T]`, for one type. Those of its keys that are known are mapped, even where it has others. */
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

/** As `Readonly` and `Required` do. */
function keepsMembers(node: Mapped, resolver: TypeResolver): boolean {
  const { typeAnnotation: value, constraint, key, nameType } = node;
  if (value?.type !== 'TSIndexedAccessType' || nameType || addsOptional(node)) return false;
  const isKey =
    value.indexType.type === 'TSTypeReference' && keyName(value.indexType.typeName, false) === key.name;
  return isKey && resolver.boundName(value.objectType) === resolver.boundName(operandOf(constraint)!);
}

/** The class of the language that a type stands for, if only its instances have all its members. */
function builtInOf(type: Alternative): ResolvedType | undefined {
  if (primitiveOf(type)) return builtInType(classNameOf(type)!);
  if (type.kind === 'lookAlike') return type.structure ? undefined : type;
  const isBuiltIn =
    type.kind === 'map' || type.kind === 'set' || (type.kind === 'builtIn' && type.name !== 'Error');
  return isBuiltIn ? type : undefined;
}

const SAMPLES: [type: ResolvedType, value: unknown][] = [
  [STRING, ''],
  [NUMBER, 0],
  [primitive('boolean'), true],
  [primitive('bigint'), 0n],
  [primitive('symbol'), Symbol()],
  [arrayType(UNKNOWN), []],
];

/** The primitives and arrays that may be a part of an object type, as they are of `{ length: number }`. */
function unmappedPartsOf(type: Alternative): ResolvedType[] {
  const { properties, indexes } = structureOf(type);
  const hasItems = indexes.some(({ key }) => isPrimitiveNamed(key, 'number'));
  return SAMPLES.flatMap(([part, value]) => {
    const has = (key: string): boolean => key in Object(value);
    const sharesKey = [...properties.keys()].some(has) || (hasItems && has('length'));
    return sharesKey && [...properties].every(([key, { isOptional }]) => isOptional || has(key)) ? part : [];
  });
}

/** Over a type parameter, a primitive and a list keep their kind. A part of one may have a brand, and then does not. */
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
  return unionOf([asObject(), ...(primitiveOf(member) ? [member] : unmappedPartsOf(member))]);
}

export function readMapped(node: Mapped, outer: TypeResolver): ResolvedType {
  const operand = operandOf(node.constraint);
  if (operand) {
    const resolver = outer.withArgumentFor(operand);
    const name = resolver.boundName(operand);
    if (name !== undefined) {
      return distribute(name, resolver, (inner, member, isPrecise) =>
        mapArgument(member, isPrecise, node, inner),
      );
    }
    const type = resolver.read(operand);
    const source = flatten(type);
    const only = onlyAlternative(source);
    if (only && !isTop(only)) {
      return withPrecisionOf(mapStructure(only, source.isPrecise, node, resolver), source);
    }
    const shared = flatten(keysOf(type));
    return shared.isPrecise ? mapKeys(shared.alternatives, source, node, resolver) : UNREAD;
  }

  const keys = flatten(outer.read(node.constraint));
  if (!keys.isPrecise) return withPrecisionOf(UNREAD, keys);
  // In `Pick`, the constraint of the keys names the source.
  const constraint = outer.context.bindings.get(outer.boundName(node.constraint) ?? '')?.constraint;
  const picked = constraint && 'node' in constraint ? operandOf(constraint.node) : undefined;
  const source = picked && flatten(outer.annotation({ ...constraint!, node: picked }));
  return mapKeys(keys.alternatives, source, node, outer);
}
