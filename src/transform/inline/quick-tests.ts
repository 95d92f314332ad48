// Source for tests that only ever say "certainly valid". Whatever they miss goes on to the engine.
import type { LiteralForm, TypeNode } from '../../expression/syntax-tree.js';
import type { AnyFunction } from '../../infer/type.js';
import { compile } from '../../match/compile.js';
import { isKeyword, type Keyword } from '../../match/keywords.js';
import { accepts } from '../../match/matcher.js';
import { Kind } from '../../value/kinds.js';

/** Source that tests the value which the given source reads. */
export type Template = (value: string) => string;

function typeofIs(name: string): Template {
  return (value) => `typeof ${value} === '${name}'`;
}

const KIND_TESTS: { kind: Kind; template: Template }[] = [
  { kind: Kind.String, template: typeofIs('string') },
  { kind: Kind.Number, template: typeofIs('number') },
  { kind: Kind.Boolean, template: typeofIs('boolean') },
  { kind: Kind.Function, template: typeofIs('function') },
  { kind: Kind.BigInt, template: typeofIs('bigint') },
  { kind: Kind.Symbol, template: typeofIs('symbol') },
  { kind: Kind.Null, template: (value) => `${value} === null` },
  { kind: Kind.Undefined, template: (value) => `${value} === void 0` },
];

export const ALWAYS = 'true';

export const ANY: Template = () => ALWAYS;

/** For a type whose test runs a getter, or needs more than a line. */
const LEFT_TO_THE_ENGINE: Template[] = [];

const KEYWORD_TESTS: Record<Keyword, Template[]> = {
  any: [ANY],
  unknown: [ANY],
  void: [(value) => `${value} === void 0`],
  never: LEFT_TO_THE_ENGINE,
  truthy: [(value) => `!!${value}`],
  falsy: [(value) => `!${value}`],
  objectable: [(value) => `typeof ${value} === 'object' && ${value} !== null`],
  instance: LEFT_TO_THE_ENGINE,
  arguments: LEFT_TO_THE_ENGINE,
  integer: [(value) => `Number.isInteger(${value})`],
  natural: [(value) => `Number.isInteger(${value}) && ${value} >= 0`],
  finite: [(value) => `Number.isFinite(${value})`],
  primitive: [(value) => `typeof ${value} !== 'object' && typeof ${value} !== 'function'`],
  iterable: LEFT_TO_THE_ENGINE,
  thenable: LEFT_TO_THE_ENGINE,
  validdate: LEFT_TO_THE_ENGINE,
};

/** Commonest first. Only classes that every engine has, since the tests name them. */
export const GLOBAL_CLASSES: AnyFunction[] = [
  Object,
  Array,
  Date,
  RegExp,
  Error,
  TypeError,
  RangeError,
  SyntaxError,
  Map,
  Set,
  Promise,
  Function,
  WeakMap,
  WeakSet,
  ArrayBuffer,
  DataView,
  Uint8Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

const MAX_CLASSES_FOR_A_PATTERN = 4;

/** Tests for the kinds that a type accepts whole. */
export function kindTests(type: unknown): Template[] {
  const { kinds } = compile(type);
  return KIND_TESTS.filter(({ kind }) => (kinds & kind) !== 0).map(({ template }) => template);
}

// Asking for a key first shows V8 the value's shape, and lets it fold `getPrototypeOf` away. `in` runs no getter.
export function classTest(name: string): Template {
  const kind = name === 'Function' ? 'function' : 'object';
  return (value) =>
    `typeof ${value} === '${kind}' && ${value} !== null && 'constructor' in ${value} && ` +
    `Object.getPrototypeOf(${value}) === ${name}.prototype`;
}

/** Source that is true when one of the tests passes. */
export function printAlternatives(templates: Template[], value: string): string {
  if (templates.includes(ANY)) return ALWAYS;
  const tests = [...new Set(templates.map((template) => template(value)))];
  return tests.length > 1 ? `(${tests.join(' || ')})` : tests[0];
}

// `every` would pass over holes, and takes several times as long. An item that cannot be read is left to the engine.
function arrayTest(itemTests: Template[]): Template {
  return (value) =>
    `Array.isArray(${value}) && ((list) => { try { for (let index = 0; index < list.length; index++) { ` +
    `const item = list[index]; if (!(${printAlternatives(itemTests, 'item')})) return false; } } ` +
    `catch { return false; } return true; })(${value})`;
}

const findGlobalClass = (lowerName: string): AnyFunction | undefined =>
  GLOBAL_CLASSES.find(({ name }) => name.toLowerCase() === lowerName);

function nameTests(name: string): Template[] {
  if (isKeyword(name)) return KEYWORD_TESTS[name];
  const tests = kindTests(name);
  if (tests.length > 0) return tests;
  const known = findGlobalClass(name);
  return known ? [classTest(known.name)] : [];
}

const literalSource = (value: LiteralForm['value']): string =>
  typeof value === 'bigint' ? `${value}n` : JSON.stringify(value);

/** The tests for an expression, of which any one is enough. There may be none. */
export function nodeTests(node: TypeNode): Template[] {
  switch (node.type) {
    case 'name':
      return nameTests(node.name);
    case 'instanceof': {
      const known = findGlobalClass(node.name);
      return known ? [(value) => `${value} instanceof ${known.name}`] : [];
    }
    case 'literal':
      return [(value) => `${value} === ${literalSource(node.value)}`];
    case 'function':
      return [typeofIs('function')];
    case 'array': {
      const itemTests = nodeTests(node.item);
      return itemTests.length > 0 ? [arrayTest(itemTests)] : [];
    }
    case 'union':
      return node.members.flatMap(nodeTests);
    case 'reference':
    case 'set':
    case 'promise':
    case 'iterable':
    case 'record':
    case 'map':
    case 'tuple':
    case 'object':
    case 'bounded':
    case 'intersection':
      return LEFT_TO_THE_ENGINE;
  }
}

export function patternTests(pattern: RegExp): Template[] {
  const matcher = compile(pattern);
  const classes = GLOBAL_CLASSES.filter(({ prototype }) => accepts(matcher, Object.create(prototype)));
  const classTests = classes.slice(0, MAX_CLASSES_FOR_A_PATTERN).map(({ name }) => classTest(name));
  return [...kindTests(pattern), ...classTests];
}
