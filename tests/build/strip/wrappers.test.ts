// `strip` removes the wrapper of `typed` only where a valid program cannot notice.
import { describe, expect, test } from 'vitest';
import { behaviourOf, PRELUDE, strip } from '../../support/strip-and-inline.js';

const program = (body) => `${PRELUDE}const { define, signature } = typeofArguments;\n${body}`;

function expectKept(body, words) {
  const { code, notes } = strip(program(body));
  const before = behaviourOf(program(body));
  expect(before.logged).not.toEqual([]);
  expect(behaviourOf(code)).toEqual(before);
  expect(notes.map(({ reason }) => reason)).toContainEqual(expect.stringContaining(words));
}

const expectRemoved = (body) => expect(strip(program(body))).toMatchObject({ kept: 0, notes: [] });

describe('a promised result', () => {
  const FUNCTIONS = `const thenable = () => ({ then: (resolve) => resolve('a') });
function fail() { throw new Error('No.'); }
const hidden = (value) => value;`;

  test.each([
    "typed('(): Promise<string>', FN)",
    "typed('(a: 1): string; (): Promise<string>', FN)",
    "typed([], FN, { returns: 'Promise<string>' })",
    "typed([], FN, { returns: withMessage(define('Promise<string>'), 'No.') })",
    "typed(signature('(): Later', { Later: 'Promise<string>' }), FN)",
    "typed(signature('(): Later', hidden({ Later: 'Promise<string>' })), FN)",
    "(() => { const text = '(): Promise<string>', same = text; return typed(same, FN); })()",
    "typed(hidden('(): Promise<string>'), FN)",
    "((returns) => typed([], FN, { returns }))('Promise<string>')",
    "typed(signature(hidden('(): Promise<string>')), FN)",
    "typed('(): Promise<string>', hidden(FN))",
  ])('stays a native promise in %s', (call) => {
    for (const fn of ['thenable', 'fail']) {
      const body = `const result = ${call.replace('FN', fn)}();
log(result instanceof Promise && Boolean(result.catch(() => {})));`;
      expectKept(`${FUNCTIONS}\n${body}`, 'may be a Promise<T>');
    }
  });

  test.each([
    "typed('(): Promise<string>', async () => 'a');",
    "async function load() {}\ntyped([], load, { returns: 'Promise<void>' });",
    "typed('(a: Promise<string>, b: () => Promise<void>): string', f);",
    "typed('(): string | Promise<string>', f);",
    "typed('(): thenable', f);",
    "typed([a, ...b], f, { returns: shape({ c: 'Promise<string>' }) });",
    'typed([], f, { returns: Promise });',
    'class User {}\ntyped([], f, { returns: User });',
    "class User {}\ntyped(signature('(id: Id): User', { Id: id, User }), f);",
    "typed(signature('(id: Id): string', names), f);",
    "const types = ['string'];\ntyped(types, f);",
    'typed(types, async () => f());',
    'typed(types, (a, b) => a + b);',
    'typed(types, function (a) { if (a) return; f(() => { return g(); }); });',
    'typed(types, function* () { return f(); });',
    'typed(types, class {});',
    "typed('(: Promise<', f);",
  ])('is no reason to keep %s', expectRemoved);

  test('constants that name each other end the search', () => {
    const body = "const a = withMessage(b, ''), b = withMessage(a, ''), c = c;";
    expect(strip(program(`${body} typed([], f, { returns: a }); typed(c, g);`)).kept).toBe(1);
  });
});

describe('the identity of a wrapper', () => {
  const F = 'function f() {}\nconst app = { f };\n';

  test.each([
    'const a = typed([], f), b = typed([], f); log(new Set([a, b]).size);',
    'log(typed([], app.f) === typed([], app.f));',
    "const a = typed([], f), b = typed([], f); a.label = 'a'; log(b.label);",
    "const a = typed([], f); a.label = 'a'; log(f.label);",
    "const a = typed([], f); Object.assign(a, { label: 'a' }); log(f.label);",
    "let a; a = typed([], f); a.label = 'a'; log(f.label);",
    'log(typed([], f) === f);',
    'const a = typed([], f), b = typed([], a); log(a === b);',
    'const make = () => typed([], f); log(make() === make());',
    'const all = new Set(); for (const a of [1, 2]) all.add(typed([], f)); log(all.size);',
    'class A { a = typed([], f); } log(new A().a === new A().a);',
    'class A { constructor() { this.a = typed([], this.f); } f() {} } log(new A().a === new A().a);',
    `const target = new EventTarget(), count = () => log(1);
for (const listener of [typed([], count), count]) target.addEventListener('a', listener);
target.dispatchEvent(new Event('a'));`,
  ])('is kept in %s', (body) => expectKept(F + body, 'may tell this wrapper'));

  test.each([
    'exports.a = typed([], f); f(); f.call(null);',
    'module.exports = { f, checked: typed([], f) };',
    'exports.a = typed([], f); [1].map(f);',
    'const a = typed([], f), b = typed([], f); a(); b.call(null); use(a);',
    'f = typed([], f); use(f); f.label = 1;',
    'app.f = typed([], app.f);',
    'function run() { return typed([], f)(); }',
    'const check = (fn) => typed([], fn);',
    'for (const fn of all) use(typed([], fn));',
    'function make() { const g = () => {}; return typed([], g); }',
    '(function () { exports.a = typed([], f); })();',
    'class A {} A.size = 1; use(typed([], A), new A() instanceof A, typed([A], () => {}));',
  ])('does not matter in %s', (body) => expectRemoved(F + body));
});
