// A check is data that says what to test: a graph with a node for each object, container and union. `output` turns each
// node into a function.
import type { Arity } from '../../../expression/syntax-tree.js';
import type { NoteReason } from '../annotations/annotation.js';
import type { Literal } from '../annotations/literals.js';
import type { Alternative, AlternativeOf } from '../types/type.js';

/** A test of a value as a whole, which does not descend into its properties or items. */
export type ValueTest =
  /** With `mayBeBoxed`, an object that wraps such a primitive passes too, as `new String('a')` does. */
  | { kind: 'typeof'; name: string; mayBeBoxed?: boolean }
  | { kind: 'equals'; value: Literal | null | undefined }
  | { kind: 'oneOf'; name: string; values: Literal[] }
  /** An `object` may be a function. A `record` is no function, array, Map or Set. */
  | { kind: 'nullish' | 'notNullish' | 'object' | 'record' | 'array' }
  | AlternativeOf<'template' | 'builtIn' | 'instance' | 'lookAlike'>;

/** A part of a value that is unchecked, or is checked less strictly than its type says. */
export interface UncheckedPart {
  /** The keys that lead to it, as in `.items[].id`. */
  path: string;
  reason: NoteReason;
}

/** The `typeof` results of a type's literals. A wrong value with such a result is reported as "none of the choices". */
export type Choices = string[];

/** What is expected of one argument, property or item. A value passes one of the tests, or else the check. */
export interface Expectation {
  label: string;
  acceptsAll: boolean;
  tests: ValueTest[];
  choices: Choices;
  check: Check | undefined;
  /** Only for the value itself. Those of its properties and items are in `check`. */
  uncheckedParts: UncheckedPart[];
}

export interface Check {
  name: string;
  /** Filled in after the check is created, since the body may refer back to the check. */
  body: CheckBody;
  /** The other checks that it runs, each with the key that leads there. */
  edges: { path: string; check: Check }[];
  /** Only for this level. The checks in `edges` have the deeper ones. */
  uncheckedParts: UncheckedPart[];
  /** Identifies the cycle that the check lies in. Checks that lead to each other share this object. */
  cycle: object | undefined;
  /** Whether it lies in a cycle, or leads to one. */
  reachesCycle: boolean;
  /** How many loops may run inside each other from here, its own included. */
  loopDepth: number;
  /**
   * Whether it leads to a contest: large data that may fail one branch of a union at every call, and pass a later one.
   */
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
  /** The value itself must pass one of these, or else `base`. */
  outerTests: ValueTest[];
  base: Check | undefined;
  /** Whether a primitive may pass `outerTests`, as a string does for `{ length: number }`. */
  takesPrimitives: boolean;
  /** The keys that must be there, whatever they hold. */
  required: { key: string; label: string }[];
  /** `position` is the index among all declared properties, checked or not, and is capped at `TELLING_KEYS`. */
  properties: { key: string; position: number; expectation: Expectation }[];
  indexes: { key: Alternative; expectation: Expectation }[];
  /** The keys of all declared properties, checked or not. */
  keys: string[];
  /** Whether an array or a function must have one of the keys, as where all are optional. */
  isWeak: boolean;
  /** Whether a plain object must have one of the keys too. */
  needsSomeKey: boolean;
}

export interface CollectionBody {
  kind: 'collection';
  /** For a Set, its items. */
  key: Expectation;
  /** `undefined` for a Set. */
  value: Expectation | undefined;
  /** What the value itself must be. */
  outerTest: AlternativeOf<'builtIn' | 'lookAlike'>;
}

/** A tag, or discriminant: a property whose type is a list of literals, and so may tell a union's branches apart. */
export interface UnionTag {
  key: string;
  values: (Literal | null | undefined)[];
  label: string;
}

export interface CheckBranch {
  check: Check;
  /** A message explains the failure by this branch only if the value has one of these keys. */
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
  /** Without `strictNullChecks`, the tag may be `null` or `undefined`. */
  passesNullish: boolean;
}

/** Runs another check, and ignores some of its failures. */
export interface ExemptingBody {
  kind: 'exempting';
  check: Check;
  /** A failure of the value itself, or of its property `key`, does not count if what failed passes one of the tests. */
  exemptions: { key: string | undefined; tests: ValueTest[] }[];
  /** Whether an object that the package exports passes whatever it holds. */
  takesOwnValues: boolean;
}
