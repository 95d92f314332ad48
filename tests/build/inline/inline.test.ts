import { readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import original from 'typeof-arguments';
import { describe, expect, test, vi } from 'vitest';
import * as z from 'zod';
import library from '../../../src/entries/main-callable.js';
import { outcomeOf } from '../../support/calls.js';
import { load as loadCommonJs, toCommonJs } from '../../support/derived.js';
import { createProject } from '../../support/project.js';
import { behaviourOf, inline, PRELUDE } from '../../support/strip-and-inline.js';
import { Employee, ODD, ORDINARY, Person } from '../../support/values.js';

const load = (source, modules) => behaviourOf(source, modules).returned;

const IMPORTS = `${PRELUDE}const { anyOf, arrayOf, define, instanceOf, oneOf, rest, signature, where } = typeofArguments;
const Person = require('person');\n`;

/** A stand-in for the library that checks nothing, and records each call that the inlined fast path did not settle. */
function spyOnLibrary() {
  const reached = vi.fn();
  const typed =
    (types, fn, options, fastPath) =>
    (...args) =>
      fastPath?.takes(...args) || reached();
  const spied = Object.assign(reached, library, { assertType: reached, typeofProperties: reached, typed });
  return { spied, reached };
}

/** Loads the inlined source, and records each check that reaches the library. */
function loadSpied(source) {
  const { code, notes } = inline(IMPORTS + source);
  expect(notes).toEqual([]);
  const { spied, reached } = spyOnLibrary();
  return { check: load(code, { 'typeof-args': spied, person: Person }), reached };
}

test.each([
  ["'string|null'", null],
  ["'integer?'", undefined],
  ["'object'", {}],
  ["'(string|date)[]'", ['a', new Date()]],
  ['\'"asc"|"desc"\'', 'desc'],
  ["'instanceof Error'", new TypeError()],
  ['/Error$/', new RangeError()],
  ['/^Person$/', new Person()],
  ['[Date, null]', new Date()],
  ['Number', 1],
  ['Person', new Person()],
  ["'person'", new Person()],
  [
    "'instance & iterable & thenable'",
    new (class extends Map {
      then() {}
    })(),
  ],
  ["'200|-0.5|true|5n'", -0.5],
  ["'Array<(a: 1) => void>'", [() => {}]],
  ["'{ a: { b?: 1 }, c: [string, ...validdate[]] }'", { a: {}, c: ['a', new Date()] }],
  ["'Record<string, Map<string, Set<1>>>'", { a: new Map([['b', new Set([1])]]) }],
  ["'1 <= string[].length <= 2'", ['a']],
  ["'0 < number < 1'", 0.5],
  ["'NaN|null'", NaN],
  ["'integer|Infinity'", Infinity],
  ["'-1e999'", -Infinity],
  ["'{ tag: NaN } | { tag: -Infinity }'", { tag: NaN }],
  ["'0 <= number < Infinity'", 1],
  ["'integer <= Infinity'", 1],
  ["'...string'", 'a'],
  ["withMessage('string', 'Text.')", 'a'],
  ['withMessage(Person, (report) => report.message.trim())', new Person()],
  ["withMessage('...string', `${Person.name}.`)", 'a'],
  ["rest(shape({ a: optional(withMessage('1', Person.name)) }))", { a: 1 }],
  ["define('A[]', { A: withMessage(withMessage('1', 'Inner.'), 'Outer.') })", [1]],
  ["shape({ a: optional(arrayOf(oneOf([1, 'b']))) }, { exact: true })", { a: [1, 'b'] }],
  ["rest(anyOf(instanceOf(Person), where('string', /^a/)))", new Employee()],
  [
    "define('{ owner: Person, kids: this[] }', { Person })",
    { owner: new Employee(), kids: [{ owner: new Person(), kids: [] }] },
  ],
])('a good value for %s never reaches the library', (type, value) => {
  for (const declared of [`const T = ${type}; return`, 'return']) {
    const used = declared === 'return' ? type : 'T';
    const { check, reached } = loadSpied(
      `${declared} function (a) { typeofArguments(arguments, [${used}]); };`,
    );
    check(value);
    expect(reached).not.toHaveBeenCalled();
    check(Symbol());
    expect(reached).toHaveBeenCalledOnce();
  }
});

test.each([
  "function (a, b) { typeofArguments(arguments, 'f(a: string, b?: Person)'); }",
  "function (a) { typeofArguments(arguments, 'f(a: number); f(a: string, ...b: object[])'); }",
  "function (a, b) { typeofArguments(arguments, signature('f(a: A, b: Person)', { A: 'string', Person })); }",
  "(a, b) => { typeofProperties({ a, b }, { a: 'string', b: instanceOf(Person) }); }",
  "(a, b) => { assertType({ a }.a, 'string', `the ${a?.length}`); }",
  "(...all) => { const list = all.slice(); typeofArguments(list, ['string', 'employee']); }",
])('a good call of %s never reaches the library', (fn) => {
  const { check, reached } = loadSpied(`return ${fn};`);
  check('a', new Employee());
  expect(reached).not.toHaveBeenCalled();
  check(null, new Employee());
  expect(reached).toHaveBeenCalledOnce();
});

describe('typed', () => {
  test.each([
    ["typed(['{ id: number }'], (a) => 1)", ['takes']],
    ["typed('(a: { id: number }, ...b: string[]): number', (a) => 1,)", ['takes', 'gives']],
    ["typed('(a: string); (a: { id: number })', (a) => 1 /* , */)", ['takes']],
    ["typed(['any'], (a) => a, { returns: shape({ id: Number }) })", ['takes', 'gives']],
    ["typed([withMessage('{ id: number }', (report) => report.message)], (a) => 1)", ['takes']],
    [
      "typed(['any'], async (a) => a, { returns: withMessage('Promise<{ id: number }>', (report) => report.message) })",
      ['takes', 'gives'],
    ],
    ["typed('(a: any): Promise<{ id: number }>', async (a) => a)", ['takes', 'gives']],
  ])('%s is decided by its fast path', async (fn, expected) => {
    const passed = [];
    const noting = ([name, test]) => [name, (...args) => test(...args) && passed.push(name) > 0];
    const typed = (types, inner, options, fastPath) =>
      library.typed(types, inner, options, Object.fromEntries(Object.entries(fastPath).map(noting)));
    const wrapper = load(inline(`${PRELUDE}return ${fn};`).code, { 'typeof-args': { ...library, typed } });

    // If the check fell through to the library, the getter would run a second time.
    const read = vi.fn(() => 1);
    await wrapper(Object.defineProperty({}, 'id', { get: read }));
    expect([passed, read.mock.calls.length]).toEqual([expected, 1]);
    await expect(async () => wrapper({ id: '1' })).rejects.toThrow(/^Invalid (argument|return value)/);
  });

  test('trusts no var that was not set yet', () => {
    const source = `${PRELUDE}const early = make(); var T = 'string'; function make() { return typed([T], () => 1); }
      return [early, make()].map((fn) => () => fn('a'));`;
    expect(load(inline(source).code).map(outcomeOf)).toEqual([
      { threw: expect.any(String) },
      { returned: 1 },
    ]);
  });

  test('goes by what its types were when it was called', () => {
    const source = `${PRELUDE}let Kind = class A {}; const First = Kind;
      const make = (Given) => typed([shape({ Given })], () => 'passed');
      const byVariable = typed([Kind], () => 'passed'), [forFirst, forDate] = [make(First), make(Date)];
      Kind = class B {};
      return [() => byVariable(new Kind()), () => byVariable(new First()),
        () => forDate({ Given: new First() }), () => forFirst({ Given: new First() })];`;
    const { code, changed } = inline(source);
    expect([changed, load(code).map(outcomeOf)]).toEqual([2, load(source).map(outcomeOf)]);
  });
});

describe('schemas and predicates', () => {
  const run = (code, ...args) => {
    const { returned, logged } = behaviourOf(code, { 'typeof-args': library, zod: z });
    return { ...outcomeOf(() => returned(...args)), logged };
  };

  test.each([
    "return function (a, b) { return typeofArguments(arguments, [where('any', log, 'x'), 'string']); }",
    "return function (a, b) { return typeofArguments(arguments, [require('zod').any().refine(log), 'string']); }",
    "const T = shape({ a: where('any', (a) => log(a), 'x'), b: 'string' }); return (a, b) => assertType({ a, b }, T);",
    "const A = where('any', log, 'x'); return typed(signature('f(a: A, b: string)', { A }), () => {});",
  ])('run once for a valid call, which never reaches the library: %s', (body) => {
    const source = IMPORTS + body;
    const { code, kept } = inline(source);
    expect(kept).toBe(0);
    expect(run(code, 1, 'b')).toEqual({ ...run(source, 1, 'b'), logged: [1] });
    expect(run(code, 0, 'b').threw).toBe(run(source, 0, 'b').threw);

    const { spied, reached } = spyOnLibrary();
    load(code, { 'typeof-args': spied, zod: z })(1, 'b');
    expect(reached).not.toHaveBeenCalled();
    load(code, { 'typeof-args': spied, zod: z })(1, 2);
    expect(reached).toHaveBeenCalledOnce();
  });

  test('an error in one gets through, though a later member would accept', () => {
    const source = `${IMPORTS}const T = anyOf(shape({ a: where('any', (a) => a.b, 'x') }), 'object');
      return (value) => assertType(value, T);`;
    expect(run(inline(source).code, {}).threw).toContain('Cannot read properties of undefined');
  });
});

describe('withMessage', () => {
  const GIVEN = "const numbers = require('numbers'), text = 'Own.', five = 5;";
  const outcomesOf = (code) =>
    [[1], [1, 2], [1, 'a'], ['a']].map((args) => {
      const { returned, logged } = behaviourOf(code, {
        'typeof-args': library,
        numbers: library.rest('number'),
      });
      return { ...outcomeOf(() => returned(...args)), logged };
    });

  test.each([
    ["withMessage('number', 'Own.')", 'Own.'],
    ["withMessage('number', text)", 'Own.'],
    ["withMessage('number', log(text))", 'Own.'],
    ["withMessage('number', (report) => log(report.actual))", 'String'],
    ["withMessage(Number, () => (assertType(text, 'string'), text))", 'Own.'],
    ["withMessage(numbers, 'Own.')", 'Own.'],
    ['heldRest', 'Own.'],
    ["withMessage('number', five)", 'a string or a function'],
    ["withMessage('number', [text])", 'a string or a function'],
  ])('%s does what the plain call does', (type, message) => {
    for (const list of ['arguments', '[...arguments]']) {
      const source = `${PRELUDE}${GIVEN} const heldRest = withMessage(numbers, text);
        return function (a) { return typeofArguments(${list}, [${type}]); };`;
      const { code, kept } = inline(source);
      expect([kept, outcomesOf(code), inline(code).code]).toEqual([0, outcomesOf(source), code]);
      expect(outcomesOf(code).at(-1).threw).toContain(message);
    }
  });

  test.each(["withMessage('number')", "withMessage('number', 5)", "withMessage('a b', 'Own.')"])(
    '%s is kept, with a note',
    (type) => {
      expect(inline(`${PRELUDE}assertType(a, ${type});`)).toMatchObject({
        changed: 0,
        notes: [{ reason: expect.stringContaining('Its types have a mistake') }],
      });
    },
  );

  test.each([
    "import * as all from 'typeof-args'; all.assertType(a, all.withMessage('string', 'Own.'));",
    "import { assertType, withMessage as say } from './checks.js'; assertType(a, say('string', 'Own.'));",
  ])('is found in %s', (source) => {
    const project = createProject({ 'checks.js': "export * from 'typeof-args';" }, []);
    expect(inline(source, { filename: project.path('a.js') }).code).toContain("typeof a === 'string' ||");
  });
});

test('checkAll is left alone, and a list that it shares keeps its fast path', () => {
  const call = 'typeofArguments.checkAll(list, TYPES)';
  const source = `${PRELUDE}const TYPES = ['string']; ${call}; typeofArguments([a], TYPES);`;
  const { code, changed, notes } = inline(source);
  expect([changed, notes]).toEqual([1, []]);
  expect(code).toContain(`; ${call}; typeof a === 'string' ||`);
});

test('typeof-arguments itself is still handed `arguments`', () => {
  const source =
    "const check = require('typeof-arguments'); return function (a) { check(arguments, ['string']); };";
  const { code, changed } = inline(source, { names: ['typeof-arguments'] });
  expect(changed).toBe(1);
  expect(() => load(code, { 'typeof-arguments': original })(1)).toThrow('Invalid argument [0].');
});

test('a constant with many parts is not written out again for each check', () => {
  const sizeFor = (count) => {
    const numbers = Array.from({ length: count }, (_, number) => number);
    const constant = `const T = shape({ ${numbers.map((number) => `key${number}: Class${number}`)} });`;
    return inline(IMPORTS + constant + 'assertType(a, T);'.repeat(count)).code.length;
  };
  expect(sizeFor(200)).toBeLessThan(2.1 * sizeFor(100));
});

test.each([
  ['classes', 'assertType(a, [Person, null]); assertType(a, [Other, null]);', /function isOwnClass/g],
  ['schemas', 'assertType(a, [first, null]); assertType(a, [second, null]);', /var lastType/g],
  ['plain objects', "assertType(a, 'object'); assertType(b, 'object');", /function isValid/g],
])('checks that would slow each other down share no helper: %s', (_, body, declaration) => {
  expect(inline(IMPORTS + body).code.match(declaration)).toHaveLength(2);
});

test('a file that release 1.1 inlined is left as it is', () => {
  const fixture = new URL('../../release/fixtures/calls.inlined-d4a120a.cjs', import.meta.url);
  const source = readFileSync(fixture, 'utf8');
  const { code, notes } = inline(source, { filename: 'calls.cjs' });
  expect(code).toBe(source);
  expect(notes).toMatchObject(Array(4).fill({ reason: expect.stringContaining('It is inlined already.') }));
});

test('a class from another block of a namespace is no built-in', () => {
  const source = `import { ofType } from 'typeof-args';
    export namespace N { export class Map {} } export namespace N { export const is = (a: unknown) => ofType(a, Map); }`;
  const { code, changed } = inline(source, { filename: 'a.ts' });
  const { N } = loadCommonJs(toCommonJs(code));
  expect([changed, N.is(new N.Map()), N.is(new Map())]).toEqual([1, true, false]);
});

test('constants that use each other twice over make output that grows in line with them', () => {
  const sizeFor = (levels) => {
    const lines = Array.from(
      { length: levels },
      (_, n) => `const T${n + 1} = anyOf(T${n}, optional(T${n}), '"${n}"');`,
    );
    return inline(`${IMPORTS}const T0 = 'string';${lines.join('')} assertType(a, T${levels});`).code.length;
  };
  expect(sizeFor(12)).toBeLessThan(3 * sizeFor(6));
});

test.each([
  ['arrays', "'number[][][][][][]'", (inner) => Array(100).fill(inner), 6],
  ['a recursive type', "define('number|{ a: this, b: this }')", (inner) => ({ a: inner, b: inner }), 80],
  ['a long list', "define('number|{ a: this }')", (inner) => ({ a: inner }), 900],
])('shared and deep data is handed to the library: %s', (_, type, wrap, levels) => {
  const value = Array.from({ length: levels }).reduce(wrap, 1);
  const { check, reached } = loadSpied(`return (value) => assertType(value, ${type});`);
  check(value);
  expect(reached).toHaveBeenCalledOnce();
});

test.each([
  "'object'",
  "'person|instance'",
  "'instanceof Error'",
  "'validdate'",
  "'Record<string, 1>'",
  "'Map<1, 1>|Set<1>'",
  "'{ a?: 1 }'",
  '/Error$/',
  '[Date, Person]',
  'instanceOf(Person)',
])('a Proxy with endless prototypes gets the outcome of the plain call for %s', (type) => {
  const source = `${IMPORTS}return (value) => assertType(value, ${type});`;
  const { code, changed } = inline(source);
  const [plain, inlined] = [source, code].map((each) =>
    outcomeOf(() => load(each, { 'typeof-args': library, person: Person })(ODD['endless prototypes'][0])),
  );
  expect([changed, inlined]).toEqual([1, plain]);
});

test('two scripts that share the global scope keep their helpers apart', () => {
  const scripts = ['string', 'number'].map(
    (item) =>
      inline(`function ${item}s(a) { return typeofArguments.ofType(a, '(${item}|person)[]'); }`, {
        names: ['typeofArguments'],
      }).code,
  );
  const context = createContext({ typeofArguments: library, person: new Person() });
  for (const script of scripts) runInContext(script, context);
  expect(
    runInContext("[strings(['a', person]), strings([1]), numbers([1]), numbers(['a'])].join()", context),
  ).toBe('true,false,true,false');
});

test.each([
  'function (a = "fine") { CHECK }',
  'function (a) { "use strict"; a = "fine"; CHECK }',
  'function (a) { "use strict"; var a = "fine"; CHECK }',
  'function (a) { "use strict"; for (a of ["fine"]); CHECK }',
  'function (a) { { let a = "fine"; CHECK } }',
  'function (a) { ((a) => { CHECK })("fine"); }',
  'function (a) { "use strict"; arguments[0] = 1; CHECK }',
  'function (a) { "use strict"; [].shift.call(arguments); CHECK }',
  'function (a) { "use strict"; eval("a = \'fine\'"); CHECK }',
  'function (a, a) { CHECK }',
  'function ({ length: a } = "") { CHECK }',
  'function (a) { arguments = [1]; CHECK }',
])("a parameter's name is not used where it may differ from the argument: %s", (fn) => {
  const source = `${PRELUDE}return ${fn.replace('CHECK', "typeofArguments(arguments, ['string']);")};`;
  const outcomes = (code) => [[], ['a'], [1, 'b']].map((args) => outcomeOf(() => load(code)(...args)));
  expect(outcomes(source).some((outcome) => outcome.threw)).toBe(true);
  expect(outcomes(inline(source).code)).toEqual(outcomes(source));
});

test.each([
  "const Number = { isInteger: () => true }; assertType(value, 'integer');",
  "const Object = { getPrototypeOf: () => Date.prototype }; assertType(value, 'date');",
  "const NaN = value; assertType(value, 'NaN');",
  "const Infinity = value; assertType(value, 'Infinity | -Infinity | number > Infinity');",
  'const String = Date; assertType(value, String);',
  'const undefined = Date; assertType(value, undefined);',
  "const item = value; assertType(item, 'string[]');",
  'class Schema { static "~standard" = schema; } const made = new Schema(); assertType(made, Schema);',
])('a name that means something else is not trusted: %s', (body) => {
  const source = `${PRELUDE}return (value, schema) => { ${body} };`;
  const outcomes = (code) =>
    [...Object.values(ORDINARY), new Person()].map((value) =>
      outcomeOf(() => load(code, { 'typeof-args': library })(value, z.string()['~standard'])),
    );
  expect(outcomes(inline(source).code)).toEqual(outcomes(source));
});

test('the end of a script element stays escaped', () => {
  const type = String.raw`'"\u003c/script>" | { "\u003c/script>": "\u003c!--" }'`;
  const { code, changed } = inline(`${PRELUDE}return (value) => ofType(value, ${type});`);
  expect([changed, load(code)('</script>'), load(code)('<')]).toEqual([1, true, false]);
  expect(code).not.toMatch(/<\/script|<!--/);
});
