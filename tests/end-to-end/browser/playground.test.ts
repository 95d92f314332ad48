// The page is opened as a file, as from a clone.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { ROOT } from '../../support/project.js';
import { CHROMIUM_FLAGS, findBrowser } from './support.mjs';

const typeofArguments = createRequire(import.meta.url)(join(ROOT, 'dist/typeof-arguments.js'));
const SAMPLE = { seed: Number(process.env.SEED ?? 1), numRuns: 500 };

/** Globals of the page, for the functions that run in it. */
declare const parseArguments, resultOf;

let browser, page, requests;

beforeAll(async () => {
  browser = await chromium.launch({ executablePath: findBrowser('CHROMIUM_PATH'), args: CHROMIUM_FLAGS });
  // A new tab for each test would take a second.
  page = await browser.newPage();
  page.on('request', (request) => requests.push(request.url()));
});

afterAll(() => browser?.close());

beforeEach(async () => {
  requests = [];
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(pathToFileURL(join(ROOT, 'examples/playground/index.html')).href);
});

// A breach of the page's policy, which allows no eval, would be among these.
afterEach(async () => {
  expect(await page.pageErrors()).toEqual([]);
  expect((await page.consoleMessages()).map((message) => message.text())).toEqual([]);
  expect(requests.filter((url) => !url.startsWith('file:'))).toEqual([]);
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

async function enter(type, args) {
  await page.getByLabel('Signature or expression').fill(type);
  await page.getByLabel('Arguments, as an array').fill(args);
  return shown();
}

test('it opens on a failing call, with its message and place', async () => {
  expect(await shown()).toEqual({
    verdict: 'Fails',
    message: 'TypeError: Invalid argument [1] in listen(): "options.host" must be string. Received Number.',
    place: 'At argument [1] "options", path ["host"]',
    excerpt: '[8080, { host: «127» }]',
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
    Options: '[8080, { host: «127» }]',
    undefined: 'Passes',
    NaN: '[10n, Infinity, «NaN»]',
    Dates: "[new Date('2030-01-31'), «new Date('soon')»]",
    Functions: 'Passes',
    'Map and Set':
      "[new Map([\n  ['ada', new Set([Symbol('owner')])],\n  ['bob', new Set(['editor', «7»])],\n])]",
    Nested: "[[{ id: 1, tags: ['admin'] }, { id: «2.5» }]]",
    Bounds: "[0.5, 'red', «''»]",
    Union: "[{ kind: 'cat', lives: «'9'» }]",
    Overloads: "['/run/app', «-1»]",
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
  const tabs = (count) => Array(count).fill('Tab');
  await press(...tabs((await page.getByRole('link').count()) + 2), 'Enter');
  expect(await page.inputValue('#type')).toBe('number|undefined');
  await press(...tabs(await page.getByRole('button').count()), 'ControlOrMeta+a');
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
  ['f(a: string)', '[undefined]', '[«undefined»]', 'At argument [0] "a"'],
  ['{ a: string }', '[{ a: undefined, }]', '[{ a: «undefined», }]', 'At argument [0], path ["a"]'],
  ['{ a: string }', '[{ a() {} }]', '[{ «a() {}» }]', 'At argument [0], path ["a"]'],
  ['...function', '[(a) => a /* , */, 1 /* ] */]', '[(a) => a /* , */, «1» /* ] */]', 'At argument [1]'],
  ['{ caller: string }', '[() => 1 ]', '[«() => 1» ]', 'At argument [0], path ["caller"]'],
  ['ArrayLike<1>', '[{ length: 1, 0: 2 }]', '[{ length: 1, 0: «2» }]', 'At argument [0], path [0]'],
  ['Set<number>', "[new Set([1, 1, 'a'])]", "[new Set([1, 1, «'a'»])]", 'At argument [0], path [1]'],
  ['Set<number>', "[new Set('ab')]", "[«new Set('ab')»]", 'At argument [0], path [0]'],
  ['{ 0: string }', '[new Set([1])]', '[«new Set([1])»]', 'At argument [0], path ["0"], which is missing'],
  ['Map<1, 1>', '[new Map([[2, 1]])]', '[new Map([[«2», 1]])]', 'At argument [0], path [0,"key"]'],
  [
    'Map<1, 1>',
    '[new Map([[1]])]',
    '[new Map([«[1]»])]',
    'At argument [0], path [0,"value"], which is missing',
  ],
  [
    'Map<number, { a: null }>',
    '[new Map([[1, { a: null }], [2, 0], [1, { a: 3 }]])]',
    '[new Map([[1, { a: null }], [2, 0], [1, { a: «3» }]])]',
    'At argument [0], path [0,"value","a"]',
  ],
])('the failure of %s is marked in %j', async (type, args, excerpt, place) => {
  expect(await enter(type, args)).toMatchObject({ verdict: 'Fails', excerpt, place });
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

test('the links lead to the docs in the clone', async () => {
  const urls = await page.getByRole('link').evaluateAll((links) => links.map((link) => link.href));
  const files = urls.map((url) => fileURLToPath(url));
  const docs = ['readme.md', 'docs/types.md', 'docs/signatures.md', 'docs/errors.md'];
  expect(files).toEqual(docs.map((doc) => join(ROOT, doc)));
  expect(files.filter((file) => !existsSync(file))).toEqual([]);
});

test('back from the docs, the verdict is that of the restored fields', async () => {
  const before = await enter('string', '[NaN]');
  await page.getByRole('link', { name: 'Types' }).click();
  await page.waitForURL(/types\.md$/);
  await page.goBack();
  await expect.poll(shown).toEqual(before);
});

/** Between them, these tell the values below apart. The message for `never` names a value's class. */
const PROBE_TYPES = [
  ...['never', 'truthy', 'primitive', 'finite', 'natural', 'number < 0', 'bigint > 0', '255', 'validdate'],
  ...['string.length > 1', 'Error', 'thenable', 'iterable', 'Set<number>', 'Map<string, number>', 'number[]'],
  ...['{ length: 0 }', '{ length: 1 }', '{ length: 2 }', '{ name: "load" }', '{ prototype: object }'],
  ...['Record<string, number>', '{ load: { name: "load", length: 1 } }', '{ load: asyncfunction }'],
];

test.each([
  ['constants', ['undefined', 'null', 'true', 'false', 'NaN', 'Infinity', '-Infinity']],
  ['numbers', ['-0', '-1.5', '.5', '5.', '1e-3', '1_000', '0xff', '0b11111111', '-0o7']],
  ['bigints', ['0n', '10n', '-10n', '0xffn', "BigInt('7')"]],
  ['strings', ["''", "'a'", "'\\''", '"ab"', '`a`', "'\\u{61}'"]],
  ['symbols', ['Symbol()', "Symbol('id')", "Symbol.for('id')", 'Symbol.iterator']],
  ['dates', ['new Date', 'new Date()', 'new Date(2030, 0, 31)', "new Date('soon')", 'new Date(Date.now())']],
  ['RegExps', ['/a/', '/[/\\]]\\/,/giu', "new RegExp('a', 'g')"]],
  ['errors', ['new Error', "new TypeError('oops')", "new RangeError('a', { cause: 1 })"]],
  ['Maps', ['new Map()', "new Map([['a', 1],])", "new Map([['a', 1], [2, 2]])", 'new WeakMap([[{}, 1]])']],
  ['Sets', ['new Set()', 'new Set([1, NaN])', "new Set([1, 1, 'a'])", "new Set('ab')", 'new WeakSet()']],
  ['promises', ['Promise.resolve(1)', 'new Promise((resolve) => resolve())', '{ then() {} }']],
  [
    'other classes',
    ["new URL('file:///a')", 'new Uint8Array([1, 2])', 'new ArrayBuffer(2)', "new String('')"],
  ],
  [
    'arrays and objects',
    ['[1, 2,]', '[undefined]', "{ a: 1, 'b': 2, 3: 4, größe: 5, }", '{ async: 1, new: NaN }'],
  ],
  ['arrows', ['() => {}', 'a => a', '(a, b,) => a + b', 'async () => 1', 'async a => a', '(a, ...b) => b']],
  ['parameters', ['(a, b = [1, 2], c) => c', '({ a = 1, b }, [c]) => c', '(a = () => {}) => a']],
  ['functions', ['function () {}', 'function load(a) {}', 'async function load() {}']],
  ['generators', ['function* () {}', 'async function* load(a, b) {}']],
  [
    'methods',
    ['{ load(a) {} }', '{ async load() {} }', '{ *load(a) {} }', '{ load: (a) => a }', '{ async() {} }'],
  ],
])("%s get the library's verdict on the real value", async (_, sources) => {
  const cases = sources.flatMap((source) => PROBE_TYPES.map((type) => [`f(a: ${type})`, `[${source}]`]));
  const expected = cases.map(([signature, args]) => {
    try {
      typeofArguments(runInThisContext(args), signature);
      return [args, 'Passes', ''];
    } catch (error) {
      return [args, 'Fails', String(error)];
    }
  });
  const actual = await page.evaluate(
    (cases) =>
      cases.map(([signature, args]) => {
        const { verdict, message } = resultOf(signature, args);
        return [args, verdict, message];
      }),
    cases,
  );
  expect(actual).toEqual(expected);
});

test('escapes and numbers are read as JavaScript reads them', async () => {
  const args = String.raw`['\x41\u0042\u{1F600}\0\v\q\'\
', "$\{", '${'${a}'}', -0, 0XA_B, 1_0.0_1E+2, -0b11n]`;
  const values = await page.evaluate((args) => parseArguments(args).value, args);
  expect(values).toEqual(runInThisContext(args));
});

test('each value in the help can be written', async () => {
  const sources = await page.locator('#arguments-help code, details code').allTextContents();
  expect(sources.length).toBeGreaterThan(20);
  expect(await enter('...any', `[${sources.join(', ')}]`)).toMatchObject({ verdict: 'Passes' });
});

test.each([
  '() => { return ["}", \']\']; }',
  '(a) => `}${{ a: `${a}]` }.a}, ${/`/}`',
  'function (a) { // }\n /* ) */ return /[)}]"/.test(a); }',
  '(a, b) => a / (b[0] / 2)',
  '(a) => [a++ / 2, a.return / 2].at(a / 2)',
  '(a) => (b) => a ? f(a, b) : { a, b }',
])('the end of %j is found', async (source) => {
  expect((await enter('string', `[${source}, 1]`)).excerpt).toBe(`[«${source}», 1]`);
});

test("a function's body is not run, even when a built-in calls the function", async () => {
  const body = "{ document.title = 'run'; }";
  const args = `[new Promise(() => ${body}), new Error({ toString() ${body} }), Promise.resolve({ then() ${body} })]`;
  expect((await enter('...objectable', args)).verdict).toBe('Passes');
  expect(await page.title()).toBe('typeof-args playground');
});

/** The text between « and » is to be marked. */
const BAD_ARGUMENTS = [
  ['«»', "Put the arguments in brackets, as in ['Ada', 36]."],
  ["«'»a', 1", 'Put the arguments in brackets'],
  ['[1]«,» 2', 'Expected nothing after the last "]".'],
  ['[1,«»', 'Expected a value or "]".'],
  ['[1 «+» 2]', 'Expected "," or "]".'],
  ['[1, «,» 2]', 'Expected a value.'],
  ['[«.»..[1]]', 'Expected a value.'],
  ['[{ a «}»]', 'Expected ":" after the key "a".'],
  ['[{ get «a»() {} }]', 'Expected ":" after the key "get".'],
  ['[{ «[»1]: 2 }]', 'Expected a key or "}".'],
  ["[«'»a]", 'This string is not closed.'],
  ["['a«\\u»12']", '"\\u" is not a valid escape.'],
  ["['«\\u{110000}»']", 'is not a valid escape.'],
  ["['«\\12»']", 'is not a valid escape.'],
  ['[`a«${»1}`]', 'a template cannot have "${…}".'],
  ['[«1.2.3»]', '"1.2.3" is not a valid number.'],
  ['[«010»]', 'is not a valid number.'],
  ['[«1.5n»]', 'is not a valid number.'],
  ['[«/»a]', 'This RegExp is not closed.'],
  ['[«/(/»]', 'Invalid regular expression'],
  ['[1 «/»* a]', 'This comment is not closed.'],
  ['[«Ada»]', '"Ada" is not a value that can be written here. For a string, put it in quotes.'],
  ['[«console.log»(1)]', '"console.log" is not a value'],
  ['[«constructor»]', '"constructor" is not a value'],
  ['[«class» {}]', '"class" is not a value'],
  ["[«new Function»('a')]", '"Function" is not one of the classes here: Date, RegExp,'],
  ['[«Date»()]', 'Write "new Date()".'],
  ['[«new Symbol»()]', 'Write "Symbol()" without "new".'],
  ['[«new Map([1])»]', 'Map() refuses this: '],
  ['[new Date()«.»getTime()]', 'Expected "," or "]".'],
  ['[() => «]»', 'Expected an expression.'],
  ['[() => { f(«}»]', 'Expected ")".'],
  ['[() => «`»a]', 'This template is not closed.'],
  ['[function () {«»', 'Expected "}".'],
  ['[(«(») => {})()]', 'Expected the name of a parameter.'],
];

test('a mistake in the arguments is explained and marked', async () => {
  for (const [excerpt, message] of BAD_ARGUMENTS) {
    expect.soft(await enter('any', excerpt.replace(/[«»]/g, ''))).toEqual({
      verdict: 'The arguments cannot be read',
      message: expect.stringContaining(message),
      place: `At column ${excerpt.indexOf('«') + 1}`,
      excerpt,
    });
  }
  expect(await page.getAttribute('#arguments', 'aria-invalid')).toBe('true');
});

test('a mistake in arguments of several lines names its line', async () => {
  expect((await enter('any', '[\n  1,\n  two,\n]')).place).toBe('At line 3, column 3');
});

test('JSON is read as JSON.parse reads it', async () => {
  const space = fc.constantFrom('', ' ', '\n\t', '\r\n');
  const listOf = (item) => fc.array(item, { maxLength: 4 }).map((items) => items.join(','));
  // As text, since JSON.stringify writes no repeated key, no -0, and few of the escapes and exponents.
  const string = fc.oneof(
    fc.string({ unit: 'binary' }).map((text) => JSON.stringify(text)),
    fc.stringMatching(/^"(?:[ab'`${}/*\u2028]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"$/),
    fc.constantFrom('"__proto__"', '"constructor"', '"a"', '"0"'),
  );
  const number = fc.stringMatching(/^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,3})?$/);
  const { array } = fc.letrec((tie) => ({
    bare: fc.oneof(
      { maxDepth: 4 },
      string,
      number,
      fc.constantFrom('true', 'false', 'null'),
      tie('array'),
      tie('object'),
    ),
    value: fc.tuple(space, tie('bare'), space).map((parts) => parts.join('')),
    array: listOf(tie('value')).map((items) => `[${items}]`),
    object: listOf(
      fc.tuple(string, space, fc.constant(':'), tie('value')).map((parts) => parts.join('')),
    ).map((members) => `{${members}}`),
  }));

  // They are described in the page, since "__proto__" need not survive the way out of it.
  const readBothWays = (json) => {
    const describe = (value) =>
      typeof value === 'object' && value !== null ?
        [
          Object.getPrototypeOf(value) === (Array.isArray(value) ? Array : Object).prototype,
          Array.isArray(value),
          Object.entries(value).map(([key, member]) => [key, describe(member)]),
        ]
      : value;
    return [describe(parseArguments(json).value), describe(JSON.parse(json))];
  };
  await fc.assert(
    fc.asyncProperty(array, async (json) => {
      const [actual, expected] = await page.evaluate(readBothWays, json);
      expect(actual).toEqual(expected);
    }),
    SAMPLE,
  );
});

test('"__proto__" is an ordinary key', async () => {
  const args = '[{ "__proto__": { "a": 1 } }]';
  expect((await enter('{ a: number }', args)).place).toBe('At argument [0], path ["a"], which is missing');
  expect((await enter('Record<string, null>', args)).excerpt).toBe('[{ "__proto__": «{ "a": 1 }» }]');
});

test('markup stays text', async () => {
  const markup = '<b id=typed>bold</b>';
  for (const [type, args] of [
    [markup, '[]'],
    [`"${markup}"`, '[1]'],
    ['f(a: Record<string, null>)', `[{ "${markup}": "${markup}" }]`],
  ]) {
    expect((await enter(type, args)).message).toContain(markup);
    expect(await page.locator('#typed').count()).toBe(0);
  }
});

test('long and deep input gets a verdict, and fits a narrow screen', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  const overflow = () => page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth);
  await page.getByText('What can be written').click();
  expect(await overflow()).toBe(0);
  expect(await enter('x'.repeat(10_001), '[]')).toMatchObject({ place: 'At line 1, column 10001' });
  expect(await overflow()).toBe(0);
  expect((await enter('number[]', '['.repeat(20_000) + ']'.repeat(20_000))).verdict).toBe('Fails');
  expect(await overflow()).toBe(0);
  const deepObject = `[${'{"a":'.repeat(20_000)}1${'}'.repeat(20_000)}]`;
  expect((await enter('{ a: { a: object } }', deepObject)).verdict).toBe('Passes');
});
