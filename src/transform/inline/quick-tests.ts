// Source for tests that only ever say "certainly valid". Whatever they miss goes on to the engine.
import { Form, parse, Arity, type Term } from '../../expression/parser.js';
import { compile } from '../../match/compile.js';
import { Kind } from '../../value/kinds.js';
import { accepts } from '../../match/matcher.js';
import type { AnyFunction } from '../../infer/type.js';
import type { Scopes } from '../source/scopes.js';
import { type Node, stringValue, unwrap } from '../source/syntax.js';

/** Source that tests the value which the given source reads. */
type Template = (value: string) => string;

const typeofIs =
  (name: string): Template =>
  (value) =>
    `typeof ${value} === '${name}'`;

const KIND_TESTS = new Map<number, Template>([
  [Kind.String, typeofIs('string')],
  [Kind.Number, typeofIs('number')],
  [Kind.Boolean, typeofIs('boolean')],
  [Kind.Function, typeofIs('function')],
  [Kind.BigInt, typeofIs('bigint')],
  [Kind.Symbol, typeofIs('symbol')],
  [Kind.Null, (value) => `${value} === null`],
  [Kind.Undefined, (value) => `${value} === void 0`],
]);

const ANY: Template = () => 'true';

const KEYWORD_TESTS = new Map<string, Template>([
  ['any', ANY],
  ['truthy', (value) => `!!${value}`],
  ['falsy', (value) => `!${value}`],
  ['objectable', (value) => `typeof ${value} === 'object' && ${value} !== null`],
  ['primitive', (value) => `typeof ${value} !== 'object' && typeof ${value} !== 'function'`],
  ['integer', (value) => `Number.isInteger(${value})`],
  ['natural', (value) => `Number.isInteger(${value}) && ${value} >= 0`],
  ['finite', (value) => `Number.isFinite(${value})`],
]);

// Commonest first. Only classes that every engine has, since the tests name them.
const CLASSES: AnyFunction[] = [
  ...[Object, Array, Date, RegExp, Error, TypeError, RangeError, SyntaxError, Map, Set, Promise, Function],
  ...[
    WeakMap,
    WeakSet,
    ArrayBuffer,
    DataView,
    Uint8Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
  ],
];
const PRIMITIVE_CLASSES: AnyFunction[] = [String, Number, Boolean, BigInt, Symbol, Function];

const MOST_CLASSES_FOR_A_PATTERN = 4;

const GLOBALS_USED = new RegExp(`\\b(Number|${CLASSES.map(({ name }) => name).join('|')})\\b`, 'g');

const kindTests = (type: unknown): Template[] =>
  [...KIND_TESTS].filter(([kind]) => compile(type).kinds & kind).map(([, template]) => template);

// Asking for a key first shows V8 the value's shape, and lets it fold `getPrototypeOf` away. `in` runs no getter.
const classTest =
  (name: string): Template =>
  (value) =>
    `typeof ${value} === '${name === 'Function' ? 'function' : 'object'}' && ${value} !== null && 'constructor' in ${value} && ` +
    `Object.getPrototypeOf(${value}) === ${name}.prototype`;

function anyOf(templates: Template[], value: string): string {
  if (templates.includes(ANY)) return 'true';
  const tests = [...new Set(templates.map((template) => template(value)))];
  return tests.length > 1 ? `(${tests.join(' || ')})` : tests[0];
}

// `every` would pass over holes, and takes several times as long. An item that cannot be read is left to the engine.
const arrayTest =
  (itemTests: Template[]): Template =>
  (value) =>
    `Array.isArray(${value}) && ((list) => { try { for (let index = 0; index < list.length; index++) { ` +
    `const item = list[index]; if (!(${anyOf(itemTests, 'item')})) return false; } } ` +
    `catch { return false; } return true; })(${value})`;

function termTests([kind, text, , items]: Term): Template[] {
  if (items) {
    const itemTests = items.flatMap(termTests);
    return itemTests.length ? [arrayTest(itemTests)] : [];
  }
  if (kind === Form.Literal) return [(value) => `${value} === ${JSON.stringify(text)}`];

  const known = CLASSES.find(({ name }) => name.toLowerCase() === text);
  if (kind === Form.Instanceof) return known ? [(value) => `${value} instanceof ${known.name}`] : [];
  if (KEYWORD_TESTS.has(text)) return [KEYWORD_TESTS.get(text)!];
  const kinds = kindTests(text);
  return known && !kinds.length ? [classTest(known.name)] : kinds;
}

function expressionTests(source: string): Template[] {
  const [terms, arity] = parse(source || 'any');
  return arity === Arity.Rest ? [] : terms.flatMap(termTests);
}

function patternTests(pattern: RegExp): Template[] {
  const classes = CLASSES.filter(({ prototype }) => accepts(compile(pattern), Object.create(prototype)));
  return [
    ...kindTests(pattern),
    ...classes.slice(0, MOST_CLASSES_FOR_A_PATTERN).map(({ name }) => classTest(name)),
  ];
}

interface Member {
  tests: Template[];
  /** Proves that a name holds a class, and not some other kind of type. */
  guard?: string;
}

function memberTests(type: Node | null, scopes: Scopes): Member | undefined {
  if (type?.type === 'Literal' && type.raw === 'null') return { tests: kindTests(null) };
  if (type?.type !== 'Identifier') return undefined;
  const { name } = type;
  if (scopes.isGlobal(type)) {
    if (name === 'undefined') return { tests: kindTests(undefined) };
    const primitive = PRIMITIVE_CLASSES.find((known) => known.name === name);
    if (primitive) return { tests: kindTests(primitive) };
    if (CLASSES.some((known) => known.name === name)) return { tests: [classTest(name)] };
  } else if (!/^(ClassName|FunctionName|ImportBinding)$/.test(scopes.variableOf(type)?.defs[0]?.type ?? '')) {
    return undefined;
  }
  return {
    tests: [(value) => `${classTest(name)(value)} && ${name}.prototype.constructor === ${name}`],
    guard: `typeof ${name} === 'function' && !${name}['~standard']`,
  };
}

function membersOf(type: Node, scopes: Scopes): (Member | undefined)[] {
  const source = stringValue(type);
  try {
    if (source !== undefined) return [{ tests: expressionTests(source) }];
    if ('regex' in type) return [{ tests: patternTests(new RegExp(type.regex.pattern, type.regex.flags)) }];
  } catch {
    // A malformed type is left for the call to report.
    return [undefined];
  }
  if (type.type !== 'ArrayExpression') return [memberTests(type, scopes)];
  return type.elements.length ?
      type.elements.map((member) => memberTests(member, scopes))
    : [{ tests: [ANY] }];
}

/** A test of `value` for a type that the source spells out, if there is a quick one. */
export function quickTest(type: Node, value: string, scopes: Scopes): string | undefined {
  const members = membersOf(unwrap(type), scopes);
  if (!members.every((member) => !!member)) return undefined;
  const tests = members.flatMap((member) => member.tests);
  if (!tests.length) return undefined;

  const test = [...members.flatMap((member) => member.guard ?? []), anyOf(tests, value)].join(' && ');
  return test.match(GLOBALS_USED)?.some((name) => scopes.isShadowed(name, type)) ? undefined : test;
}
