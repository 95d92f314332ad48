// Mapped types.
import type { TSType } from 'oxc-parser';
import { keyName, type Node, type NodeOf } from '../../source/syntax.js';
import { distribute } from './conditional.js';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import { builtInType } from './globals.js';
import { labelledAs } from './labels.js';
import { keysOf } from './operators.js';
import type { TypeResolver } from './resolver.js';
import { classNameOf, structureOf } from './structure.js';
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

const UNREAD = needsCompiler('this mapped type', NOT_NULLISH);

const addsOptional = ({ optional }: Mapped): boolean => optional === true || optional === '+';

const operandOf = (node: Node): TSType | undefined =>
  node.type === 'TSTypeOperator' && node.operator === 'keyof' ? node.typeAnnotation : undefined;

function withoutUndefined(type: ResolvedType): ResolvedType {
  const resolve = (): ResolvedType =>
    mapAlternatives(type, (each) => (isPrimitiveNamed(each, 'undefined') ? NEVER : each));
  return labelledAs(type, resolve);
}

function valueFor(
  key: Alternative,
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
  for (const key of keys) {
    const originals = sources.map(({ properties }) =>
      key.kind === 'literal' ? properties.get(String(key.value)) : undefined,
    );
    const isUnknown =
      source !== undefined &&
      key.kind === 'literal' &&
      originals.filter(Boolean).length < source.alternatives.length;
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
        object.indexes.push({ key: name.kind === 'any' ? STRING : name, value: type });
        continue;
      }
      // Several keys may be given one name.
      const earlier = object.properties.get(String(name.value));
      object.properties.set(String(name.value), {
        type: earlier && node.nameType ? approximate(unionOf([earlier.type, type])) : type,
        isOptional: isOptional || earlier?.isOptional === true,
        mustExist: !source && !isOptional,
        isAccessor: originals.some((original) => original?.isAccessor),
      });
    }
  }
  return object;
}

function mapList(list: ArrayType | TupleType, node: Mapped, resolver: TypeResolver): ResolvedType {
  const isReadonly = node.readonly ? node.readonly !== '-' : list.isReadonly;
  const itemFor = (key: Alternative, wasOptional: boolean): ResolvedType => {
    const type = valueFor(key, wasOptional, node, resolver);
    return addsOptional(node) ? labelledAs(type, () => unionOf([type, UNDEFINED])) : type;
  };
  if (list.kind === 'array') return arrayType(itemFor(NUMBER, true), isReadonly);
  if (list.items.some(({ arity }) => arity === 'rest')) {
    return needsCompiler('this mapped tuple', arrayType(UNKNOWN));
  }
  const items = list.items.map(({ arity }, index): TupleItem => {
    const isOptional = addsOptional(node) || (arity === 'optional' && node.optional !== '-');
    return {
      type: itemFor(literal(String(index)), arity === 'optional'),
      arity: isOptional ? 'optional' : 'required',
    };
  });
  return { kind: 'tuple', items, isReadonly };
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
  const result = mapKeys(keys, { alternatives: [source], isPrecise, reasons: [] }, node, resolver);
  if (result.kind !== 'object') return result;
  const mapped = { ...result, isOpen: !isPrecise || source.isOpen };
  return source === type ? mapped : needsCompiler('all keys of this type', mapped);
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
  const isList = member.kind === 'array' || member.kind === 'tuple';
  return isList && isPrecise && !node.nameType ?
      mapList(member, node, resolver)
    : mapStructure(member, isPrecise, node, resolver);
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
