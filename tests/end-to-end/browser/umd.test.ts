import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/project.js';
import { useBrowser } from './pages.js';
import { pageOf } from './support.mjs';

const BUILDS = ['/dist/typeof-arguments.js', '/dist/insist.js', '/dist/dta.js'];

const USE = `function use(check, insist, dta) {
  const other = document.body.appendChild(document.createElement('iframe')).contentWindow;
  const list = other.Array.of(new other.Date(), new other.Object(), other.document.body);
  window.result = [
    check(list, [Date, 'object', 'instanceof Node']),
    check.ofType(list, Array),
    check.ofType(list[1], 'instance'),
    check([1], ['string'], () => {}),
    insist.args([1], insist.optional(String), Number),
    dta({ array: 'list' }, [new other.Array()]),
    typeof insist.Remover,
  ];
}`;
const RESULT = [true, true, false, false, [null, 1], { list: [] }, 'undefined'];

const [, README_SAMPLE] = /```html\n([^]*?)```/.exec(readFileSync(`${ROOT}/readme.md`, 'utf8'));

const PAGES = {
  '/use.js': USE,
  '/globals.js': 'use(typeofArguments, insist, dta);',
  '/amd.js': `require(${JSON.stringify(BUILDS)}, use);`,
  '/watch.js':
    "window.violations = []; addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));",
  '/inline.js': "document.body.append(Object.assign(document.createElement('script'), { text: '1' }));",
  '/globals.html': pageOf(...BUILDS, '/use.js', '/globals.js'),
  '/amd.html': pageOf('/tests/end-to-end/node_modules/requirejs/require.js', '/use.js', '/amd.js'),
  '/strict.html': pageOf('/watch.js', ...BUILDS, '/use.js', '/globals.js', '/inline.js'),
  '/readme.html': README_SAMPLE.replace('node_modules/typeof-args/', ''),
};

const open = useBrowser(PAGES);

test('the example page', async () => {
  const page = await open('/examples/browser.html');
  expect(await page.textContent('#pass')).toBe('Hello, Ada.');
  expect(await page.textContent('#error')).toMatch(/^Invalid argument \[1]\. The \[Boolean] argument/);
});

test("the readme's sample", async () => {
  const page = await open('/readme.html');
  const printed = (await page.consoleMessages()).filter((message) => message.type() === 'log');
  expect(printed.map((message) => message.text())).toEqual([/\/\/ → (.*)/.exec(README_SAMPLE)[1]]);
});

test('as globals, with values from an iframe', async () => {
  expect(await (await open('/globals.html')).evaluate('result')).toEqual(RESULT);
});

test('through AMD, with no globals', async () => {
  const page = await open('/amd.html');
  await expect.poll(() => page.evaluate('window.result'), { timeout: 20_000 }).toEqual(RESULT);
  expect(
    await page.evaluate("['typeofArguments', 'insist', 'dta'].filter((name) => name in window)"),
  ).toEqual([]);
});

test('under a strict CSP', async () => {
  const page = await open('/strict.html');
  expect(await page.evaluate('result')).toEqual(RESULT);
  // The page's last script violates the CSP on purpose. That shows that the CSP is on, and nothing else violated it.
  await expect.poll(() => page.evaluate('violations'), { timeout: 20_000 }).toEqual(['inline']);
});
