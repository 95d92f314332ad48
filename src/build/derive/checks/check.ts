// What is checked, as data: a graph with a node for each object, container and union. It says nothing of syntax.
import type { Arity } from '../../../expression/syntax-tree.js';
import type { NoteReason } from '../annotations/annotation.js';
import type { Literal } from '../annotations/literals.js';
import type { Alternative, AlternativeOf } from '../types/type.js';

/** A yes or no that needs no look at the parts of a value. */
export type ValueTest =
  /** With `mayBeBoxed`, an object that wraps such a primitive passes too, as `new String('a')` does. */
  | { kind: 'typeof'; name: string; mayBeBoxed?: boolean }
  | { kind: 'equals'; value: Literal | null | undefined }
  | { kind: 'oneOf'; name: string; values: Literal[] }
  /** An `object` may be a function. A `record` is no function, array, Map or Set. */
  | { kind: 'nullish' | 'notNullish' | 'object' | 'record' | 'array' }
  | AlternativeOf<'template' | 'builtIn' | 'instance' | 'lookAlike'>;

/** A part of a value that is checked less than it is written. */
export interface UncheckedPart {
  /** The keys that lead to it, as in `.items[].id`. */
  path: string;
  reason: NoteReason;
}

/** The results of `typeof` for a type's literals. A message remarks on a wrong value that has one of them. */
export type Choices = string[];

/** What is expected of one argument, property or item. A value passes one of the tests, or else the check. */
export interface Expectation {
  label: string;
  acceptsAll: boolean;
  tests: ValueTest[];
  choices: Choices;
  check: Check | undefined;
  /** Those of the value itself. Its check has the others. */
  uncheckedParts: UncheckedPart[];
}

export interface Check {
  name: string;
  /** It is filled in after the check is first named, since it may lead back to it. */
  body: CheckBody;
  /** The other checks that it runs, each with the key that leads there. */
  edges: { path: string; check: Check }[];
  /** Those of its own level. */
  uncheckedParts: UncheckedPart[];
  /** The checks that lead to each other have the same one. */
  cycle: object | undefined;
  /** Whether it lies in a cycle, or leads to one. */
  reachesCycle: boolean;
  /** How many loops may run inside each other from here, its own included. */
  loopDepth: number;
  /** Whether it leads to a union in which large data may fail one branch at every call, and pass a later one. */
  reachesContest: boolean;
}

export type CheckBody =
  | ObjectBody
  | { kind: 'array'; item: Expectation }
  | { kind: 'tuple'; items: { expectation: Expectation; arity: Arity }[] }
  | CollectionBody
  | UnionBody
  | SwitchBody
  | ExemptingBody;

export interface ObjectBody {
  kind: 'object';
  /** The value itself must pass one of these, or else the check of the type's `base`. */
  guard: ValueTest[];
  base: Check | undefined;
  /** Whether the guard lets a string through. */
  takesPrimitives: boolean;
  /** The keys that must be there, whatever they hold. */
  required: { key: string; label: string }[];
  /** `position` counts the properties that are not checked too, up to `TELLING_KEYS`. */
  properties: { key: string; position: number; expectation: Expectation }[];
  indexes: { key: Alternative; expectation: Expectation }[];
  /** Those of all its properties. */
  keys: string[];
  /** Whether an array or a function must have one of the keys, as where all are optional. */
  isWeak: boolean;
  /** Whether a plain object must have one too. */
  needsSomeKey: boolean;
}

export interface CollectionBody {
  kind: 'collection';
  /** For a Set, its items. */
  key: Expectation;
  /** A Set has none. */
  value: Expectation | undefined;
  /** What the value itself must be. */
  guard: AlternativeOf<'builtIn' | 'lookAlike'>;
}

/** A property that lists its values, and so may tell the branches of a union apart. */
export interface UnionTag {
  key: string;
  values: (Literal | null | undefined)[];
  label: string;
}

export interface CheckBranch {
  check: Check;
  /** The branch is not blamed for a value that has none of these. */
  keys: string[] | undefined;
  tags: UnionTag[];
}

/** Each branch is tried in turn. */
export interface UnionBody {
  kind: 'union';
  choices: Choices;
  branches: CheckBranch[];
}

/** One key tells which branch to try. */
export interface SwitchBody {
  kind: 'switch';
  tag: UnionTag;
  cases: { values: UnionTag['values']; check: Check }[];
  /** Without `strictNullChecks`, the key may hold nothing. */
  passesNullish: boolean;
}

/** Another check, less some of its failures. */
export interface ExemptingBody {
  kind: 'exempting';
  check: Check;
  /** A failure of the value itself, or of its property `key`, does not count if what failed passes one of the tests. */
  exemptions: { key: string | undefined; tests: ValueTest[] }[];
  /** Whether an object that the package exports passes whatever it holds. */
  takesOwnValues: boolean;
}
