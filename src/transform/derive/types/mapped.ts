// Mapped types.
import type { TSType } from 'oxc-parser';
import { keyName, type Node, type NodeOf } from '../../source/syntax.js';
import { distribute } from './conditional.js';
import { flatten, madeFrom, mapAlternatives, onlyAlternative } from './flatten.js';
import { builtInType } from './globals.js';
import { labelledAs } from './labels.js';
import { keysOf } from './operators.js';
import type { Resolver } from './resolver.js';
import { classNameOf, structureOf } from './structure.js';
import {
  type Alternative,
  ANY,
  approximate,
  arrayOf,
  type ArrayType,
  isNullish,
  isPrimitiveNamed,
  isTop,
  type Item,
  literal,
  needsCompiler,
  NEVER,
  NOT_NULLISH,
  NUMBER,
  objectType,
  primitiveOf,
  STRING,
  type TupleType,
  type Type,
  UNDEFINED,
  unionOf,
  UNKNOWN,
  type FlatType,
} from './type.js';

type Mapped = NodeOf<'TSMappedType'>;

const UNREAD = needsCompiler('this mapped type', NOT_NULLISH);

const addsOptional = ({ optional }: Mapped): boolean => optional === true || optional === '+';

const operandOf = (node: Node): TSType | undefined =>
  node.type === 'TSTypeOperator' && node.operator === 'keyof' ? node.typeAnnotation : undefined;

function withoutUndefined(type: Type): Type {
  const resolve = (): Type =>
    mapAlternatives(type, (each) => (isPrimitiveNamed(each, 'undefined') ? NEVER : each));
  return labelledAs(type, resolve);
}

function valueFor(key: Alternative, wasOptional: boolean, node: Mapped, resolver: Resolver): Type {
  const name = key.kind === 'literal' ? String(key.value) : resolver.place.name;
  const type =
    node.typeAnnotation ? resolver.bind(node.key.name, { type: key }).defer(node.typeAnnotation, name) : ANY;
  return wasOptional && node.optional === '-' ? withoutUndefined(type) : type;
}

/** `source` is the type whose keys keep being optional, or required. */
function mapKeys(keys: Alternative[], source: FlatType | undefined, node: Mapped, resolver: Resolver): Type {
  const object = objectType(resolver.place.name);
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
    const isOptional = addsOptional(node) || (wasOptional && (node.optional !== '-' || !source!.isExact));
    const type = valueFor(key, wasOptional, node, resolver);
    const names = flatten(
      node.nameType ? resolver.bind(node.key.name, { type: key }).read(node.nameType) : key,
    );
    if (!names.isExact) return UNREAD;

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

function mapList(list: ArrayType | TupleType, node: Mapped, resolver: Resolver): Type {
  const isReadonly = node.readonly ? node.readonly !== '-' : list.isReadonly;
  const itemFor = (key: Alternative, wasOptional: boolean): Type => {
    const type = valueFor(key, wasOptional, node, resolver);
    return addsOptional(node) ? labelledAs(type, () => unionOf([type, UNDEFINED])) : type;
  };
  if (list.kind === 'array') return arrayOf(itemFor(NUMBER, true), isReadonly);
  if (list.items.some(({ arity }) => arity === 'rest')) {
    return needsCompiler('this mapped tuple', arrayOf(UNKNOWN));
  }
  const items = list.items.map(({ arity }, index): Item => {
    const isOptional = addsOptional(node) || (arity === 'optional' && node.optional !== '-');
    return {
      type: itemFor(literal(String(index)), arity === 'optional'),
      arity: isOptional ? 'optional' : 'required',
    };
  });
  return { kind: 'tuple', items, isReadonly };
}

/** `[K in keyof T]`, for one type. Those of its keys that are known are mapped, even where it has others. */
function mapStructure(type: Alternative, isExact: boolean, node: Mapped, resolver: Resolver): Type {
  const source = structureOf(type);
  const keys = [...[...source.properties.keys()].map(literal), ...source.indexes.map(({ key }) => key)];
  const result = mapKeys(keys, { alternatives: [source], isExact, reasons: [] }, node, resolver);
  if (result.kind !== 'object') return result;
  const mapped = { ...result, isOpen: !isExact || source.isOpen };
  return source === type ? mapped : needsCompiler('all keys of this type', mapped);
}

/** As `Readonly` and `Required` do. */
function keepsMembers(node: Mapped, resolver: Resolver): boolean {
  const { typeAnnotation: value, constraint, key, nameType } = node;
  if (value?.type !== 'TSIndexedAccessType' || nameType || addsOptional(node)) return false;
  const isKey =
    value.indexType.type === 'TSTypeReference' && keyName(value.indexType.typeName, false) === key.name;
  return isKey && resolver.boundName(value.objectType) === resolver.boundName(operandOf(constraint)!);
}

/** The class of the language that a type stands for, if only its instances have all its members. */
function builtInOf(type: Alternative): Type | undefined {
  if (primitiveOf(type)) return builtInType(classNameOf(type)!);
  if (type.kind === 'lookAlike') return type.structure ? undefined : type;
  const isBuiltIn =
    type.kind === 'map' || type.kind === 'set' || (type.kind === 'builtIn' && type.name !== 'Error');
  return isBuiltIn ? type : undefined;
}

/** Over a type parameter, a primitive and a list keep their kind. A part of one may have a brand, and then does not. */
function mapArgument(member: Alternative, isExact: boolean, node: Mapped, resolver: Resolver): Type {
  if (isTop(member)) return isExact ? needsCompiler('this mapped type') : approximate(UNKNOWN);
  if (isNullish(member) || (isExact && primitiveOf(member))) return member;
  const same = keepsMembers(node, resolver) ? builtInOf(member) : undefined;
  if (same) return approximate(same);
  const isList = member.kind === 'array' || member.kind === 'tuple';
  return isList && isExact && !node.nameType ?
      mapList(member, node, resolver)
    : mapStructure(member, isExact, node, resolver);
}

export function readMapped(node: Mapped, outer: Resolver): Type {
  const operand = operandOf(node.constraint);
  if (operand) {
    const resolver = outer.withArgumentFor(operand);
    const name = resolver.boundName(operand);
    if (name !== undefined) {
      return distribute(name, resolver, (inner, member, isExact) =>
        mapArgument(member, isExact, node, inner),
      );
    }
    const type = resolver.read(operand);
    const source = flatten(type);
    const only = onlyAlternative(source);
    if (only && !isTop(only)) return madeFrom(mapStructure(only, source.isExact, node, resolver), source);
    const shared = flatten(keysOf(type));
    return shared.isExact ? mapKeys(shared.alternatives, source, node, resolver) : UNREAD;
  }

  const keys = flatten(outer.read(node.constraint));
  if (!keys.isExact) return madeFrom(UNREAD, keys);
  // In `Pick`, the constraint of the keys names the source.
  const constraint = outer.place.bindings.get(outer.boundName(node.constraint) ?? '')?.constraint;
  const picked = constraint && 'node' in constraint ? operandOf(constraint.node) : undefined;
  const source = picked && flatten(outer.annotation({ ...constraint!, node: picked }));
  return mapKeys(keys.alternatives, source, node, outer);
}
