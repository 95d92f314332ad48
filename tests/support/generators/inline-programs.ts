// Generated programs that check values in every way that `inline` handles, and the values to run them on.
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import library from '../../../src/entries/main-callable.js';
import { withoutStacks } from '../calls.js';
import { Employee, Legacy, ODD, ORDINARY, Person } from '../values.js';
import { anySignature, anyType, numbers } from './types-and-signatures.js';

const BOUND = Employee.bind(null);
const TypedPerson = library.typed([], Person);
const isShort = (value) => typeof value !== 'string' || value.length < 3;
const evenSchema = {
  '~standard': {
    version: 1,
    vendor: 'test',
    validate: (value) => (typeof value === 'number' && value % 2 === 0 ? { value } : { issues: [{}] }),
  },
};

/** The exports of the module `given`, which the generated programs require. */
const GIVEN = {
  Person,
  Employee,
  Legacy,
  BOUND,
  TypedPerson,
  isShort,
  evenSchema,
  FunctionSchema: Object.assign(class FunctionSchema {}, evenSchema),
  Text: String,
  textInVariable: 'string',
  builtElsewhere: library.shape({ a: 'number' }),
  choicesElsewhere: library.oneOf(['a', 'b']),
  restElsewhere: library.rest('number'),
  noType: 5,
  messageInVariable: 'Given message.',
};

const POOL = [
  ...Object.values(ORDINARY),
  // The endless Proxy and the sparse array are slow to check. The Proxy has a test of its own.
  ...Object.entries(ODD).flatMap(([label, [value]]) => (/endless|sparse/.test(label) ? [] : [value])),
  Object.defineProperty(new TypeError(), 'constructor', { value: Error }),
  Object.defineProperty(new Employee(), '__proto__', { value: Person.prototype }),
  Object.assign([], { a: 1 }),
  Object.defineProperty(new Set([1]), Symbol.iterator, { value: () => ['text'].values() }),
  { a: 1, [Symbol('key')]: 'text' },
  new GIVEN.FunctionSchema(),
];

const pick = (items, next) => items[next() % items.length];

/** A type as source code. `make` gives values that mostly pass, and `declarations` go before the checks. */
const written = (source, make, parts = []) => ({
  source,
  make: (next) => (next() % 12 === 0 ? pick(POOL, next) : make(next)),
  declarations: parts.flatMap((part) => part.declarations),
});

const leaf = (source, ...values) =>
  written(source, (next) => {
    const value = pick(values, next);
    return typeof value === 'function' ? value() : value;
  });

const MEMBERS = [
  leaf('String', 'a'),
  leaf('Number', 1),
  leaf('Function', () => isShort),
  leaf('Object', {}),
  leaf('Array', []),
  leaf('Date', () => new Date(), ORDINARY.date),
  leaf('Error', () => new Error(), new TypeError()),
  leaf('URL', ORDINARY.url),
  leaf('null', null),
  leaf('undefined', undefined),
  ...['Person', 'Employee', 'BOUND', 'TypedPerson'].map((name) => leaf(name, new Person(), new Employee())),
  leaf('Legacy', new Legacy()),
  leaf('Text', 'a'),
  leaf('evenSchema', 2, 3),
  leaf('FunctionSchema', 2, new GIVEN.FunctionSchema()),
  leaf('given.builtElsewhere', { a: 1 }),
  leaf('choicesElsewhere', 'a', 'c'),
  leaf('instanceOf(Error)', new TypeError()),
  leaf('instanceOf(Person)', new Employee()),
  leaf("oneOf([1, -2, 'a', null, undefined, 3n, true])", 1, -2, 2, 'a', null, 3n),
  leaf("where('string', /^a/g)", 'ab', 'b'),
  leaf("where('any', isShort, 'short')", 'a', 'long'),
  leaf("where('number', (number) => number > 0, 'positive')", 1, -1),
];

const TEXTS = [
  leaf("''", 1),
  leaf("'|'", 1),
  leaf("'date|validdate'", () => new Date(), new Date(NaN)),
  leaf("'validdate'", () => new Date(), new Date(NaN), ODD['fake date'][0]),
  ...['arguments', 'instance', 'primitive', 'objectable', 'iterable', 'thenable', 'falsy', 'finite'].map(
    (word) => leaf(`'${word}'`, ...POOL.map((value) => () => value)),
  ),
  leaf("'asyncfunction|buffer|url|legacy'", () => async () => {}, ORDINARY.buffer, new Legacy()),
  leaf("'instanceof Person'", new Employee()),
  leaf("'1e999'", Infinity, null),
  leaf("'{ a: NaN, b: 1 } | { a: -Infinity }'", { a: NaN, b: 1 }, { a: NaN }, { a: -Infinity }, { a: 1 }),
  leaf("'Record<PropertyKey, number>'", { a: 1 }, { a: 1, [Symbol()]: 'text' }),
  leaf("'[string, ...number[], boolean]'", ['a', true], ['a', 1, 2, false], ['a', 1], [true]),
  leaf("'{ length?: number, a?: number }'", [], { a: 1 }, () => isShort),
  leaf("'{ size: number }.size > 0'", { size: 1 }, new Set([1]), { size: 0 }),
  ...['/^(String|Date)$/', '/Error$/', '/function/i', '/^Function$/', '/truthy/y', '/./g', '/^Pers/'].map(
    (pattern) =>
      leaf(
        pattern,
        'a',
        () => new Date(),
        new RangeError(),
        () => isShort,
        new Person(),
      ),
  ),
  leaf('textInVariable', 'a'),
];

const MISTAKES = [
  "'a b'",
  'noType',
  'restElsewhere',
  "'...number'",
  "['string']",
  'anyOf()',
  'instanceOf(isShort)',
];

const fromGrammar = anyType.map(({ text, make }) => written(JSON.stringify(text), make));

const some = (next, make) => Array.from({ length: next() % 4 }, make);

const listOf = (types) => types.map(({ source }) => source).join(', ');

const either = (open, close) => (members) =>
  written(
    `${open}${listOf(members)}${close}`,
    (next) => (members.length ? pick(members, next).make(next) : 1),
    members,
  );

function objectOf(properties) {
  const entries = Object.entries(properties);
  return written(
    `{ ${entries.map(([key, { source }]) => `${JSON.stringify(key)}: ${source}`).join(', ')} }`,
    (next) => ({
      ...Object.fromEntries(entries.map(([key, type]) => [key, type.make(next)])),
      ...(next() % 4 === 0 && { extra: 1 }),
    }),
    Object.values(properties),
  );
}

const around = (inner, spell, make = inner.make) => written(spell(inner.source), make, [inner]);

/** The same type, declared as a variable and used by its name. */
function held([type, keyword]) {
  const name = `held${fc.hash(type.source)}`;
  return {
    ...type,
    source: name,
    declarations: [...type.declarations, { name, keyword, value: type.source }],
  };
}

function treeOf(type, next, depth = 0) {
  const node = { a: type.make(next), kids: [] };
  if (depth < 2) node.kids = some(next, () => treeOf(type, next, depth + 1));
  if (next() % 10 === 0) node.kids.push(node);
  return node;
}

const DEFINITIONS = [
  (type) => around(type, (source) => `define('Given', { Given: ${source} })`),
  (type) =>
    around(
      type,
      (source) => `define('{ a: A, kids: this[] }', { A: ${source} })`,
      (next) => treeOf(type, next),
    ),
  (type) =>
    around(
      type,
      (source) => `define('Node', { Node: '{ a: A, kids: Kids }', Kids: 'Node[]', A: ${source} })`,
      (next) => treeOf(type, next),
    ),
  (type) =>
    around(
      type,
      (source) => `define('Record<Key, A>', { A: ${source}, Key: '"a"|"b"' })`,
      (next) => ({ a: type.make(next), ...(next() % 3 && { b: type.make(next) }) }),
    ),
  () => leaf("define('Record<Key, number>', { Key: choicesElsewhere })", { a: 1, b: 2 }, { a: 1 }),
];

const MESSAGES = [
  "'Own message.'",
  '(report) => `Not ${report.actual}.`',
  'function ({ expected }) { return expected; }',
  'messageInVariable',
  'given.messageInVariable',
  '`${messageInVariable}!`',
];

const message = fc.oneof(
  { weight: 15, arbitrary: fc.constantFrom(...MESSAGES) },
  fc.constantFrom('noType', 'null'),
);

const withAnyMessage = (arbitrary) =>
  fc
    .tuple(arbitrary, message)
    .map(([inner, text]) => around(inner, (source) => `withMessage(${source}, ${text})`));

const keyword = fc.constantFrom('const', 'var');
const maybeHeld = (arbitrary) => fc.oneof({ weight: 2, arbitrary }, fc.tuple(arbitrary, keyword).map(held));

const { type, properties } = fc.letrec((tie) => ({
  properties: fc.dictionary(fc.constantFrom('a', 'b', 'x-y'), tie('type'), { maxKeys: 3 }).map(objectOf),
  type: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.oneof(fromGrammar, fc.constantFrom(...MEMBERS), fc.constantFrom(...TEXTS)) },
    fc.array(fc.constantFrom(...MEMBERS), { maxLength: 3 }).map(either('[', ']')),
    fc.array(tie('type'), { minLength: 1, maxLength: 3 }).map(either('anyOf(', ')')),
    tie('type').map((item) =>
      around(
        item,
        (source) => `arrayOf(${source})`,
        (next) => some(next, () => item.make(next)),
      ),
    ),
    fc
      .tuple(tie('type'), fc.nat(19))
      .map(([inner, roll]) =>
        roll < MISTAKES.length / 2 ? leaf(MISTAKES[fc.hash(inner.source) % MISTAKES.length], 1) : inner,
      )
      .map((inner) =>
        around(
          inner,
          (source) => `optional(${source})`,
          (next) => (next() % 2 ? undefined : inner.make(next)),
        ),
      ),
    fc
      .tuple(tie('properties'), fc.constantFrom('', ', { exact: true }'))
      .map(([object, options]) => around(object, (source) => `shape(${source}${options})`)),
    fc.tuple(tie('type'), fc.constantFrom(...DEFINITIONS)).map(([inner, define]) => define(inner)),
    withAnyMessage(tie('type')),
    fc.tuple(tie('type'), keyword).map(held),
  ),
}));

const plainRest = fc.oneof(
  type.map((item) => around(item, (source) => `rest(${source})`)),
  anyType.map(({ text, make }) => written(JSON.stringify(`...${text}`), make)),
  fc.constant(leaf('restElsewhere', 1)),
);

const restType = fc.oneof(plainRest, maybeHeld(withAnyMessage(plainRest)));

/** A list of parameter types, whose `make` gives all the arguments of a call. */
const list = fc
  .tuple(fc.array(type, { maxLength: 3 }), fc.option(restType, { freq: 2 }))
  .map(([fixed, rest]) => {
    const types = rest ? [...fixed, rest] : fixed;
    return {
      ...written(`[${listOf(types)}]`, undefined, types),
      make: (next) => [...fixed.map(({ make }) => make(next)), ...some(next, () => rest?.make(next))],
    };
  });

const parameters = maybeHeld(
  fc.oneof(
    list,
    anySignature.map(({ text, make }) => ({ source: JSON.stringify(text), make, declarations: [] })),
    type.map((given) => ({
      ...around(given, (source) => `signature('f(a: A, b?: this): A|null; f(a: null)', { A: ${source} })`),
      make: (next) => [given.make(next), next() % 2 ? undefined : pick(POOL, next)],
    })),
  ),
);

function programOf({ parameters, type, properties }) {
  const all = [parameters, type, properties].flatMap(({ declarations }) => declarations);
  const declarations = [...new Map(all.map((each) => [each.name, each])).values()];
  return `const typeofArguments = require('typeof-args');
const { ${Object.keys(library)
    .filter((name) => name !== 'default' && name !== 'typeofArguments')
    .sort()} } = typeofArguments;
const given = require('given'), { ${Object.keys(GIVEN)} } = given;
${declarations.map(({ keyword, name, value }) => `${keyword} ${name} = ${value};`).join('\n')}
const settle = (result, value) => Object.is(result, value) || result.then(() => 'a promise');
return {
  parameters: [
    function (a, b, c) { 'use strict'; return typeofArguments(arguments, ${parameters.source}); },
    function (a) { return typeofArguments(arguments, ${parameters.source}, () => {}); },
    (...list) => typeofArguments(list, ${parameters.source}),
    (a, b) => typeofArguments([a, b], ${parameters.source}),
    (...list) => typeofArguments(list.slice(), ${parameters.source}),
    (...list) => typed(${parameters.source}, (first) => first)(...list) === list[0],
    (...list) => typed(${parameters.source}, () => 1, { exact: true })(...list),
  ],
  type: [
    (value) => assertType(value, ${type.source}, 'label'),
    (value) => ofType({ value }.value, ${type.source}),
    (value) => settle(typed([], () => value, { returns: ${type.source} })(), value),
    (value) => settle(typed(signature('(): Promise<A>', { A: ${type.source} }), async () => value)()),
  ],
  properties: [(value) => typeofProperties(value, ${properties.source})],
};`;
}

export const anyCase = fc
  .record({ parameters, type, properties: maybeHeld(properties), numbers })
  .map((parts) => ({ ...parts, source: programOf(parts), [fc.toStringMethod]: () => programOf(parts) }));

const ROWS = 10;

/** The arguments for each kind of check in a case. */
export function rowsFor({ numbers, parameters, type, properties }) {
  const next = numbers.start();
  const rows = (make) => Array.from({ length: ROWS }, make);
  const withRandomArgument = (row) =>
    next() % 5 === 0 ? row.toSpliced(next() % 4, 1, pick(POOL, next)) : row;
  return {
    parameters: rows(() => withRandomArgument(parameters.make(next))),
    type: rows(() => [type.make(next)]),
    properties: rows(() => [properties.make(next)]),
  };
}

async function outcomeOf(run) {
  try {
    return `returned ${await withoutStacks(run)}`;
  } catch (error) {
    return `threw ${error}`;
  }
}

/** The outcome of each check on each row, how many passed, and how many of those never reached the library. */
export async function runCase(code, rows) {
  let calls = 0;
  const counted =
    (fn) =>
    (...args) => (calls++, fn(...args));
  const typed = (types, fn, options, fastPath) => {
    const noting = (test) => test && ((...args) => test(...args) || (calls++, false));
    if (!fastPath) calls++;
    return library.typed(types, fn, options, {
      takes: noting(fastPath?.takes),
      gives: noting(fastPath?.gives),
    });
  };
  const { assertType, typeofProperties } = library;
  const spied = Object.assign(counted(library), library, {
    assertType: counted(assertType),
    typeofProperties: counted(typeofProperties),
    typed,
  });

  const outcomes = [];
  const tally = { passed: 0, byFastPath: 0 };
  const loading = await outcomeOf(async () => {
    const checks = compileFunction(code, ['require'])((name) => (name === 'given' ? GIVEN : spied));
    for (const [kind, functions] of Object.entries(checks)) {
      for (const [index, check] of functions.entries()) {
        for (const [number, row] of rows[kind].entries()) {
          const before = calls;
          const outcome = await outcomeOf(() => check(...row));
          outcomes.push(`${kind}[${index}], row ${number}: ${outcome}`);
          if (/^(threw|returned false)/.test(outcome)) continue;
          tally.passed++;
          if (calls === before) tally.byFastPath++;
        }
      }
    }
  });
  return { outcomes: [loading, ...outcomes], ...tally };
}
