// Programs that check each call twice: by derived code, and by a signature with the same text.
//
// The two differ by design where the compiler and a signature do, as docs/derived-types.md lists. So there are no boxed
// primitives, holes, throwing getters, `undefined` in a record, `object`, or overloads of different lengths.
import fc from 'fast-check';
import { wrappedTypes } from './annotations.js';
import { derive, withoutTypes } from '../derived.js';

const NAMES = {
  User: '{ id: number; name: string; tags?: string[] }',
  Tree: '{ id: number; kids: Tree[] }',
  Circle: "{ kind: 'circle'; radius: number }",
  Square: "{ kind: 'square'; side: number }",
  Link: '{ next: Link | null; mark?: 1 | 2 }',
};

const OTHER_VALUES = [
  ...[
    "'a'",
    "'z'",
    '0',
    '7',
    'NaN',
    'true',
    'false',
    '1n',
    'Symbol()',
    'null',
    '[]',
    '[1]',
    "['a', 1]",
    '[[]]',
  ],
  ...['({})', '({ a: 1 })', "({ a: 'a', b: 'b' })", "({ kind: 'oval' })", "({ 'two words': null })"],
  ...['Object.create(null)', '(() => {})', '(async () => {})', '(function* () {})()', 'new (class {})()'],
  ...['(function () { return arguments; })()', 'new Point()', 'new Date()', '/a/'],
  ...["new TypeError('e')", 'new Map([[1, 1]])', 'new Set([null])', 'new Uint8Array(1)', 'Promise.resolve()'],
  ...['[].values()', 'new (class Pixel extends Point {})()', 'new (class Later extends Date {})()'],
  'Object.create({ constructor: Date })',
];

const leaf = (text, ...values) => ({ text, values });

const chain = (length, end) => `${'({ next: '.repeat(length)}${end}${' })'.repeat(length)}`;

const LEAVES = [
  ...[leaf('string', "'a'"), leaf('number', '1'), leaf('boolean', 'true'), leaf('bigint', '1n')],
  ...[
    leaf('null', 'null'),
    leaf('symbol', 'Symbol()'),
    leaf('unknown', '1'),
    leaf("'a'", "'a'"),
    leaf('7', '7'),
  ],
  ...[leaf("'a' | 'b' | 'c' | 'd' | 'e' | 0", "'e'", '0'), leaf('true', 'true'), leaf('Function', 'Point')],
  ...[leaf('Date', 'new Date()'), leaf('RegExp', '/a/'), leaf('Error', "new RangeError('e')")],
  ...[
    leaf('Uint8Array', 'new Uint8Array(1)'),
    leaf('Point', 'new Point()'),
    leaf('Promise<number>', 'Promise.resolve()'),
  ],
  leaf('{ run(times: number): void }', '({ run() {} })', '({ run: 1 })'),
  leaf('User', "({ id: 1, name: 'n' })", "({ id: 1, name: 'n', tags: ['a', 2] })", '({ id: 1 })'),
  leaf(
    'Tree',
    '({ id: 1, kids: [{ id: 2, kids: [] }] })',
    "({ id: 1, kids: [{ id: 2, kids: [{ id: '3' }] }] })",
  ),
  leaf('Link', chain(3, 'null'), chain(30, '1'), '({ next: null, mark: 3 })'),
  leaf(
    'Circle | Square',
    "({ kind: 'circle', radius: 1 })",
    "({ kind: 'square', radius: 1 })",
    '({ side: 1 })',
  ),
];

/** Whether `[]` can follow this type with no parentheses. */
const isTight = (type) => /^[\w']+$|^[^|]*[\]>}]$/.test(type);

const WRAPPERS = [
  [(type) => (isTight(type) ? `${type}[]` : `Array<${type}>`), (value) => `[${value}]`],
  [(type) => `[number, ${type}]`, (value) => `[1, ${value}]`],
  [(type) => `[first: string, second?: ${type}]`, (value) => `['a', ${value}]`],
  [(type) => `[string, ...Array<${type}>, boolean]`, (value) => `['a', ${value}, true]`],
  [(type) => `{ a: ${type} }`, (value) => `({ a: ${value} })`],
  [(type) => `{ a?: ${type}, b?: number }`, (value) => `({ a: ${value} })`],
  [(type) => `{ b: string; 'c-d': ${type} }`, (value) => `({ b: 'b', 'c-d': ${value} })`],
  [(type) => `{ kind: 'circle'; a: ${type} }`, (value) => `({ kind: 'circle', a: ${value} })`],
  [(type) => `{ kind?: 'oval'; b: ${type} }`, (value) => `({ kind: 'oval', b: ${value} })`],
  [(type) => `Record<string, ${type}>`, (value) => `({ ${'long'.repeat(20)}: ${value} })`],
  [(type) => `{ [key: string]: ${type} }`, (value) => `({ 'two words': ${value} })`],
  [(type) => `Set<${type}>`, (value) => `new Set([${value}])`],
  [(type) => `Map<string, ${type}>`, (value) => `new Map([['a', ${value}]])`],
];

// No union mixes these two kinds of member, since the errors would differ. Where no tag fits, derived code lists all
// the tags, but a signature names only one if the union also has a member that can only fail as a whole.
const hasTag = ({ text }) => /^(\{ kind|Circle)/.test(text);
const isWholeOrNothing = ({ text }) => /^(Point|Promise)|unknown/.test(text);

/** Derived code truncates the text of a longer type in its message. */
const MAX_TEXT = 280;

const { type } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3, depthSize: 'medium' },
    fc.constantFrom(...LEAVES),
    tie('wrapped'),
    tie('wrapped'),
    tie('union'),
  ),
  wrapped: wrappedTypes(WRAPPERS, tie('type'), OTHER_VALUES),
  union: fc
    .uniqueArray(fc.oneof(fc.constantFrom(...LEAVES), tie('wrapped')), {
      minLength: 2,
      maxLength: 3,
      selector: ({ text }) => text,
    })
    .filter((members) => !members.some(hasTag) || !members.some(isWholeOrNothing))
    .map((members) => ({
      text: members.map(({ text }) => text).join(' | '),
      values: members.flatMap(({ values }) => values),
    })),
}));

/** Each form gives the parameter lists that use a type, and the arguments of a call that passes a value. */
const FORMS = [
  { overloads: (text) => [`value: ${text}`], call: (value) => value },
  { overloads: (text) => [`first: string, value?: ${text}`], call: (value) => `'a', ${value}` },
  { overloads: (text) => [`first: string, ...values: Array<${text}>`], call: (value) => `'a', ${value}` },
  {
    overloads: (text) => ['first: number, second: User', `first: string | number, value: ${text}`],
    call: (value) => `1, ${value}`,
  },
];

export const comparisonCase = fc.record({
  type: type.filter(({ text }) => text.length <= MAX_TEXT),
  form: fc.constantFrom(...FORMS),
  otherValues: fc.shuffledSubarray(OTHER_VALUES, { minLength: 6, maxLength: 6 }),
});

function declare(name, overloads) {
  if (overloads.length === 1) return `export function ${name}(${overloads[0]}) {}`;
  return `${overloads.map((parameters) => `export function ${name}(${parameters});`).join(' ')} export function ${name}() {}`;
}

const RUNNER = `
exports = module.exports;
const { signature } = require('typeof-args');
const FIELDS = ['message', 'code', 'index', 'functionName', 'parameter', 'path', 'actual', 'expected', 'hint'];
function outcomeOf(call) {
  try {
    call();
    return 'passes';
  } catch (error) {
    return { isTypeError: error instanceof TypeError, keys: Object.keys(error).sort(), ...Object.fromEntries(FIELDS.map((key) => [key, error[key]])) };
  }
}
const realm = require('node:vm').createContext();
const inRealm = (source) => require('node:vm').runInContext('(Point) => ' + source, realm)(exports.Point);
exports.run = (isForeign) => CASES.flatMap(({ name, text, calls }) => {
  const built = signature(text, { ...NAMES, Point: exports.Point });
  return calls.map(([source, make]) => {
    const args = isForeign ? inRealm(source) : make(exports.Point);
    const derived = outcomeOf(() => exports[name](...args));
    return { text, source, derived, bySignature: outcomeOf(() => require('typeof-args')(args, built)) };
  });
});`;

/** CommonJS whose `run` gives both outcomes of each call. `run(true)` makes the values in another realm. */
export function comparisonProgram(cases, deriveChecks = derive) {
  const all = cases.map(({ type: { text, values }, form, otherValues }, index) => ({
    name: `f${index}`,
    overloads: form.overloads(text),
    sources: [...values, ...otherValues, 'undefined'].map((value) => `[${form.call(value)}]`),
  }));
  const source = [
    'export class Point { norm() {} }',
    ...Object.entries(NAMES).map(([name, text]) => `type ${name} = ${text};`),
    ...all.map(({ name, overloads }) => declare(name, overloads)),
  ].join('\n');
  const listed = all.map(({ name, overloads, sources }) => {
    const text = overloads.map((parameters) => `${name}(${parameters})`).join('; ');
    const calls = sources.map((each) => `[${JSON.stringify(each)}, (Point) => ${each}]`);
    return `{ name: '${name}', text: ${JSON.stringify(text)}, calls: [${calls}] }`;
  });
  const derived = withoutTypes(deriveChecks(source, 'comparisons.ts').code);
  return `${derived}\nconst NAMES = ${JSON.stringify(NAMES)};\nconst CASES = [${listed.join(',\n')}];\n${RUNNER}`;
}
