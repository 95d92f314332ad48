// Whether one type is assignable to another, as far as the syntax tells.
import { getOrCompute, groupBy } from '../../source/collections.js';
import { flatten } from './flatten.js';
import { typeOfProperty } from './operators.js';
import { hasBuiltInKey } from './structure.js';
import { covers } from './template-pattern.js';
import {
  type Alternative,
  type FlatType,
  FUNCTION,
  hasNoMembers,
  isAllOptional,
  isNullish,
  isTop,
  type LiteralType,
  type ObjectType,
  type Primitive,
  primitive,
  primitiveOf,
  type ResolvedType,
  STRING,
  type TemplateType,
} from './type.js';

/** `undefined` where only the compiler can tell. */
type Assignability = boolean | undefined;

const MAX_DEPTH = 3;

/** Whether values of a primitive type have a key, as strings have `length`. */
export const primitiveHasKey = (name: string, key: string): boolean =>
  hasBuiltInKey(primitive(name as Primitive), key);

function all(answers: Assignability[]): Assignability {
  if (answers.includes(false)) return false;
  return answers.includes(undefined) ? undefined : true;
}

/** Turns `true` into `undefined` if the answer also depends on something that was not compared. */
const unlessUncertain = (answer: Assignability, isUncertain: boolean): Assignability =>
  answer && isUncertain ? undefined : answer;

function toLiteral(source: Alternative, target: LiteralType): Assignability {
  // The compiler lets a number stand for a member of an enum.
  if (target.enum && primitiveOf(source) === 'number' && source.kind !== 'literal') return undefined;
  if (source.kind !== 'literal' || source.value !== target.value) return false;
  if (!target.enum || source.enum === target.enum) return true;
  const mayBeSameEnum =
    source.enum ? source.enum.name === target.enum.name : typeof source.value === 'number';
  return mayBeSameEnum ? undefined : false;
}

/** The pattern is exact only if its one placeholder is `string`. Otherwise it may accept more than the compiler. */
function toTemplate(source: Alternative, target: TemplateType): Assignability {
  if (source.kind !== 'literal') return source.kind === 'template' ? undefined : false;
  const placeholders = target.parts.flat().filter(({ kind }) => kind !== 'literal');
  return unlessUncertain(covers(target, source), placeholders.length !== 1 || placeholders[0] !== STRING);
}

function fromPrimitive(source: Alternative, name: string, target: Alternative): Assignability {
  if (primitiveOf(target) !== undefined && primitiveOf(target) !== name) return false;
  switch (target.kind) {
    case 'primitive':
      return true;
    case 'literal':
      return toLiteral(source, target);
    case 'template':
      return toTemplate(source, target);
    case 'object': {
      if (isNullish(source)) return false;
      if (hasNoMembers(target)) return true;
      const required = [...target.properties].filter(([, { isOptional }]) => !isOptional);
      return required.every(([key]) => hasBuiltInKey(source, key)) ? undefined : false;
    }
    case 'builtIn':
      return target.name.toLowerCase() === name;
    case 'instance':
    case 'lookAlike':
      return isNullish(source) ? false : undefined;
    default:
      return false;
  }
}

class Comparison {
  constructor(readonly strictNullChecks: boolean) {}

  types(source: ResolvedType, target: ResolvedType, depth: number): Assignability {
    // Identity proves nothing for an approximation, since different unreadable types may share one object.
    if (source === target && source.kind !== 'approximation') return true;
    const flat = flatten(source);
    if (depth > MAX_DEPTH) return undefined;
    return all(flat.alternatives.map((each) => this.#toUnion(each, flat.isPrecise, flatten(target), depth)));
  }

  /** `false` is uncertain if the source is approximate, and `true` is uncertain if the target is. */
  #toUnion(source: Alternative, isPrecise: boolean, target: FlatType, depth: number): Assignability {
    if (isNullish(source) && !this.strictNullChecks && target.alternatives.length > 0) return true;
    const answers = candidatesFor(source, target).map((each) => this.#alternatives(source, each, depth));
    if (answers.includes(true)) return unlessUncertain(true, !target.isPrecise);
    // `{ kind: 'a' | 'b' }` is assignable to `{ kind: 'a' } | { kind: 'b' }`, though to neither member.
    const maySpread = source.kind === 'object' && answers.length > 1 && hasUnionProperty(source);
    return answers.includes(undefined) || !isPrecise || maySpread ? undefined : false;
  }

  #alternatives(source: Alternative, target: Alternative, depth: number): Assignability {
    if (source === target || isTop(target)) return true;
    if (isTop(source)) return source.kind === 'unknown' && !hasNoMembers(target) ? false : undefined;
    const name = primitiveOf(source);
    if (name !== undefined) return fromPrimitive(source, name, target);
    if (primitiveOf(target) !== undefined) return false;
    if (target.kind === 'nonPrimitive' || hasNoMembers(target)) return true;
    if (source.kind === 'function' && target === FUNCTION) return true;
    if (source.kind === 'object' && target.kind === 'object') return this.#objects(source, target, depth);
    if (source.kind === 'array' && target.kind === 'array') {
      return source.isReadonly && !target.isReadonly ?
          false
        : this.types(source.item, target.item, depth + 1);
    }
    return areDisjoint(source, target) ? false : undefined;
  }

  #objects(source: ObjectType, target: ObjectType, depth: number): Assignability {
    const answers = [...target.properties].map(([key, wanted]): Assignability => {
      const given = source.properties.get(key);
      if (!given) {
        return source.isOpen || source.base || key in Object.prototype ? undefined : wanted.isOptional;
      }
      if (given.isOptional && !wanted.isOptional) return false;
      return this.types(given.type, typeOfProperty(wanted), depth + 1);
    });
    const hasOtherRules = isAllOptional(target) || target.isOpen || target.indexes.length > 0;
    return unlessUncertain(all(answers), hasOtherRules || target.base !== undefined);
  }
}

function hasUnionProperty({ properties }: ObjectType): boolean {
  return [...properties.values()].some(({ type }) => flatten(type).alternatives.length > 1);
}

/** Whether the target is an array, a tuple or a function, and the source certainly is not. */
function areDisjoint(source: Alternative, target: Alternative): boolean {
  const isList = ({ kind }: Alternative): boolean => kind === 'array' || kind === 'tuple';
  if (!isList(target) && target.kind !== 'function') return false;
  if (source.kind === 'object') return !source.isOpen && !source.base;
  // A user's class may extend `Array` or `Function`.
  const isKnown = source.kind !== 'instance' && !(source.kind === 'lookAlike' && source.structure);
  return isKnown && (isList(target) ? !isList(source) : source.kind !== 'function');
}

const literalIndexes = new WeakMap<FlatType, Map<unknown, Alternative[]>>();

const indexKeyOf = (type: Alternative): unknown => (type.kind === 'literal' ? type.value : undefined);

/** The members of a union that the source may fit. Literals are indexed by value, so that a long union is fast. */
function candidatesFor(source: Alternative, target: FlatType): Alternative[] {
  if (source.kind !== 'literal') return target.alternatives;
  const index = getOrCompute(literalIndexes, target, () => groupBy(target.alternatives, indexKeyOf));
  return [source.value, undefined].flatMap((key) => index.get(key) ?? []);
}

export function isAssignable(
  source: ResolvedType,
  target: ResolvedType,
  strictNullChecks: boolean,
): Assignability {
  return new Comparison(strictNullChecks).types(source, target, 0);
}
