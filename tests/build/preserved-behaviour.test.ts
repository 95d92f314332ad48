// Programs do the same before and after the build step.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectPerRun, runsOr } from '../support/runs.js';
import { behaviourOf, inline, PRELUDE, strip } from '../support/strip-and-inline.js';

const CHECKS = [
  "assertType(x, 'string')",
  "typeofArguments([x], ['string|null'])",
  'insist.ofType(x, insist.optional(String))',
  "assertType(log('effect'), String)",
  "typeofArguments([log('first'), x], [log('string'), optional(log('any'))])",
  'typeofProperties({ x }, {\n  x: \'string|")"\',\n})',
];

/** `$` is replaced by a call of the library. */
const PLACES = [
  '$;',
  "if (!x) $; log('after');",
  "if (x) $; else log('else'); log('after');",
  "if (!x) log('then'); else $\nlog('after')",
  "if (x) if (!x) $; else log('inner'); else log('outer');",
  'for (let i = 0; log(i) < 2; i++) $; log(9);',
  'for ($; log(0); $);',
  'for (let i = 0; i < 2; $, i++) log(i);',
  'for (const i of [1, 2]) $\nlog(9)',
  '{ let i = 0; while (log(i++) < 2) $; log(9); }',
  '{ let i = 0; do $; while (log(i++) < 2); }',
  "label: $; log('after');",
  "switch (1) { case 1: $; case 2: log('falls'); break; default: $ }",
  "try { $ } finally { $; log('finally') }",
  'log((() => $)());',
  'log((() => { $ })());',
  'log((() => void $)());',
  'log((function () { return $; })());',
  'log(($, 1));',
  'log((1, $));',
  '$, log(1), $;',
  'x && $; !x || $; x ? $ : $;',
  '$ || log(1);',
  'log(!$);',
  'log(typeof $);',
  'log(`${$}`);',
  'log(((a = $) => a)());',
  'log(((a = ($, 2)) => a)());',
  'log(new (class { field = $; static { $ } })().field);',
  'log(1)\n$\n;[2].forEach(log)',
  'log(1)\n$;\n[2].forEach(log)',
  'log(1)\n$;\n(log)(2)',
  'log(1)\n$;\n`a`.length',
  'log(1)\n$\n$\n;(log)(2)',
  'var y = 1\n$;\n+log(2)\nlog(y)',
  'log(1)\n$, log(2)',
  '($); (($));',
  "log((function () { $; 'use strict'; return this === undefined; })());",
  'with ({ assertType: log }) $;',
];

const program = (body) => `${PRELUDE}const x = 'text';\n${body}\n`;

function expectSameBehaviour(source) {
  const before = behaviourOf(source);
  expect(before, source).not.toHaveProperty('threw');
  for (const change of [strip, inline]) {
    const { code } = change(source);
    expect(behaviourOf(code), code).toEqual(before);
    expect(change(code).code, 'a second run').toBe(code);
  }
}

test.each(PLACES)('%s', (place) => {
  const sources = CHECKS.map((check) =>
    program(place.replaceAll('$;', '§;').replace(/§|\$(?!{)/g, () => check)),
  );
  sources.forEach(expectSameBehaviour);
  // Something must change, or the test would prove nothing. Inside `with`, no name can be resolved, so nothing does.
  expect(sources.some((source) => inline(source).changed > 0)).toBe(!place.startsWith('with'));
});

test.each([
  "log(function(){return(0,typeofArguments.assertType)(x,'string'),1}());",
  "log(function(){return(0,typeofArguments.typed)(['string'],log)}()(x));",
  "if(!x)log(1);else(0,typeofArguments.assertType)(x,'string');",
  "if(!x)log(1);else(0,typeofArguments.assertType)(log(x),'string');",
])('minified: %s', (body) => {
  expect([strip(program(body)).changed, inline(program(body)).changed]).toEqual([1, 1]);
  expectSameBehaviour(program(body));
});

test.each([
  "let a = 1; typeofArguments([a, (a = 'later')], ['number', 'string']); log(a);",
  "const state = require('typeof-args'); assertType(state.length, 'number', `${log(1)}`);",
  "(function (a) { typeofArguments(arguments, ['...string']); typeofArguments(arguments, '(a: 1); (a: string)'); })(x);",
  'const User = class {}; const T = shape({ User }); (() => { const U = shape({ T, User }); log(ofType({ T: { User: new User() } }, U)); })();',
])('all is inlined, and in order: %s', (body) => {
  expect(inline(program(body)).kept).toBe(0);
  expectSameBehaviour(program(body));
});

test('generated programs', () => {
  const expression = fc.constantFrom(...CHECKS, 'log(1)', 'log(x)');
  const { statements } = fc.letrec((tie) => ({
    statements: fc
      .array(fc.tuple(tie('statement'), fc.constantFrom('\n', ';\n', '; ', ';\r\n', ' // note\n', '\n;')), {
        maxLength: 4,
      })
      .map((pairs) => pairs.flat().join('')),
    statement: fc.oneof(
      { maxDepth: 3 },
      expression,
      fc.constantFrom(';[1].map(log)', ';(log)(2)', 'var y = log', "'use strict'"),
      fc
        .tuple(expression, fc.constantFrom(', ', ' && ', ' || ', ' ?? '), expression)
        .map((parts) => parts.join('')),
      fc
        .tuple(
          fc.constantFrom('if (x) ', 'if (!x) ', 'if (!x) log(3); else ', 'for (var i of [1, 2]) '),
          tie('statement'),
        )
        .map((parts) => parts.join('')),
      fc
        .tuple(
          fc.constantFrom(
            '{ @ }',
            'log((() => { @ })())',
            'log((function (assertType) { @ })(log))',
            '{ const typeofArguments = log; @ }',
            'try { throw log } catch (assertType) { @ }',
            'switch (x) { default: @ }',
          ),
          tie('statements'),
        )
        .map(([frame, body]) => frame.replace('@', () => body)),
    ),
  }));
  const numRuns = runsOr(400);
  let changed = 0;
  fc.assert(
    fc.property(statements, (body) => {
      expectSameBehaviour(program(body));
      changed += strip(program(body)).changed;
    }),
    { numRuns },
  );
  expectPerRun({ changed }, numRuns, { changed: 1.15 });
});

describe('a name that is not ours is left alone', () => {
  const CALL = 'assertType(1, String);';
  test.each([
    `(function (assertType) { ${CALL} })(log);`,
    `(function ({ assertType }) { ${CALL} })({ assertType: log });`,
    `(function () { ${CALL} function assertType(value) { log(value); } })();`,
    `(function () { { var assertType = log; } ${CALL} })();`,
    `(function () { { function assertType(value) { log(value); } } ${CALL} })();`,
    `(function assertType(value) { if (!log(value)) ${CALL} })();`,
    `for (const assertType of [log]) ${CALL}`,
    `try { throw log; } catch (assertType) { ${CALL} }`,
    `(function () { eval('var assertType = log'); ${CALL} })();`,
    `(function () { let { assertType } = require('typeof-args'); assertType = log; ${CALL} })();`,
    `(function (require) { const { assertType } = require('typeof-args'); ${CALL} })(() => ({ assertType: log }));`,
    `({ assertType: log }).${CALL}`,
    `(function (check = assertType) { check(1, String); })(log);`,
  ])('%s', (body) => {
    expect(behaviourOf(program(body)).logged).toContain(1);
    expectSameBehaviour(program(body));
  });
});

test.each([
  'log(typed([Number], (a) => a)(1));',
  'const f = typed([Number], (a) => a); log(f.name);',
  'const f = typed([Number], function named(a) {}); log(f.name);',
  'log(typed([], { self() { "use strict"; return this; } }.self)());',
  'log(new (typed([Number], class { constructor(a) { this.a = a; } }))(1).a);',
  'log(1)\ntyped([], function () { log(2) })()',
  "typed([log('string')], (log(1), log), { returns: 'any' })('a');",
  'const object = { m: typed([], function () { return this.a; }), a: 1 }; log(object.m());',
  "const f = typed(['string'], (a) => { assertType(a, 'string'); return typed([], () => a); }); log(f('a')());",
])('typed: %s', (body) => {
  expect(strip(program(body)).code).not.toContain('typed(');
  expectSameBehaviour(program(body));
});

test.each([
  "typeofArguments([1], ['string'], (report) => log(report.index));",
  "typeofProperties({}, { a: 'string' }, (report) => log(report.name));",
  "typed(['string'], log, { onError: (report) => log(report.index) })(1);",
  "const options = { onError() { log('error'); } }; typed(['string'], log, options)(1);",
  "const all = [[1], ['string'], () => log('error')]; typeofArguments(...all);",
  'log((function () { return insist.args(arguments, insist.optional(String), Number); })(1));',
  "log(ofType(x, 'number'));",
])('kept: %s', (body) => {
  expect(strip(program(body)).changed).toBe(0);
  expectSameBehaviour(program(body));
});
