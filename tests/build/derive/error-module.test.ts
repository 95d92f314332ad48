// An `onError` that names a module of the package.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { signature, typeofArguments } from '../../../src/index.js';
import { derive, FORMS, toCommonJs, withoutTypes } from '../../support/derived.js';
import { createProject } from '../../support/project.js';

const HALF = '/** @param {number} n */\nexport function half(n) { return n / 2; }\n';
const COMMON_HALF = HALF.replace('export function half', 'exports.half = function');
const THROWING = '(report) => { throw new RangeError(report.parameter); }';

/** A package whose files are all derived in place. */
function derivedPackage(files, errorModule, deriveFile = derive) {
  const project = createProject({ 'package.json': '{ "name": "own" }', ...files }, []);
  const options = { onError: project.path(errorModule) };
  const results = Object.fromEntries(
    Object.entries(files)
      .filter(([name]) => !name.endsWith('.json'))
      .map(([name, source]) => [name, deriveFile(source, project.path(name), options)]),
  );
  for (const [name, { code }] of Object.entries(results)) writeFileSync(project.path(name), code);
  return {
    ...project,
    options,
    results,
    load: createRequire(project.path('main.cjs')),
    /** Calls the `half` that a file exports with a string, in a new process, and gives the error as text. */
    errorOf(name) {
      const call = `import('./${name}').then(({ half }) => half('1')).catch((error) => console.log(String(error)))`;
      return project.node('-e', call).stdout.trim();
    },
  };
}

describe.each(FORMS)('in the checks for %s', (_, deriveFile) => {
  function loadTypeScript(source, callback) {
    const files = {
      'a.ts': source,
      'errors.cjs': 'module.exports = (report) => module.exports.then(report);',
    };
    const { results, path, load } = derivedPackage(files, 'errors.cjs', deriveFile);
    writeFileSync(path('a.cjs'), withoutTypes(results['a.ts'].code));
    load('./errors.cjs').then = callback;
    return load('./a.cjs');
  }

  test.each([
    [['x: number'], ['1']],
    [["x: 'a' | 'b'"], ['c']],
    [['x: string, y: { items: { id: number }[] }'], ['', { items: [{ id: 1 }, {}] }]],
    [['x: Record<string, number>'], [{ key: null }]],
    [['...x: string[]'], ['', 1]],
    [['x: string', 'x: { id: number }'], [{ id: '' }]],
  ])("f(%s) gives a signature's report, and goes on", (overloads, args) => {
    const declarations = overloads.map((each) => `export function f(${each})`);
    const head = overloads.length > 1 ? `${declarations.join('; ')}; export function f()` : declarations[0];
    const [reports, expected] = [[], []];
    const { f } = loadTypeScript(`${head} { return 'ran'; }`, (report) => reports.push(report));
    const text = overloads.map((each) => `f(${each})`).join('; ');
    typeofArguments(args, signature(text), (report) => expected.push(report));
    expect(f(...args)).toBe('ran');
    expect(expected).toHaveLength(1);
    expect(reports).toStrictEqual(expected);
  });

  test('what the callback throws reaches the caller at each call, even for large data', async () => {
    const thrown = Object.freeze({});
    const source = 'export function f(x: number[]) {}\nexport async function later(x: number) {}';
    const { f, later } = loadTypeScript(source, () => {
      throw thrown;
    });
    const list = Array.from({ length: 200 }, (_, index) => (index === 100 ? '' : index));
    for (let call = 0; call < 2; call++) await expect((async () => f(list))()).rejects.toBe(thrown);
    await expect(later('')).rejects.toBe(thrown);
  });

  test('a wrong call that the callback makes goes on, in any file', () => {
    const { load } = derivedPackage(
      {
        'a.cjs': COMMON_HALF,
        'util.cjs': '/** @param {string} text */\nexports.quote = (text) => `<${text}>`;',
        'errors.cjs':
          "const { quote } = require('./util.cjs');\nmodule.exports = ({ index, parameter }) => { throw new RangeError(parameter + quote(index)); };",
      },
      'errors.cjs',
      deriveFile,
    );
    expect(() => load('./a.cjs').half('1')).toThrow(new RangeError('n<0>'));
    expect(() => load('./util.cjs').quote(1)).toThrow(new RangeError('text<0>'));
  });
});

describe.each([
  ['a.mjs', HALF],
  ['a.cjs', COMMON_HALF],
])('%s', (name, source) => {
  test.each([
    ['errors.cjs', `module.exports = ${THROWING};`],
    ['compiled.cjs', toCommonJs(`export default ${THROWING};`)],
    ['bundled.cjs', withoutTypes(`export default ${THROWING};`)],
    ['errors.mjs', `const fail = ${THROWING}; export { fail as default };`],
    [`it's "our" \${own}/errors.cjs`, `module.exports = ${THROWING};`],
  ])('calls %s', (errorModule, code) => {
    const { errorOf } = derivedPackage({ [name]: source, [errorModule]: code }, errorModule);
    expect(errorOf(name)).toBe('RangeError: n');
  });

  test('keeps its lines, and a second run takes the import out again', () => {
    const files = { [name]: source, 'errors.cjs': `module.exports = ${THROWING};` };
    const { results, path, options } = derivedPackage(files, 'errors.cjs');
    const { code } = results[name];
    expect(code.split('\n').slice(0, 2)).toEqual([source.split('\n')[0], expect.stringContaining('n / 2')]);
    expect(derive(code, path(name), options)).toMatchObject({ code, changed: 0 });
    expect(derive(code, path(name)).code).toBe(derive(source, path(name)).code);
  });
});

test('the error module gets no checks', () => {
  const errors = `${HALF}export default ${THROWING};`;
  expect(derivedPackage({ 'errors.mjs': errors }, 'errors.mjs').results['errors.mjs']).toMatchObject({
    code: errors,
    notes: [{ reason: expect.stringContaining('It lies in the error module.') }],
  });
});

describe('in a circular import', () => {
  const BASE = `${HALF}export class Base extends Error {}`;
  const importing = (code) =>
    derivedPackage({ 'a.mjs': BASE, 'errors.mjs': `import { Base } from './a.mjs';\n${code}` }, 'errors.mjs');

  test('a file that the callback uses calls it', () => {
    const { errorOf, results } = importing(
      "const texts = new Map();\nexport default () => { throw new Base('own'); };",
    );
    expect([errorOf('a.mjs'), results['a.mjs'].notes]).toEqual(['Error: own', []]);
  });

  test('the module may re-export the callback of a checked file', () => {
    const files = {
      'a.mjs': `${HALF}export const fail = ${THROWING};`,
      'errors.mjs': "export { fail as default } from './a.mjs';",
    };
    expect(derivedPackage(files, 'errors.mjs').errorOf('a.mjs')).toBe('RangeError: n');
  });

  test.each(['class Own extends Base {}', 'const make = () => new Base(); make();', '(() => Base)();'])(
    'a file that it needs for `%s` still loads, and throws a TypeError',
    (use) => {
      const { errorOf, results } = importing(`${use}\nexport default ${THROWING};`);
      expect(errorOf('a.mjs')).toMatch(/^TypeError: Invalid argument \[0\] in half/);
      expect(results['a.mjs'].notes).toMatchObject([
        { reason: expect.stringContaining('needs this file as it loads') },
      ]);
    },
  );

  test('a failure before the module has run throws a TypeError', () => {
    const errors = `require('./a.cjs').half('1');\nmodule.exports = ${THROWING};`;
    const { load } = derivedPackage({ 'a.cjs': COMMON_HALF, 'errors.cjs': errors }, 'errors.cjs');
    expect(() => load('./errors.cjs')).toThrow(
      expect.objectContaining({ code: 'ERR_INVALID_ARG_TYPE', parameter: 'n', cause: expect.any(TypeError) }),
    );
  });
});

test.each([
  ['a.js', `${COMMON_HALF}typeof module;`, 'errors.cjs', 'a UMD file can import nothing'],
  ['a.cjs', `${COMMON_HALF}function require() {}`, 'errors.cjs', 'a require of its own'],
  ['a.mjs', HALF, 'a\\b#c.cjs', 'No import can hold'],
])(
  '%s, which cannot import the module, throws a TypeError and has a note',
  (name, source, errorModule, reason) => {
    const { errorOf, results } = derivedPackage(
      { [name]: source, [errorModule]: `module.exports = ${THROWING};` },
      errorModule,
    );
    expect(results[name].notes).toMatchObject([{ reason: expect.stringContaining(reason) }]);
    expect(errorOf(name)).toMatch(/^TypeError: Invalid argument/);
  },
);

test('CommonJS can require a path with a backslash', () => {
  const files = { 'a.cjs': COMMON_HALF, 'a\\n.cjs': `module.exports = ${THROWING};` };
  expect(derivedPackage(files, 'a\\n.cjs').errorOf('a.cjs')).toBe('RangeError: n');
});

describe('refuses', () => {
  const deriving = (name, code, more) => () => derivedPackage({ 'a.mjs': HALF, [name]: code, ...more }, name);

  test.each([
    ['e.mjs', 'export function fail() {}'],
    ['e.mjs', 'export default class extends Error {}'],
    ['e.mjs', 'class Own extends Error {} export { Own as default };'],
    ['e.mjs', "const text = 'a'; export default text;"],
    ['e.mjs', "export * from './a.mjs';"],
    ['e.ts', 'export default interface Fail {}'],
    ['e.cjs', 'module.exports = { fail() {} };'],
    ['e.cjs', 'exports.fail = () => {};'],
    ['e.js', ''],
  ])('%s with `%s`', (name, code) => {
    expect(deriving(name, code)).toThrow(`${name}: It is named as the error module, and exports no function`);
  });

  test.each([
    ['e.mjs', "throw new Error('It ran.'); export default make();"],
    ['e.mjs', 'let fail = null; fail = () => {}; export { fail as default };'],
    ['e.mjs', 'const { fail } = { fail() {} }; export default fail;'],
    ['e.cjs', "module.exports = require('other');"],
    ['e.cjs', 'Object.assign(exports, { default() {} });'],
    ['e.cjs', 'const all = { default() {} }; module.exports = all;'],
    ['e.ts', 'export = function () {};'],
  ])('no %s with `%s`', (name, code) => {
    expect(deriving(name, code)().results['a.mjs'].changed).toBe(1);
  });

  test('a module that is missing, or lies in another package', () => {
    expect(() => derivedPackage({ 'a.mjs': '' }, 'e.mjs')).toThrow('e.mjs: There is no such file');
    const manifest = { 'other/package.json': '{ "name": "other" }' };
    expect(deriving('other/e.mjs', `export default ${THROWING};`, manifest)).toThrow(
      'lies outside the package',
    );
  });

  test('a source with no filename', () => {
    expect(() => derive(HALF, undefined, { onError: './e.js' })).toThrow('the option "filename" must say');
  });
});
