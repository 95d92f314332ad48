// For valid input, generated programs do the same before and after `derive`.
import fc from 'fast-check';
import { minify } from 'terser';
import { expect, test } from 'vitest';
import { derive, FORMS, load, withoutTypes } from '../../support/derived.js';

/** `#` stands for the parameter's name. `good` and `bad` are arguments, and `reads` is how the body reads the value. */
const PARAMETERS = [
  { pattern: '#', type: 'string', good: ["'a'"], bad: '1' },
  { pattern: '#', fallback: '2', type: 'number', good: ['1', 'undefined'], bad: "'a'" },
  {
    pattern: '#',
    fallback: "(log.push('#'), {})",
    type: '{ key?: number }',
    good: ['{ key: 1 }', 'undefined'],
    bad: '1',
  },
  {
    pattern: '#',
    fallback: '(each) => each',
    type: 'Function',
    good: ['Number', 'undefined'],
    bad: '1',
    reads: '#.name',
  },
  {
    pattern: '{ key: # = log.push(1) }',
    type: '{ key?: number }',
    good: ['{}', '{ key: 2 }'],
    bad: "{ key: 'a' }",
  },
  {
    pattern: '{\n key: #\n}',
    fallback: '{ key: 3 }',
    type: '{ key: number }',
    good: ['undefined', '{ key: 1 }'],
    bad: '{}',
  },
  { pattern: '[#]', type: 'number[]', good: ['[1]', '[]'], bad: "['a']" },
  { pattern: '#', type: 'Base', good: ['new Base()'], bad: '{}' },
];
const REST = { pattern: '...#', type: 'number[]', good: ['1', '1, 2'], bad: "'a'", isRest: true };

const DIRECTIVES = ['', "'use strict';", "'use strict'\n", "'use client'; 'use strict'\n"];

/** The kinds of function. Each defines `target`, and says how to call it and how to get the function object. */
const KINDS = [
  { write: (doc, head, body) => `${doc} function target${head} {${body}}`, hasArguments: true },
  {
    write: (doc, head, body) => `${doc} const target = function inner${head}\n{${body}};`,
    hasArguments: true,
  },
  { write: (doc, head, body) => `${doc} async function target${head} {${body}}`, hasArguments: true },
  {
    write: (doc, head, body) => `${doc} function* target${head} {${body}}`,
    after: '.next()',
    hasArguments: true,
  },
  { write: (doc, head, body) => `${doc} async function* target${head} {${body}}`, after: '.next()' },
  { write: (doc, head, body) => `${doc} const target = ${head} => {${body}};` },
  { write: (doc, head, body) => `${doc} const target = async ${head} /* => */ => {${body}};` },
  { write: (doc, head, _, result) => `${doc} const target = ${head} => // ends here\n (${result})\n` },
  { write: (doc, head, _, result) => `${doc} const target = ${head}=>${result}\n` },
  {
    write: (doc, head, body) =>
      `const { target } = { __proto__: Base.prototype, ${doc} target${head} {${body}} };`,
    hasSuper: true,
  },
  {
    write: (doc, head, body) =>
      `const { target } = class extends Base { ${doc} target${head} {${body}} }.prototype;`,
    hasSuper: true,
  },
  {
    write: (doc, head, body) =>
      `const { target } = new (class extends Base { ${doc} target = ${head} => {${body}} })();`,
    hasSuper: true,
  },
  {
    write: (doc, head, _, result) =>
      `class target extends Base { ${doc} constructor${head} { super(); return [new.target.name, ${result}]; } }`,
    call: 'new target(',
    hasSuper: true,
  },
];

const program = fc.record({
  kind: fc.constantFrom(...KINDS),
  fixed: fc.array(fc.constantFrom(...PARAMETERS), { minLength: 1, maxLength: 3 }),
  hasRest: fc.boolean(),
  directive: fc.constantFrom(...DIRECTIVES),
  isTypeScript: fc.boolean(),
  separator: fc.constantFrom(',', ', ', ',\r\n'),
  choice: fc.nat(20),
});

function write({ kind, fixed, hasRest, directive, isTypeScript, separator, choice }) {
  const parameters = [...fixed, ...(hasRest ? [REST] : [])];
  const named = (text, index) => text.replaceAll('#', `p${index}`);
  const declared = parameters.map(({ pattern, type, fallback }, index) =>
    named(`${pattern}${isTypeScript ? `: ${type}` : ''}${fallback ? ` = ${fallback}` : ''}`, index),
  );
  const tags = parameters.map(({ type }, index) => ` * @param {${type}} p${index}\n`);
  const seen = [
    ...parameters.map(({ reads = '#' }, index) => named(reads, index)),
    'this?.mark',
    '(function () { return this === undefined; })()',
    kind.hasSuper ? 'super.greet()' : '0',
    kind.hasArguments ? 'arguments.length' : '0',
    // Line numbers are compared in JavaScript only, since compiling TypeScript moves lines.
    isTypeScript ? '0' : (
      String.raw`new Error().stack.split('\n').slice(1, 3).map((frame) => frame.replace(/:\d+\)?$/, ''))`
    ),
  ];
  const result = `[${seen.join(',\n')}]`;
  const isSimple = parameters.every(({ pattern, fallback }) => pattern === '#' && !fallback);
  const body = `${isSimple ? directive : ''}return ${result}`;
  const callWith = (args) =>
    `${kind.call ?? "target.call({ mark: 'own' }, "}${args.join(', ')})${kind.after ?? ''}`;
  const good = parameters.map((parameter, index) => parameter.good[(choice + index) % parameter.good.length]);
  // A symbol fits no parameter, so the call is wrong even if its arguments are taken to have shifted.
  const badIndex = choice % parameters.length;
  const bad = good.with(badIndex, isTypeScript ? parameters[badIndex].bad : 'Symbol()');
  return `const log = [];
class Base { greet() { return 'base'; } }
${kind.write(isTypeScript ? '' : `/**\n${tags.join('')} */`, `(${declared.join(separator)})`, body, result)}
exports.good = async () => [await ${callWith(good)}, log, target.length, target.name, target.constructor.name];
exports.bad = async () => ${callWith(bad)};
exports.line = new Error().stack.match(/:(\\d+):/)[1];`;
}

test.each(FORMS)(
  'with the checks for %s, a program does the same for valid input, and refuses what is not',
  async (_, derive) => {
    const property = fc.asyncProperty(program, async (options) => {
      const { isTypeScript } = options;
      const source = write(options);
      const filename = isTypeScript ? 'a.cts' : 'a.cjs';
      const { code, kept } = derive(source, filename, { functions: 'all' });
      const [before, after] = [source, code].map((text) => load(isTypeScript ? withoutTypes(text) : text));
      expect(JSON.stringify(await after.good())).toBe(JSON.stringify(await before.good()));
      if (!isTypeScript) expect(after.line).toBe(before.line);
      expect(kept).toBe(0);
      // Except in an arrow function, destructuring runs before the check, and may throw "is not iterable" first.
      await expect(after.bad()).rejects.toThrow(
        /Invalid argument \[\d\] in (\w+\.)?target\(\)|is not iterable/,
      );
      expect(derive(code, filename, { functions: 'all' }).code).toBe(code);
    });
    await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) });
  },
);

test('a check and its message survive a minifier', async () => {
  const source = `class Point { x = 0; }
/** @param {Point} from  @param {{ speed: number }} [options] */
function move(from, options) { return 'moved'; }
module.exports = { move, Point };`;
  const { code } = await minify(derive(source, 'a.cjs').code, { toplevel: true });
  expect(code).not.toMatch(/class Point|function move/);
  const { move, Point } = load(code);
  expect(
    move(
      new Point(),
      Object.assign(() => {}, { speed: 1 }),
    ),
  ).toBe('moved');
  expect(() => move({})).toThrow('Invalid argument [0] in move(): "from" must be Point. Received Object.');
});

test("an error's stack starts in the function, and names its line", () => {
  const { half } = load(
    derive('\n/** @param {number} n */\nexports.half = function half(n) {\n};', 'a.cjs').code,
  );
  const stackOf = (call) => {
    try {
      call();
    } catch ({ stack }) {
      return stack;
    }
  };
  expect(stackOf(() => half('1')).split('\n')[1]).toMatch(/half \(derived.cjs:3:/);
});
