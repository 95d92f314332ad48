// A type as it was written, in one form for TypeScript and JSDoc. No name in it has been looked up.
import type { Arity } from '../../../expression/syntax-tree.js';
import type { Variable } from '../../source/scopes.js';

export type Primitive = 'string' | 'number' | 'boolean' | 'bigint' | 'symbol' | 'null' | 'undefined';

export type Literal = string | number | bigint | boolean;

/** Why something goes unchecked. */
export interface Doubt {
  reason: string;
  /** True for a mistake in the source, and false for a limit of ours. */
  isFault?: boolean;
}

/** The forms that need no further reading. */
export type Settled =
  | { type: 'any' | 'unknown' | 'object' }
  | { type: 'unchecked'; doubt: Doubt }
  | { type: 'primitive'; name: Primitive }
  | { type: 'literal'; value: Literal };

export type Annotation =
  | Settled
  | Reference
  | ObjectAnnotation
  | { type: 'parameter'; parameter: TypeParameter }
  | { type: 'function'; parameters?: Item[] }
  | { type: 'array'; item: Annotation }
  | { type: 'tuple'; items: Item[] }
  | { type: 'union' | 'intersection'; members: Annotation[] }
  /** One of the members, and not all of them, as with the branches of a conditional type. */
  | { type: 'either'; members: Annotation[] }
  | { type: 'keyof'; operand: Annotation }
  | { type: 'indexed'; object: Annotation; index: Annotation }
  /** The items of a rest parameter's type. JSDoc may give the type of one item in its place. */
  | { type: 'items'; list: Annotation; mayBeItem: boolean }
  /** One parameter of a function type. */
  | { type: 'argument'; callee: Annotation; index: number };

/** `Options`, `net.Socket`, `import('./user.js').User`, `Partial<Options>` */
export interface Reference {
  type: 'reference';
  path: string[];
  typeArguments: Annotation[];
  /** What the first name is in the file's scopes. */
  variable?: Variable;
  /** For an `import()` type. */
  specifier?: string;
}

/** In a tuple or a list of parameters. For a rest, `value` is the type of each item. */
export interface Item {
  value: Annotation;
  arity: Arity;
}

export interface Member {
  key: string;
  value: Annotation;
  isOptional: boolean;
}

export interface ObjectAnnotation {
  type: 'members';
  members: Member[];
  /** The values of `[key: string]`. */
  values?: Annotation;
  /** Whether it has members that are not listed, such as one with a computed key. */
  isOpen?: boolean;
  /** Any other file can add to an interface. */
  isInterface?: boolean;
  parents?: Annotation[];
}

/** These are read on demand, since a constraint may name its own parameter. */
export interface TypeParameter {
  constraint(): Annotation | undefined;
  fallback(): Annotation | undefined;
}

export const ANY: Settled = { type: 'any' };
export const UNKNOWN: Settled = { type: 'unknown' };
/** Functions are among them. */
export const OBJECT: Settled = { type: 'object' };
export const FUNCTION = { type: 'function' } as const;

export const primitive = (name: Primitive): Settled => ({ type: 'primitive', name });
export const literal = (value: Literal): Settled => ({ type: 'literal', value });
export const unchecked = (reason: string): Settled => ({ type: 'unchecked', doubt: { reason } });
export const faulty = (reason: string): Settled => ({ type: 'unchecked', doubt: { reason, isFault: true } });
export const needsCompiler = (what: string): Settled => unchecked(`Only a type checker can read ${what}.`);

/** What a function that returns `void` gives may be anything. */
export const VOID = unchecked('Any value may be passed as void.');

export const union = (...members: Annotation[]): Annotation =>
  members.length === 1 ? members[0] : { type: 'union', members };

export const itemsOf = (list: Annotation, mayBeItem = false): Annotation => ({
  type: 'items',
  list,
  mayBeItem,
});

export const reference = (name: string, ...typeArguments: Annotation[]): Reference => ({
  type: 'reference',
  path: [name],
  typeArguments,
});
