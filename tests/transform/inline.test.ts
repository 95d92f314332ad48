import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import * as z from 'zod';
import library from '../../src/entries/main-callable.js';
import { outcomeOf } from '../support/calls.js';
import { anyType } from '../support/grammar-trees.js';
import { behaviourOf, inline, PRELUDE } from '../support/programs.js';
import { printed, sampleValue, typeTree } from '../support/type-trees.js';
import { ODD, ORDINARY, Person } from '../support/values.js';

const load = (source, modules) => behaviourOf(source, modules).returned;

const member = fc.constantFrom(
  ...'String Number Boolean Function Object Array Date Error Map null undefined Own Loose'.split(' '),
);
const typeSource = fc.oneof(
  typeTree.map((tree) => JSON.stringify(printed(tree))),
  anyType.map(({ text }) => JSON.stringify(text)),
  fc.constantFrom(
    "''",
    "'|'",
    "'own'",
    "'a b'",
    '/^(String|Date)$/',
    '/Error$/',
    '/function/i',
    '/^Function$/',
    '/truthy/y',
    '/./g',
  ),
  member,
  fc.array(member, { maxLength: 3 }).map((members) => `[${members}]`),
);

// The one documented difference: an exception from a Proxy gets through.
const oddValues = Object.entries(ODD).flatMap(([label, [value]]) =>
  /revoked|hostile|endless/.test(label) ? [] : [value],
);

test('verdicts and messages equal those of the plain call', () => {
  const value = fc.oneof(sampleValue, fc.constantFrom(...oddValues), fc.constantFrom('own', 'loose'));
  let changed = 0;
  fc.assert(
    fc.property(
      typeSource,
      typeSource,
      fc.array(fc.tuple(value, value), { minLength: 15 }),
      (first, second, rows) => {
        const source = `${PRELUDE}
        class Own {}
        function Loose() {}
        Loose.prototype = {};
        const made = new Map([['own', new Own()], ['loose', new Loose()]]);
        return [
          function (a, b) { return typeofArguments(arguments, [${first}, ${second}]); },
          (...list) => typeofArguments(list, [${first}], () => {}),
          (a) => { assertType(a, ${first}, 'a'); },
          (a, b) => ofType(b, ${second}),
        ].map((check) => (row) => check(...row.map((value) => made.get(value) ?? value)));`;
        const result = inline(source);
        changed += result.changed;
        const outcomes = (code) =>
          load(code).flatMap((check) => rows.map((row) => outcomeOf(() => check(row))));
        expect(outcomes(result.code), result.code).toEqual(outcomes(source));
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
  expect(changed).toBeGreaterThan(600);
});

test.each([
  ["'string|null'", null],
  ["'integer?'", undefined],
  ["'object'", {}],
  ["'(string|date)[]'", ['a', new Date()]],
  ['\'"asc"|"desc"\'', 'desc'],
  ["'instanceof Error'", new TypeError()],
  ['/Error$/', new RangeError()],
  ['[Date, null]', new Date()],
  ['Number', 1],
  ["'200|-0.5|true|5n'", -0.5],
  ["'Array<(a: 1) => void>'", [() => {}]],
  ["'void|{ a: 1 }'", undefined],
])('a good value for %s never reaches the library', (type, value) => {
  const spy = vi.fn();
  const { code } = inline(
    `const check = require('typeof-args'); return function (a) { check(arguments, [${type}]); };`,
  );
  const check = load(code, { 'typeof-args': spy });
  check(value);
  expect(spy).not.toHaveBeenCalled();
  check(Symbol());
  expect(spy).toHaveBeenCalledOnce();
});

test("a parameter's name is used where it is the argument", () => {
  expect(
    inline(`${PRELUDE}function f(a) { typeofArguments(arguments, ['string', 'number']); }`).code,
  ).toContain(
    "{ typeof a === 'string' && typeof arguments[1] === 'number' || typeofArguments(arguments, ['string', 'number']); }",
  );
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
])('and not where it may differ: %s', (fn) => {
  const source = `${PRELUDE}return ${fn.replace('CHECK', "typeofArguments(arguments, ['string']);")};`;
  const outcomes = (code) => [[], ['a'], [1, 'b']].map((args) => outcomeOf(() => load(code)(...args)));
  expect(outcomes(source).some((outcome) => outcome.threw)).toBe(true);
  expect(outcomes(inline(source).code)).toEqual(outcomes(source));
});

test.each([
  "const Number = { isInteger: () => true }; assertType(value, 'integer');",
  "const Object = { getPrototypeOf: () => Date.prototype }; assertType(value, 'date');",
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
