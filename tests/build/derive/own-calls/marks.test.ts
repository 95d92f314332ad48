// With `functions: 'public'`, a package's calls to itself are marked, so that they pass. Its users' calls are checked.
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { derivePackage } from '../../../support/derived-package.js';
import { refusalOf } from '../../../support/derived.js';
import { IN_COMMONJS, USER_CALLS, USER_SEES } from '../../../support/self-calling-package.js';

const PAD = 'function pad(text) { return `[${text}]`; }\nexports.pad = pad;\n';
const PAD_TYPE = 'export function pad(text: string): string;\n';

/** Derives and loads a package that has `pad`, plus this code and these declarations. */
function withPad(code, types = 'export function run(...args: unknown[]): unknown;', files = {}) {
  const derived = derivePackage({ 'index.js': PAD + code, 'index.d.ts': PAD_TYPE + types, ...files });
  return { ...derived, lib: derived.load() };
}

const REFUSED = expect.stringContaining('"text" must be string');

describe('a mark serves one call', () => {
  test("a user's callback is checked, even with the value that the package has just passed", () => {
    const { lib } = withPad('exports.run = (visit) => [pad(5), visit(5), pad(5, visit(5))];');
    expect(lib.run((value) => refusalOf(() => lib.pad(value)))).toEqual(['[5]', REFUSED, '[5]']);
  });

  test('a callee that only has the same name leaves no mark behind', () => {
    const { lib } = withPad('exports.run = (other, value) => other.pad(value);');
    lib.run({ pad() {} }, 5);
    expect(refusalOf(() => lib.pad(5))).toEqual(REFUSED);
  });

  test('no mark waits during an await', async () => {
    const { lib } = withPad('exports.run = async (later) => pad(5, await later);');
    const result = lib.run(Promise.resolve());
    expect(refusalOf(() => lib.pad(5))).toEqual(REFUSED);
    expect(await result).toBe('[5]');
  });

  test('a mark that a throw has left skips one check at most', () => {
    const { lib } = withPad('exports.run = (other) => other.pad(5);');
    expect(() => lib.run({ pad: () => JSON.parse('') })).toThrow(SyntaxError);
    expect([refusalOf(() => lib.pad(6)), lib.pad('a'), lib.pad(5)]).toEqual([REFUSED, '[a]', '[5]']);
    expect(refusalOf(() => lib.pad(5))).toEqual(REFUSED);
  });

  test("a user's override hands the package's value on to the method that it overrides", () => {
    const { lib } = withPad(
      'exports.Box = class { put(a) { return a; } fill() { return this.put(5); } };',
      'export class Box { put(a: string): unknown; fill(): unknown }',
    );
    class Logged extends lib.Box {
      put(a) {
        return [lib.pad('logged'), super.put(a)];
      }
    }
    expect(new Logged().fill()).toEqual(['[logged]', 5]);
    expect(refusalOf(() => new Logged().put(5))).toContain('"a" must be string');
  });

  test('a wrapper is followed to a function that it calls `apply`', () => {
    const { run, trim } = derivePackage({
      'index.d.ts': 'export function trim(text: string): string; export function run(): unknown;',
      'index.js': `const wrap = (apply) => (...args) => apply(...args);
        const plain = (text) => text, trim = wrap(plain);
        module.exports = { trim, run: () => trim(5) };`,
    }).load();
    expect([run(), refusalOf(() => trim(5))]).toEqual([5, REFUSED]);
  });

  test('a wrapper that only passes its arguments on stands for its caller', () => {
    const { lib } = withPad(
      `const bind = (fn) => function () { return fn.apply(null, arguments); };
      exports.wrap = bind(function (text) { return text; });
      exports.run = () => exports.wrap(5);`,
      'export function wrap(text: string): string; export function run(): unknown;',
    );
    expect([lib.run(), refusalOf(() => lib.wrap(5))]).toEqual([5, REFUSED]);
  });
});

test.each([
  'this.pad(5)',
  '({ get fn() { return pad; } }).fn(5)',
  'Object.values({ pad }).map((fn) => fn(5))[0]',
  'Object.values(exports).slice(0, 1).map((fn) => fn(5))[0]',
  "new Map([['a', pad]]).get('a')(5)",
  '(({ fn = pad }) => fn(5))({})',
  '(async () => pad)().then((fn) => fn(5))',
  '(function* () { yield pad; })().next().value(5)',
  '[pad].map(apply)[0]',
  '((...list) => list[0](5))(pad)',
  '((fn) => (...args) => fn(...args))(pad)(5)',
  'new (class { #fn = pad; run() { return this.#fn(5); } })().run()',
  'new Proxy(pad, {})(5)',
  "Reflect.get(exports, 'pad')(5)",
  'Array.from([5], pad)[0]',
])('a function is followed to its call in %s', async (call) => {
  const { lib } = withPad(`const apply = (fn) => fn(5);\nexports.run = function () { return ${call}; };`);
  expect([await lib.run(), refusalOf(() => lib.pad(5))]).toEqual(['[5]', REFUSED]);
});

test('a setter that a descriptor gives to a plain object', () => {
  const { lib } = withPad(
    `const config = {};
    Object.defineProperty(config, 'size', { set(a) {} });
    exports.config = config;
    exports.run = () => (config.size = 5);`,
    'export const config: { size: string };',
  );
  expect([lib.run(), refusalOf(() => (lib.config.size = 5))]).toEqual([
    5,
    expect.stringContaining('must be string'),
  ]);
});

describe('what it costs', () => {
  test('a function that the package never calls has the checks that it has alone', () => {
    const code = 'exports.up = function up(by) { return by; };\nexports.run = () => pad(5);';
    const { project } = withPad(code, 'export function up(by: number): number;');
    expect(project.read('index.js')).toContain(
      "function up(by) { if (typeof by !== 'number' && !isBoxed(by, Number)) throw",
    );
  });

  test('a package that never calls itself has no marks', () => {
    const { project } = withPad('exports.run = (list, visit) => list.map((item) => visit(Math.abs(item)));');
    expect(project.read('index.js')).not.toMatch(/mark/i);
  });

  test.each(['pad(5)', 'new Box()', 'pad(/*#__PURE__*/ pad(5))'])(
    'a bundler still drops a pure %s',
    (call) => {
      const { project } = derivePackage({
        'package.json': '{ "main": "index.mjs" }',
        'index.mjs': `export function pad(text) { return console.log(text); }
        export class Box { constructor(size) { console.log(size); } }
        export const made = /*#__PURE__*/ ${call};
        export const other = 1;`,
        'index.d.mts': `${PAD_TYPE} export class Box { constructor(size: number) }`,
      });
      const stdin = { contents: "export { other } from './index.mjs';", resolveDir: project.folder };
      const [{ text }] = buildSync({
        stdin,
        bundle: true,
        minify: true,
        format: 'esm',
        write: false,
      }).outputFiles;
      expect(text).toMatch(/^var \w+=1;export\{\w+ as other\};\n$/);
      expect(project.node('index.mjs')).toMatchObject({ status: 0, stderr: '' });
    },
  );
});

describe('where no mark can be placed, the function loses its check', () => {
  test.each([
    ['a listener', "new (require('node:events'))().on('a', pad).emit('a', 5)"],
    ['bind with arguments', 'pad.bind(null, 5)()'],
    ['another package', "require('node:util').deprecate(pad, 'Old.').length"],
    ['a helper that hands it on', "((fn) => new (require('node:events'))().once('a', fn))(pad).emit('a', 5)"],
    [
      'a method that it does not define',
      "require('node:url').pathToFileURL('a').searchParams.append('a', pad)",
    ],
    ['the methods of all functions', 'Function.prototype.call.call(pad, null, 5)'],
    ['a descriptor', "(Object.defineProperty({}, 'a', { set: pad }).a = 5)"],
    ['a helper that iterates', '((fn) => [5].map(fn))(pad)'],
  ])('%s', (_, call) => {
    const { lib, changed, kept, reasons } = withPad(`\nexports.run = () => ${call};`);
    expect(refusalOf(lib.run)).toBeUndefined();
    expect([changed, kept]).toEqual([0, 1]);
    expect(reasons).toEqual([expect.stringMatching(/may call it through other code at .*index\.js:4, and/)]);
  });

  test.each([
    ['Object.assign(this, values)', 1],
    ['Object.assign(this, { size: 5 })', 1],
    ['[this.size] = [5]', 1],
    ["Reflect.set(this, 'size', 5)", 1],
    ['Object.assign(this, { other: 5 })', 0],
    ['Object.assign({}, values)', 0],
  ])('a setter, and %s', (statement, kept) => {
    const derived = withPad(
      `exports.Box = class { set size(a) {} fill(values) { ${statement}; } };`,
      'export class Box { set size(a: string); fill(values: unknown): void }',
    );
    expect(refusalOf(() => new derived.lib.Box().fill({ size: 5 }))).toBeUndefined();
    expect(derived.kept).toBe(kept);
  });

  test("a method that Node's own class calls", () => {
    const { lib, kept } = withPad(
      `exports.Bell = class extends require('node:events') {
        emit(...args) { return super.emit(...args); }
        ring(times) {}
      };`,
      "export class Bell { emit(event: 'ring'): boolean; ring(times: number): void }",
    );
    expect(refusalOf(() => new lib.Bell().on('newListener', () => {}).on('ring', () => {}))).toBeUndefined();
    expect([kept, refusalOf(() => new lib.Bell().ring('1'))]).toEqual([
      1,
      expect.stringContaining('"times"'),
    ]);
  });

  test('a generator that has a rest parameter', () => {
    const { lib, reasons } = withPad(
      'exports.each = function* (...items) { yield* items; };\nexports.run = () => [...exports.each(5)];',
      'export function each(...items: string[]): unknown;',
    );
    expect([lib.run(), reasons]).toEqual([[5], [expect.stringContaining('its parameters leave no way')]]);
  });

  test.each([
    'Object.defineProperty(pad, "a", { value: 1 })',
    'new Map().set("a", pad)',
    'Error.captureStackTrace({}, pad)',
    '((config) => { const { setUp } = config; setUp(pad); })(globalThis)',
    '((options) => parseInt(options.pad))({})',
  ])('but not for %s', (expression) => {
    const { lib } = withPad(`exports.run = () => ${expression};`);
    expect(refusalOf(() => lib.pad(5))).toEqual(REFUSED);
  });
});

test("a function of the package's own that is named like an array's method gets its arguments as they are", () => {
  const { lib } = withPad(
    'const forEach = (holder, visit) => visit(holder);\nexports.run = () => forEach(pad, (a) => a);',
  );
  expect(lib.run()).toBe(lib.pad);
});

test('a bundler still reads the calls of require', () => {
  const { project } = withPad(
    "exports.resolve = (a) => a;\nexports.require = (a) => a;\nexports.run = () => [require('node:fs'), require.resolve('node:fs')];",
    'export function resolve(a: string): void; export function require(a: string): void;',
  );
  expect(project.read('index.js')).toContain("[require('node:fs'), require.resolve('node:fs')]");
});

test.each([
  [
    'is turned into text',
    'const work = (box) => box.pad(5);\nconst toText = (fn) => `(${fn})`;\nexports.run = () => toText(work);',
  ],
  [
    'is tagged',
    '/** @unchecked */\nexports.work = (box) => box.pad(5);\nexports.run = () => eval("String(exports.work)");',
  ],
  [
    'goes to a browser',
    'const page = { evaluate: String };\nexports.run = () => page.evaluate((box) => box.pad(5));',
  ],
])('a function that %s runs elsewhere', (_, code) => {
  expect(runInNewContext(withPad(code).lib.run())({ pad: (value) => value + 1 })).toBe(6);
});

test('a tagged function that needs its file has its calls marked', () => {
  const { lib } = withPad('/** @unchecked */\nexports.run = () => pad(5);');
  expect([lib.run(), refusalOf(() => lib.pad(5))]).toEqual(['[5]', REFUSED]);
});

describe('the files of a package share their marks', () => {
  const runAfter = (prelude, files, ...flags) => {
    const { project } = derivePackage(files);
    return project.node(...flags, '-e', `${prelude}\nconst lib = require('./index.js');\n${USER_CALLS}`)
      .stdout;
  };
  const ONE_FILE = {
    ...IN_COMMONJS,
    'pad.js': '',
    'index.js': `${PAD}exports.label = (count) => pad(count);`,
  };

  test.each([
    ['a frozen global object', 'Object.freeze(globalThis);', []],
    ['frozen built-ins', '', ['--frozen-intrinsics']],
  ])('with %s', (_, prelude, flags) => {
    expect(runAfter(prelude, IN_COMMONJS, ...flags)).toBe(USER_SEES);
  });

  test('where both are frozen, one file still has its marks, and several files refuse nothing', () => {
    const hardened = (files) => runAfter('Object.freeze(globalThis);', files, '--frozen-intrinsics');
    expect([hardened(ONE_FILE), hardened(IN_COMMONJS)]).toEqual([USER_SEES, '[5]\n']);
  });

  test('as scripts, which load nothing', () => {
    const { project } = derivePackage({
      'package.json': '{ "name": "lib", "main": "index.js" }',
      'index.js': `(function (root) { root.lib = { pad(text) { return text; } }; if (typeof module === 'object') module.exports = root.lib; })(this);`,
      'plugin.js': `(function (lib) { lib.label = (count) => lib.pad(count); })(typeof module === 'object' ? (module.exports = require('./index.js')) : lib);`,
      'index.d.ts': PAD_TYPE,
    });
    const page = {};
    for (const name of ['index.js', 'plugin.js']) runInNewContext(project.read(name), page);
    expect([page.lib.label(5), refusalOf(() => page.lib.pad(5))]).toEqual([5, REFUSED]);
  });

  test('and not with another package', () => {
    const [first, second] = ['first', 'second'].map((name) =>
      derivePackage({
        ...IN_COMMONJS,
        'package.json': JSON.stringify({ name, types: 'types.d.ts' }),
        'index.js': `${IN_COMMONJS['index.js']}\nexports.run = (other) => other.pad(5);`,
      }).load(),
    );
    expect(refusalOf(() => first.run(second))).toEqual(REFUSED);
  });
});

describe("which files are the package's own", () => {
  const CALLS = "const { pad } = require('../index.js');\nmodule.exports = () => pad(5);";

  test.each([
    ['plugins/a.js', {}, undefined],
    ['plugins/a.js', { files: ['index.js'] }, REFUSED],
    ['tools/a.js', { files: ['index.js'], bin: 'tools/a.js' }, undefined],
    ['test/a.js', {}, REFUSED],
    ['plugins/a.test.js', {}, REFUSED],
    ['examples/a.js', {}, REFUSED],
  ])('%s, with %j', (name, fields, refusal) => {
    const { load } = withPad('', '', {
      [name]: CALLS,
      'package.json': JSON.stringify({ name: 'lib', ...fields }),
    });
    expect(refusalOf(load(name))).toEqual(refusal);
  });

  test('one that is loaded late, and one that imports the package by its name', () => {
    const { lib } = withPad("exports.run = () => require('./test/late.js')();", undefined, {
      'package.json': '{ "name": "lib", "exports": "./index.js" }',
      'test/late.js': CALLS.replace('../index.js', 'lib'),
    });
    expect(lib.run()).toBe('[5]');
  });

  test('another build of the whole package stays as it is', () => {
    const bundle = `${PAD}exports.run = () => exports.pad(5);`;
    expect(
      withPad('exports.run = () => pad(5);', undefined, { 'umd.js': bundle }).project.read('umd.js'),
    ).toBe(bundle);
  });
});
