// Compares the UMD build of the mini entry with the package typeof-arguments, in a browser.
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/project.js';
import { useBrowser } from './pages.js';
import { pageOf } from './support.mjs';

const COMPARE = `
  import original from 'typeof-arguments';
  import { classicTypes, viaArguments } from './tests/support/classic-types.js';

  class Person {}
  class Employee extends Person {}
  const values = [
    ...[undefined, null, 'a', '', new String('a'), 1, 0, NaN, true, false, 1n, Symbol(), {}, [], () => {}, Person],
    ...[new Date(), /a/, new Error(), new TypeError(), new Map(), new Set(), Promise.resolve(), new Uint8Array(1)],
    ...[new URL('file:///'), new Intl.Collator(), new Person(), new Employee(), document.body],
    (function () { return arguments; })(),
  ];
  const classes = [String, Number, Object, Array, Function, Date, Error, URL, HTMLBodyElement, null, undefined, Person];
  const resultsOf = (check) => classicTypes(classes).flatMap((type) => values.map((value) => viaArguments(check, value, type)));
  window.results = JSON.stringify({ ours: resultsOf(window.typeofArguments), theirs: resultsOf(original) });`;

const [{ text }] = buildSync({
  stdin: { contents: COMPARE, resolveDir: ROOT },
  bundle: true,
  // typeof-arguments resolves to its build for Node, which uses `global`.
  define: { global: 'globalThis' },
  write: false,
}).outputFiles;

const open = useBrowser({
  '/compare.js': text,
  '/strict.html': pageOf('/dist/typeof-arguments.mini.js'),
  '/compare.html': pageOf('/dist/typeof-arguments.mini.js', '/compare.js'),
});

test('its verdicts, messages and reports are those of typeof-arguments', async () => {
  const page = await open('/compare.html');
  const { ours, theirs } = JSON.parse(await page.evaluate('results'));
  expect(ours).toEqual(theirs);
  expect(ours.filter(([{ returned }]) => returned).length).toBeGreaterThan(500);
  expect(ours.filter(([{ threw }]) => threw).length).toBeGreaterThan(2000);
});

test('under a strict CSP it checks, and names the main entry for a further type', async () => {
  const page = await open('/strict.html');
  expect(await page.evaluate("typeofArguments([document.all], ['undefined'], () => {})")).toBe(false);
  await expect(page.evaluate("typeofArguments([1], ['integer'])")).rejects.toThrow(
    'the main entry, "typeof-args"',
  );
});
