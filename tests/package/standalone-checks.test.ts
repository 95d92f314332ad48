// Derived code needs nothing of the package, and costs few bytes.
import { createContext, runInContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { addedByChecks, bundled, CLAMP_ALONE, WHOLE_WORK_SET } from '../../bench/bundle.mjs';
import { derive } from '../support/derived.js';
import { createProject } from '../support/project.js';

const FUNCTION = `/** @typedef {{ id: number, kids?: Tree[] }} Tree */
/** @param {Tree} tree  @param {number} [depth] */
function walk(tree, depth) { console.log('walked'); }
`;
const CALLS = "walk({ id: 1 });\nwalk({ id: 1, kids: [{ id: '2' }] });\n";
const MESSAGE = 'Invalid argument [0] in walk(): "tree.kids[0].id" must be number. Received String.';

describe.each([
  ['an ES module', 'a.mjs', `${FUNCTION}export { walk };\n${CALLS}`, ['a.mjs']],
  ['CommonJS', 'a.cjs', `${FUNCTION}exports.walk = walk;\n${CALLS}`, ['a.cjs']],
  [
    'a classic script',
    'a.js',
    FUNCTION + CALLS,
    ['--eval', "vm.runInNewContext(fs.readFileSync('a.js', 'utf8'), { console })"],
  ],
])('with the package uninstalled, %s', (_, name, source, args) => {
  function run(onError) {
    const project = createProject({ [name]: source }, []);
    project.cli('derive', name, '--write', '--functions', 'all', '--on-error', onError);
    return project.node(...args);
  }

  test('throws', () => {
    expect(run('throw')).toMatchObject({
      stdout: 'walked\n',
      stderr: expect.stringContaining(`TypeError: ${MESSAGE}`),
      status: 1,
    });
  });

  test('warns', () => {
    expect(run('warn')).toMatchObject({
      stdout: 'walked\nwalked\n',
      stderr: expect.stringContaining(`typeof-args: ${MESSAGE}`),
      status: 0,
    });
  });
});

test('two scripts on one page keep their own checks', () => {
  const page = createContext();
  for (const type of ['string', 'number']) {
    const source = `/** @typedef {{ id: ${type} }} User */ /** @param {User} user */ function by_${type}(user) { return 1; }`;
    runInContext(derive(source, 'a.js', { functions: 'all' }).code, page);
  }
  expect(runInContext("by_string({ id: 'a' }) + by_number({ id: 1 })", page)).toBe(2);
  expect(() => runInContext('by_string({ id: 1 })', page)).toThrow('"user.id" must be string.');
});

test("a check works beside the file's own Error, Object and invalidArgument", () => {
  const source = `const Error = 1, TypeError = 1, Object = 1, Array = 1, invalidArgument = 1, checkUser = 1;
/** @typedef {{ tags: string[] }} User */
/** @param {User} user  @param {number} n */ export function f(user, n, refuse, undefined = 1) {}
try { f({ tags: [1] }); } catch (error) { console.log(error.message); }
f({ tags: [] }, 'x');`;
  expect(createProject({ 'a.mjs': derive(source, 'a.mjs').code }, []).node('a.mjs')).toMatchObject({
    stdout: expect.stringContaining('"user.tags[0]" must be string.'),
    stderr: expect.stringContaining('"n" must be number.'),
  });
});

test('a bundler drops the checks with their functions, since nothing runs at load', () => {
  const source = `${FUNCTION}/** @param {'a'|'b'|'c'|'d'|'e'|'f'|'g'|'h'|'i'} key */ function pick(key) {}\nexport const one = 1;`;
  for (const onError of ['throw', 'warn']) {
    const { code, changed } = derive(source, 'a.mjs', { functions: 'all', onError });
    expect(changed).toBe(3);
    // The minifier may choose another letter for the name.
    expect(bundled(code)).toHaveLength(bundled(source).length);
  }
});

test.each([
  ['clamp alone', 520, 440, CLAMP_ALONE],
  ['the whole work set', 3100, 3000, WHOLE_WORK_SET],
])('the checks of %s add at most %i bytes', (_, budget, floor, names) => {
  const added = addedByChecks(names);
  expect(added).toBeGreaterThan(floor);
  expect(added).toBeLessThanOrEqual(budget);
});

test('no output holds the end of a script element', () => {
  const source =
    "export function f(a: '\\u003c/script>' | `\\u003c/script>${number}`, b: { '\\u003c/script>': '\\u003c!--' }) {}";
  expect(derive(source, 'a.ts')).toMatchObject({
    changed: 2,
    code: expect.not.stringMatching(/<\/script|<!--/),
  });
});
