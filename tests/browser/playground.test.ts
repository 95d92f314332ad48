// The page is opened as a file, as from a clone.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { ROOT } from '../support/project.js';
import { CHROMIUM_FLAGS, findBrowser } from './support.mjs';

let browser, page, requests;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findBrowser('CHROMIUM_PATH'), args: CHROMIUM_FLAGS });
});

afterAll(() => browser?.close());

beforeEach(async () => {
  page = await browser.newPage();
  requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(join(ROOT, 'examples/playground/index.html')).href);
});

// A breach of the page's policy, which allows no eval, would be among these.
afterEach(async () => {
  expect(await page.pageErrors()).toEqual([]);
  expect((await page.consoleMessages()).map((message) => message.text())).toEqual([]);
  expect(requests.filter((url) => !url.startsWith('file:'))).toEqual([]);
  await page.close();
});

/** In `excerpt`, the marked part stands between « and ». */
const shown = () =>
  page.locator('#result').evaluate((result) => {
    const text = (id) => result.querySelector(`#${id}`).textContent;
    const parts = [...result.querySelector('#excerpt').childNodes].map((node) =>
      node.nodeName === 'MARK' ? `«${node.textContent}»` : node.textContent,
    );
    return {
      verdict: text('verdict'),
      message: text('message'),
      place: text('place'),
      excerpt: parts.join(''),
    };
  });

async function enter(type, json) {
  await page.getByLabel('Signature or expression').fill(type);
  await page.getByLabel('Arguments, as a JSON array').fill(json);
  return shown();
}

test('it opens on a failing call, with its message and place', async () => {
  expect(await shown()).toEqual({
    verdict: 'Fails',
    message: 'TypeError: Invalid argument [1] in listen(): "options.host" must be string. Received Number.',
    place: 'At argument [1] "options", path ["host"]',
    excerpt: '[8080, { "host": «127» }]',
  });
});

test('each example shows what it is there for', async () => {
  const excerpts = {};
  for (const button of await page.getByRole('button').all()) {
    await button.click();
    const { verdict, excerpt } = await shown();
    excerpts[await button.textContent()] = excerpt || verdict;
  }
  expect(excerpts).toEqual({
    Options: '[8080, { "host": «127» }]',
    Expression: 'Passes',
    Nested: '[[{ "id": 1, "tags": ["admin"] }, { "id": «2.5» }]]',
    Bounds: '[0.5, "red", «""»]',
    Union: '[{ "kind": "cat", "lives": «"9"» }]',
    Overloads: '["/run/app", «-1»]',
    'Syntax error': 'greet(name: string «>» 0)',
  });
});

test('each keystroke gives a verdict', async () => {
  await enter('', '[[1]]');
  await page.focus('#type');
  const verdicts = [];
  for (const key of 'any[][]') {
    await page.keyboard.press(key);
    verdicts.push((await shown()).verdict);
  }
  expect(verdicts).toEqual(['Fails', 'Fails', 'Passes', 'Syntax error', 'Passes', 'Syntax error', 'Fails']);
});

test('the keyboard alone picks an example and edits it', async () => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('Tab', 'Tab', 'Enter');
  expect(await page.inputValue('#type')).toBe('number|null');
  await press('Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab', 'ControlOrMeta+a');
  await page.keyboard.type('[true]');
  expect(await shown()).toMatchObject({ verdict: 'Fails', excerpt: '[«true»]' });
  expect(await page.getByRole('status').textContent()).toContain('The [Boolean] argument has been passed');
});

test.each([
  ['f(a: string, b: number)', ' [ "a" ] ', ' «[ "a" ]» ', 'At argument [1] "b", which is missing'],
  ['{ a: { b: number } }', '[{"a":{}}]', '[{"a":«{}»}]', 'At argument [0], path ["a","b"], which is missing'],
  ['{ a: string }', '[{"a":"x","a":1e999}]', '[{"a":"x","a":«1e999»}]', 'At argument [0], path ["a"]'],
  ['{ b: string }', '[{"b":[{}],"a":"b"}]', '[{"b":«[{}]»,"a":"b"}]', 'At argument [0], path ["b"]'],
  [
    '{ a: null }',
    '[{"]\\"":"{","\\u0061":0}]',
    '[{"]\\"":"{","\\u0061":«0»}]',
    'At argument [0], path ["a"]',
  ],
  ['Record<string, null>', '[{"0":\n1}]', '[{"0":\n«1»}]', 'At argument [0], path ["0"]'],
  ['...number', '[1, 2, [3]]', '[1, 2, «[3]»]', 'At argument [2]'],
  ['{ length: 0 }', '[[1]]', '[«[1]»]', 'At argument [0], path ["length"]'],
])('the fault of %s is marked in %j', async (type, json, excerpt, place) => {
  expect(await enter(type, json)).toMatchObject({ verdict: 'Fails', excerpt, place });
});

test.each([
  ['string number', 'string «n»umber', 'column 8'],
  ['f(a: string', 'f(a: string«»', 'column 12'],
  ['f(\n  a: string\n  b: number)', 'f(\n  a: string\n  «b»: number)', 'line 3, column 3'],
  ['"😀" 😀', '"😀" «😀»', 'column 6'],
  ['" at column 1: " x', '" at column 1: " «x»', 'column 18'],
])('the syntax error in %j is marked, whatever the arguments', async (type, excerpt, place) => {
  const result = await enter(type, '[');
  expect(result).toMatchObject({ verdict: 'Syntax error', excerpt, place: `At ${place}` });
  expect(result.message).toMatch(/^SyntaxError: Invalid type expression /);
  expect(await page.getAttribute('#type', 'aria-invalid')).toBe('true');
});

test.each([
  ['(string|number)[]', "typeofArguments(arguments, ['(string|number)[]']);"],
  ['readonly (1|2)[]', "typeofArguments(arguments, ['readonly (1|2)[]']);"],
  ['{ done(): void }', "typeofArguments(arguments, ['{ done(): void }']);"],
  ['/** A. */ async function f(a: 1)', "typeofArguments(arguments, '/** A. */ async function f(a: 1)');"],
  ['(list?: array)', "typeofArguments(arguments, '(list?: array)');"],
  ["db.größe(unit: 'kb')", `typeofArguments(arguments, "db.größe(unit: 'kb')");`],
])('%s is read as its author meant', async (type, call) => {
  expect((await enter(type, '[[1]]')).verdict).toMatch(/Passes|Fails/);
  expect(await page.textContent('#call')).toBe(call);
});

test('a bound, a hint and an unchecked argument are named', async () => {
  expect((await enter('f(n: number > 0)', '[0]')).message).toMatch(/^RangeError: /);
  expect((await enter('strng', '["a"]')).message).toMatch(/is expected\.\nHint: Did you mean "string"\?$/);
  expect((await enter('f(a: strng)', '["a"]')).message).toMatch(/String\. Did you mean "string"\?$/);
  expect((await enter('string', '["a", 1]')).message).toMatch(/^Only the first argument was checked/);
  expect(await enter('...string', '["a", "b"]')).toMatchObject({ verdict: 'Passes', message: '' });
});

test.each(['', '[1,', "['a']", '1', '{}'])('%j as the arguments is explained', async (json) => {
  const { verdict, message, excerpt } = await enter('any', json);
  expect([verdict, excerpt]).toEqual(['The arguments are not a JSON array', '']);
  expect(message).toMatch(/JSON|brackets/);
  expect(await page.getAttribute('#arguments', 'aria-invalid')).toBe('true');
});

test('markup stays text', async () => {
  const markup = '<b id=typed>bold</b>';
  for (const [type, json] of [
    [markup, '[]'],
    [`"${markup}"`, '[1]'],
    ['f(a: Record<string, null>)', `[{ "${markup}": "${markup}" }]`],
  ]) {
    expect((await enter(type, json)).message).toContain(markup);
    expect(await page.locator('#typed').count()).toBe(0);
  }
});

test('long and deep input gets a verdict, and fits a narrow screen', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  const overflow = () => page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth);
  expect(await overflow()).toBe(0);
  expect(await enter('x'.repeat(10_001), '[]')).toMatchObject({ place: 'At line 1, column 10001' });
  expect(await overflow()).toBe(0);
  expect((await enter('number[]', '['.repeat(20_000) + ']'.repeat(20_000))).verdict).toBe('Fails');
  expect(await overflow()).toBe(0);
});
