// A resolved type is an annotation with every name looked up. It is a graph that may have cycles.
// It is never narrower than the compiler's type, so that no valid call is refused. One that may be wider is an
// `Approximation`.
import type { Arity } from '../../../expression/syntax-tree.js';
import type { Members } from '../../source/built-ins.js';
import type { NoteReason } from '../annotations/annotation.js';
import type { Literal } from '../annotations/literals.js';

export type ResolvedType = Alternative | Union | LazyType | Approximation;

/** What a union can be made of. */
export type Alternative =
  /** `nonPrimitive` is TypeScript's `object`, which includes functions. */
  | { kind: 'any' | 'unknown' | 'nonPrimitive' }
  | { kind: 'primitive'; name: Primitive }
  | LiteralType
  | TemplateType
  | FunctionType
  | ArrayType
  | TupleType
  | { kind: 'set'; item: ResolvedType; isReadonly: boolean }
  | { kind: 'map'; key: ResolvedType; value: ResolvedType; isReadonly: boolean }
  | ObjectType
  /** A built-in class of JavaScript, such as `Date`. */
  | { kind: 'builtIn'; name: string }
  /**
   * A class that the checked file can refer to, by `path`. `structure` has its members, and `standIn` is the type that
   * a value must have if it is no instance, as a mock is not.
   */
  | { kind: 'instance'; name: string; path: string[]; structure: ResolvedType; standIn: ResolvedType }
  /** A class or an interface that is recognised by a few members: all of them, or with `mayLackSome`, any one. */
  | { kind: 'lookAlike'; name: string; members: Members; structure?: ResolvedType; mayLackSome?: boolean };

export type AlternativeOf<Kind extends Alternative['kind']> = Extract<Alternative, { kind: Kind }>;

export type Primitive = 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'null' | 'undefined';

export interface LiteralType {
  kind: 'literal';
  value: Literal;
  /** Members of two enums differ, even where their values are the same. */
  enum?: { name: string; size: number };
}

/** Each part is a choice of literals, other templates, `string`, `number` and `bigint`. */
export interface TemplateType {
  kind: 'template';
  parts: Alternative[][];
}

export interface FunctionType {
  kind: 'function';
  /** A tuple. It is absent for `Function`, which takes any arguments. */
  parameters?: ResolvedType;
}

export interface ArrayType {
  kind: 'array';
  item: ResolvedType;
  isReadonly: boolean;
}

/** For a rest, `type` is that of each item. */
export interface TupleItem {
  type: ResolvedType;
  arity: Arity;
}

/** Its items are required ones, and then either optional ones and a rest, or a rest and required ones. */
export interface TupleType {
  kind: 'tuple';
  items: TupleItem[];
  isReadonly: boolean;
}

export interface ObjectProperty {
  type: ResolvedType;
  isOptional: boolean;
  /** Whether it must be there whatever its type allows, as a key of `Record<'a' | 'b', T>` must. */
  mustExist?: boolean;
  /** An accessor's value is not checked, since reading it would run its getter. */
  isAccessor?: boolean;
  /**
   * Whether its type mentions a type parameter, which hints that a key such as `_type` exists only for the compiler.
   */
  isGeneric?: boolean;
}

export interface IndexSignature {
  key: Alternative;
  value: ResolvedType;
  /** Whether `keyof` leaves out `number`. It does for `Record<string, T>`, but not for a written `[key: string]: T`. */
  hidesNumbers?: boolean;
}

export interface ObjectType {
  kind: 'object';
  /** The name of its declaration, its key or its parameter. */
  name: string;
  properties: Map<string, ObjectProperty>;
  indexes: IndexSignature[];
  /** The array, function or class that a value must be too. */
  base?: Alternative;
  /** Whether it may have members that are not listed. */
  isOpen: boolean;
}

interface Union {
  kind: 'union';
  members: ResolvedType[];
}

/** A declaration or an annotation. It is resolved on demand, since it may lead back to itself. */
export interface LazyType {
  kind: 'lazy';
  name: string;
  isDeclaration: boolean;
  /** What a message calls the type. Use `typeLabelOf`, which caches the result. */
  label(): string;
  resolve(): ResolvedType;
  /** The cached result of `flatten`. */
  flat: FlatType | undefined;
}

/** A type as one list of alternatives. */
export interface FlatType {
  /** Without duplicates. */
  alternatives: Alternative[];
  /**
   * False for an approximation, whose true type may be narrower than these alternatives. `Exclude`, `Omit`, `keyof` and
   * conditional types must look at this, since subtracting too wide a type would leave too little.
   */
  isPrecise: boolean;
  reasons: NoteReason[];
  /** The first named union in it. The function that checks its members is named after it. */
  declared?: { name: string; alternatives: Alternative[] };
}

/** A type that is only known to be a subtype of `upperBound`. Each reason becomes a note. */
export interface Approximation {
  kind: 'approximation';
  upperBound: ResolvedType;
  reasons: NoteReason[];
}

export const ANY: Alternative = { kind: 'any' };
export const UNKNOWN: Alternative = { kind: 'unknown' };
export const NON_PRIMITIVE: Alternative = { kind: 'nonPrimitive' };
export const FUNCTION: FunctionType = { kind: 'function' };
export const NEVER: ResolvedType = { kind: 'union', members: [] };

export const primitive = (name: Primitive): Alternative => ({ kind: 'primitive', name });

export const STRING = primitive('string');
export const NUMBER = primitive('number');
export const BOOLEAN = primitive('boolean');
export const BIGINT = primitive('bigint');
export const SYMBOL = primitive('symbol');
export const NULL = primitive('null');
export const UNDEFINED = primitive('undefined');

export const literal = (value: Literal | null): Alternative =>
  value === null ? NULL : { kind: 'literal', value };

/** `string` for `'a'`: the type of a variable that starts with this value. */
export const widened = (value: Literal): Alternative => primitive(typeof value as Primitive);

export const unionOf = (members: ResolvedType[]): ResolvedType =>
  members.length === 1 ? members[0] : { kind: 'union', members };

export const arrayType = (item: ResolvedType, isReadonly = false): ArrayType => ({
  kind: 'array',
  item,
  isReadonly,
});

export function objectType(name: string, fields: Partial<ObjectType> = {}): ObjectType {
  return { kind: 'object', name, properties: new Map(), indexes: [], isOpen: false, ...fields };
}

/** Any value but `null` and `undefined`. */
export const NOT_NULLISH = objectType('{}', { isOpen: true });

export const PROPERTY_KEY = unionOf([STRING, NUMBER, SYMBOL]);

export const approximate = (
  upperBound: ResolvedType,
  ...reasons: (NoteReason | string)[]
): Approximation => ({
  kind: 'approximation',
  upperBound,
  reasons: reasons.map((reason) => (typeof reason === 'string' ? { text: reason } : reason)),
});

export const unchecked = (reason: NoteReason | string): ResolvedType => approximate(UNKNOWN, reason);

export const needsCompiler = (what: string, upperBound: ResolvedType = UNKNOWN): ResolvedType =>
  approximate(upperBound, `Only a type checker can read ${what}.`);

export function lazyType(
  name: string,
  resolve: () => ResolvedType,
  label: () => string,
  isDeclaration = false,
): LazyType {
  return { kind: 'lazy', name, isDeclaration, label, resolve, flat: undefined };
}

/** Whether a type accepts every value. That includes an unreadable type, which is approximated as `unknown`. */
export const isTop = ({ kind }: Alternative): boolean => kind === 'any' || kind === 'unknown';

export const isPrimitiveNamed = (type: Alternative, ...names: Primitive[]): boolean =>
  type.kind === 'primitive' && names.includes(type.name);

export const isNullish = (type: Alternative): boolean => isPrimitiveNamed(type, 'null', 'undefined');

/** The primitive of all its values, or `undefined` for a type that may hold objects. */
export function primitiveOf(type: Alternative): Primitive | undefined {
  if (type.kind === 'literal') return typeof type.value as Primitive;
  if (type.kind === 'template') return 'string';
  return type.kind === 'primitive' ? type.name : undefined;
}

/** `{}`, or an object type of which nothing is known. */
export const hasNoMembers = (type: Alternative): boolean =>
  type.kind === 'object' && type.properties.size === 0 && type.indexes.length === 0 && !type.base;

export const isAllOptional = ({ properties }: ObjectType): boolean =>
  [...properties.values()].every(({ isOptional }) => isOptional);
