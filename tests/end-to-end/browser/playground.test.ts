// The playground is opened from a file: URL, as it is in a clone.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { ROOT } from '../../support/project.js';
import { CHROMIUM_FLAGS, findBrowser } from './support.mjs';

const typeofArguments = createRequire(import.meta.url)(join(ROOT, 'dist/typeof-arguments.js'));
const SAMPLE = { seed: Number(process.env.SEED ?? 1), numRuns: 200 };
const PLAYGROUND = pathToFileURL(join(ROOT, 'examples/playground/index.html')).href;
const BAD_TYPES = 'The types cannot be read';

/** Globals of the page, for the functions that run in it. */
declare const resultOf;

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
  await page.goto(PLAYGROUND);
});

// A violation of the page's Content Security Policy, which forbids eval, would show up here.
afterEach(async () => {
  expect(await page.pageErrors()).toEqual([]);
  expect((await page.consoleMessages()).map((message) => message.text())).toEqual([]);
  expect(requests.filter((url) => !url.startsWith('file:'))).toEqual([]);
});

/** This runs in the page. In `excerpt`, the marked part stands between « and ». */
function readResult() {
  const text = (id) => document.getElementById(id).textContent;
  const parts = [...document.getElementById('excerpt').childNodes].map((node) =>
    node.nodeName === 'MARK' ? `«${node.textContent}»` : node.textContent,
  );
  return {
    verdict: text('verdict'),
    message: text('message'),
    place: text('place'),
    excerpt: parts.join(''),
  };
}

const shown = () => page.evaluate(readResult);

async function enter(type, args) {
  await page.getByLabel('Types: a list').fill(type);
  await page.getByLabel('Arguments, as an array').fill(args);
  return shown();
}

const unmarked = (excerpt) => excerpt.replace(/[«»]/g, '');

/** What the page shows for each pair of types and arguments. One trip to the browser is quicker than many. */
async function enterEach(pairs) {
  const read = await page.evaluateHandle(`(${readResult})`);
  return read.evaluate((read, pairs) => {
    const element = (id) => document.getElementById(id);
    return pairs.map(([type, args]) => {
      element('type').value = type;
      element('arguments').value = args;
      element('type').dispatchEvent(new Event('input'));
      return { ...read(), call: element('call').textContent };
    });
  }, pairs);
}

test("it opens on the readme's first sample, and gives the readme's verdicts", async () => {
  const readme = readFileSync(join(ROOT, 'readme.md'), 'utf8');
  expect(await page.inputValue('#type')).toBe("['string', 'number|null']");
  expect(await page.inputValue('#arguments')).toBe("['Ada', 36]");
  expect(await shown()).toEqual({ verdict: 'Passes', message: '', place: '', excerpt: '' });
  expect(await page.textContent('#call')).toBe(/typeofArguments\(arguments, \[.*/.exec(readme)[0]);
  expect(await enter("['string', 'number|null']", "['Ada', '36']")).toEqual({
    verdict: 'Fails',
    message:
      'TypeError: Invalid argument [1]. The [String] argument has been passed, while the argument of type matching string expression "number|null" is expected.',
    place: 'At argument [1]',
    excerpt: "['Ada', «'36'»]",
  });
});

test('each example shows what it is there for', async () => {
  expect(await page.getByRole('heading', { name: 'Examples' }).isVisible()).toBe(true);
  const excerpts = {};
  for (const button of await page.getByRole('group', { name: 'Examples' }).getByRole('button').all()) {
    await button.click();
    const { verdict, excerpt } = await shown();
    excerpts[await button.textContent()] = excerpt || verdict;
  }
  expect(excerpts).toEqual({
    'List of types': 'Passes',
    Classes: "['Ada', «'1815-12-10'», new TypeError('oops')]",
    Tuple: '[[1, «2»]]',
    Misspelling: "['«strng»', 'number']",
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
  expect(verdicts).toEqual(['Fails', 'Fails', 'Passes', BAD_TYPES, 'Passes', BAD_TYPES, 'Fails']);
});

test('the keyboard alone picks an example and edits it', async () => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabs = (count) => Array(count).fill('Tab');
  await press(...tabs((await page.getByRole('link').count()) + 4), 'Enter');
  expect(await page.inputValue('#type')).toBe('number|undefined');
  await press(...tabs((await page.getByRole('button').count()) - 2), 'ControlOrMeta+a');
  await page.keyboard.type('[true]');
  expect(await shown()).toMatchObject({ verdict: 'Fails', excerpt: '[«true»]' });
  expect(await page.getByRole('status').textContent()).toContain('The [Boolean] argument has been passed');
});

const FAILURES = [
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
];

test('a failure is marked in the arguments', async () => {
  expect(await enterEach(FAILURES)).toMatchObject(
    FAILURES.map(([, , excerpt, place]) => ({ verdict: 'Fails', excerpt, place })),
  );
});

test.each([
  ['string number', 'string «n»umber', 'column 8'],
  ['f(a: string', 'f(a: string«»', 'column 12'],
  ['f(\n  a: string\n  b: number)', 'f(\n  a: string\n  «b»: number)', 'line 3, column 3'],
  ['"😀" 😀', '"😀" «😀»', 'column 6'],
  ['" at column 1: " x', '" at column 1: " «x»', 'column 18'],
])('the syntax error in %j is marked, whatever the arguments', async (type, excerpt, place) => {
  const result = await enter(type, '[');
  expect(result).toMatchObject({ verdict: BAD_TYPES, excerpt, place: `At ${place}` });
  expect(result.message).toMatch(/^SyntaxError: Invalid type expression /);
  expect(await page.getAttribute('#type', 'aria-invalid')).toBe('true');
});

/** Each row has a text for the types field, and the types in the call that the page shows, if those differ. */
const FORMS = [
  ['(string|number)[]', "['(string|number)[]']"],
  ['readonly (1|2)[]', "['readonly (1|2)[]']"],
  ['{ done(): void }', "['{ done(): void }']"],
  ['"a" | "b"', `['"a" | "b"']`],
  ['([number, string])', "['([number, string])']"],
  ['/** A. */ async function f(a: 1)', "'/** A. */ async function f(a: 1)'"],
  ['(list?: array)', "'(list?: array)'"],
  ["db.größe(unit: 'kb')", `"db.größe(unit: 'kb')"`],
  ['f(\n  a: "\\" // x\n)', String.raw`"f(\n  a: \"\\\" // x\n)"`],
  ["['string', 'number|null']"],
  ['[String, Number]'],
  ['[]'],
  ['[Date, null]'],
  ['["a", "b"]'],
  ["['[number, string]']"],
  ['[[Date, null], undefined, [], /^str/i]'],
  ["[\n  `string`, // The name.\n  '...number',\n]"],
  [' /* Types. */ [Function]; // End.', '[Function]'],
  ["'f(a: string, b?: number)'"],
  ['`f(\n  a: Error\n)`;', '`f(\n  a: Error\n)`'],
  [' "string|number[]" ', '["string|number[]"]'],
  ["'[number, string]'", "['[number, string]']"],
  ["typeofArguments(arguments, ['string', Number]);", "['string', Number]"],
  ["// Check.\ntypeofArguments(\n  args,\n  'f(a: Date)',\n  warn,\n)", "'f(a: Date)'"],
];

test('each form of the types is read as its author meant', async () => {
  const results = await enterEach(FORMS.map(([type]) => [type, '[]']));
  expect(results.map(({ call }) => call)).toEqual(
    FORMS.map(([type, source = type]) => `typeofArguments(arguments, ${source});`),
  );
});

/** Each row has one type of a list, and a value that the type accepts. */
const LIST_ITEMS = [
  ["'string'", "'Ada'"],
  ['"number|null"', '36'],
  ["'integer > 0'", '1'],
  ["'[number, string]'", "[1, 'a']"],
  ["'{ a: \\'x\\' }'", "{ __proto__: { a: 'x' } }"],
  ["'date?'", 'undefined'],
  ["'strng|boolean'", 'true'],
  ['/Error$/', 'new TypeError()'],
  ['String', "new String('a')"],
  ['Number', '-1'],
  ['Date', 'new Date(0)'],
  ['Array', '[]'],
  ['Object', '{ __proto__: null }'],
  ['Function', 'async () => {}'],
  ['Error', "new Error('a')"],
  ['Map', 'new Map()'],
  ['Symbol', 'Symbol()'],
  ['BigInt', '1n'],
  ['Float64Array', 'new Float64Array(1)'],
  ['null', 'null'],
  ['undefined', 'undefined'],
  ['[Set, RegExp, null]', '/a/'],
];

test('the code to copy, when it is run, gives the verdict that the page shows', async () => {
  const item = fc.constantFrom(...LIST_ITEMS);
  const slot = fc.oneof(
    item,
    item,
    fc.tuple(item, item).map(([[type], [, value]]) => [type, value]),
  );
  const lists = fc
    .sample(fc.array(slot, { maxLength: 3 }), SAMPLE)
    .map((slots) => [0, 1].map((side) => `[${slots.map((pair) => pair[side]).join(', ')}]`));
  const calls = ['[]', "['Ada', 36]", "[[1, 'a']]", '[new Date(), null]', '[new TypeError()]'];
  const cases = [...lists, ...FORMS.flatMap(([type]) => calls.map((args) => [type, args]))];

  const results = await enterEach(cases);
  const outcomes = results.map(({ call }, index) => {
    try {
      runInThisContext(`(typeofArguments) => (function () { ${call} })(...${cases[index][1]})`)(
        typeofArguments,
      );
      return [cases[index], 'Passes'];
    } catch (error) {
      return [cases[index], String(error)];
    }
  });
  const shownOutcome = ({ verdict, message }) =>
    verdict === 'Fails' ? message.split('\nHint: ')[0] : verdict;
  expect(results.map((result, index) => [cases[index], shownOutcome(result)])).toEqual(outcomes);
  for (const verdict of ['Passes', 'Fails'])
    expect(results.filter((result) => result.verdict === verdict).length).toBeGreaterThan(100);
});

/** The page must highlight the text between « and ». */
const BAD_LISTS = [
  ["['string', «»", 'The text ends too soon.'],
  ["['string', «'»num", 'Unterminated string'],
  ["['string' «'»number']", 'Unexpected token.'],
  ["['string']; «1»", 'Expected nothing more.'],
  ["«['string', , 'number']»", 'a comma too many'],
  ["«['string'], ['number']»", 'Expected one list of types.'],
  ['[«number», string]', "as in 'number'.\nIf you meant a tuple, write ['[number, string]']."],
  ['[number, string][«]»', "If you meant a tuple, write ['[number, string][]']."],
  ['[x«:» number]', "If you meant a tuple, write ['[x: number]']."],
  ['[String, [«Daet», null]]', 'Did you mean Date?'],
  ['[«Strng»]', 'Did you mean String?'],
  ['[«window»]', '"window" is not one of the classes here.'],
  ["[«shape({ a: 'string' })»]", 'A type here is a string, a RegExp'],
  ["[«{ a: 'string' }»]", 'A type here is a string, a RegExp'],
  ['[`${«a»}`]', 'a template cannot have'],
  ["['string', «['string']»]", "Use anyOf() or 'string[]'."],
  ["['string', «5»]", 'The expected type is not callable.'],
  ["['string', 'number «n»ull']", 'SyntaxError: Invalid type expression "number null" at column 8'],
  ["['string', 'number[«»']", 'SyntaxError: '],
  ["['«.»..string', 'number']", '"..." only in the last argument'],
  [String.raw`['\'\x41\u0042\u{1F600}😀\'\n «\x78»']`, 'at line 2, column 2'],
  ["[\n  'string',\n  `{\n a: 1\n b «2» }`,\n]", 'at line 3, column 4'],
  ["['string \\\n«x»']", 'at column 8'],
  ["'f(a: string «>» 0)'", 'SyntaxError: '],
  ["typeofArguments(arguments, ['a «b»'])", 'SyntaxError: '],
  ["typeofArguments(arguments, «'string'»)", 'must be of type [Array]'],
  ['«typeofArguments(arguments)»', 'Expected typeofArguments(arguments, types).'],
  ['typeofArguments(arguments, [«»', 'The text ends too soon.'],
];

test('a mistake in a list or in pasted code is marked, and leaves no code to copy', async () => {
  expect(await enterEach(BAD_LISTS.map(([excerpt]) => [unmarked(excerpt), '[1]']))).toMatchObject(
    BAD_LISTS.map(([excerpt, message]) => ({
      verdict: BAD_TYPES,
      excerpt,
      message: expect.stringContaining(message),
      call: '',
    })),
  );
  expect(await page.isVisible('#code')).toBe(false);
});

const MISSPELLINGS = [
  ['«strng»', "['a']", 'Fails', 'string'],
  ['null | «Strng»[]', "[['a']]", 'Fails', 'string'],
  ["['string', '«numbr»|null']", "['Ada', 36]", 'Fails', 'number'],
  ["['string', 'number|«nul»']", "['Ada', 36]", 'Passes', 'null'],
  [String.raw`['\'bool\' | «bool»']`, '[true]', 'Fails', 'boolean'],
  ['f(a: «Daet»)', '[new Date()]', 'Fails', 'date'],
  ['str(/* str */ str: { str: «str» })', "[{ str: 'a' }]", 'Fails', 'string'],
  ['f(a?: numbr, b: «strng»)', "[undefined, 'a']", 'Fails', 'string'],
  ['string|«undefind»', '[]', 'Fails', 'undefined'],
  ['instanceof «Eror»', '[new TypeError()]', 'Fails', 'error'],
  ['f(num: 1 <= «intger» <= 5)', '[1]', BAD_TYPES, 'integer'],
  ["['«Aray»<string>']", '[[]]', BAD_TYPES, 'array'],
  ['f(a: 1); f(a: 2, b: «fn»)', '[2, () => {}]', 'Fails', 'function'],
  ["typeofArguments(arguments, 'f(...a: «int»[])')", '[1]', 'Fails', 'integer'],
];

test('a misspelt name is marked in the types, with its hint', async () => {
  expect(await enterEach(MISSPELLINGS.map(([excerpt, args]) => [unmarked(excerpt), args]))).toMatchObject(
    MISSPELLINGS.map(([excerpt, , verdict, meant]) => ({
      verdict,
      excerpt,
      message: expect.stringContaining(`Did you mean "${meant}"?`),
    })),
  );
  expect(await page.getAttribute('#type', 'aria-invalid')).toBe('true');
  expect(await enter('fn(str: string, obj: { num: 1 })', "['a', { num: 1 }]")).toMatchObject({
    message: '',
    excerpt: '',
  });
  expect((await enter("['any', 'numbr.length > 0', 'null']", '[1]')).excerpt).toContain('«numbr»');
  expect((await enter("['any', 'numbr.length > 0 | 1', 'null']", '[1, 1]')).excerpt).toBe('«[1, 1]»');
  expect((await enter("['string', 'numbr']", '[1, 2]')).excerpt).toBe('[«1», 2]');
});

test('an empty field gives a prompt', async () => {
  const blanks = ['', ' \n', '// Soon.'];
  const results = await enterEach(
    blanks.flatMap((blank) => [
      [blank, '[1]'],
      ['string', blank],
    ]),
  );
  expect(results.map(({ verdict }) => verdict)).toEqual(
    blanks.flatMap(() => ['Write the types', 'Write the arguments']),
  );
  expect(results[0].call).toBe('');
});

test('a bound, a hint and an unchecked argument are named', async () => {
  expect((await enter('f(n: number > 0)', '[0]')).message).toMatch(/^RangeError: /);
  expect((await enter('strng', '["a"]')).message).toMatch(/is expected\.\nHint: Did you mean "string"\?$/);
  expect((await enter('f(a: strng)', '["a"]')).message).toMatch(/String\. Did you mean "string"\?$/);
  expect((await enter('string', '["a", 1]')).message).toMatch(/^Arguments from \[1\] on have no type/);
  expect((await enter('[]', '["a", 1]')).message).toMatch(/^Arguments from \[0\] on have no type/);
  expect(await enter('...string', '["a", "b"]')).toMatchObject({ verdict: 'Passes', message: '' });
});

/** Whether the focused field and the verdict are both wholly on the screen, the one above the other. */
const isVerdictInView = () =>
  page.evaluate(() => {
    const [field, verdict] = [document.activeElement, document.getElementById('verdict')].map((each) =>
      each.getBoundingClientRect(),
    );
    return field.top >= 0 && field.bottom <= verdict.top && verdict.bottom <= innerHeight;
  });

test.each([
  [320, 568, 240],
  [375, 667, 330],
  [667, 375, 170],
])(
  'at %i by %i, and %i high above a keyboard, the verdict is in view of the edited field',
  async (width, height, rest) => {
    for (const field of ['#type', '#arguments']) {
      await page.setViewportSize({ width, height });
      await page.click(field);
      expect(await isVerdictInView()).toBe(true);
      await page.setViewportSize({ width, height: rest });
      await expect.poll(isVerdictInView).toBe(true);
      await page.keyboard.insertText('\n1'.repeat(20));
      expect(await isVerdictInView()).toBe(true);
    }
  },
);

test('on a phone, picking an example brings its verdict into view', async () => {
  await page.setViewportSize({ width: 375, height: 667 });
  await page.getByRole('button', { name: 'Misspelling' }).click();
  expect(await isVerdictInView()).toBe(true);
});

test('the links lead to pages of the manual, which fits a narrow screen', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  const urls = await page.getByRole('link').evaluateAll((links) => links.map((link) => link.href));
  const manual = pathToFileURL(join(ROOT, 'dist/manual.html'));
  expect(urls).toEqual(['readme', 'types', 'signatures', 'errors'].map((id) => `${manual}#${id}`));
  for (const url of urls) {
    await page.goto(url);
    expect(await page.locator('article:target h1').count()).toBe(1);
  }
  expect(await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth)).toBe(0);
});

test('back from the docs, the verdict is that of the restored fields', async () => {
  const before = await enter('string', '[NaN]');
  await page.getByRole('link', { name: 'Types' }).click();
  await page.waitForURL(/manual\.html#types$/);
  await page.goBack();
  await expect.poll(shown).toEqual(before);
});

/** Together, these types tell the values below apart. The message for `never` names a value's class. */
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

test('each value in the help can be written', async () => {
  const sources = await page.locator('#arguments-help code, #value-forms code').allTextContents();
  expect(sources.length).toBeGreaterThan(20);
  expect(await enter('...any', `[${sources.join(', ')}]`)).toMatchObject({ verdict: 'Passes' });
});

test('each type in the help can be written', async () => {
  const types = await page.locator('#type-forms code').allTextContents();
  expect(types.length).toBeGreaterThan(5);
  const results = await enterEach(types.map((type) => [type, '[]']));
  expect(results.map(({ verdict }) => verdict)).toEqual(types.map(() => 'Fails'));
});

test("a function's body is not run, even when a built-in calls the function", async () => {
  const body = "{ document.title = 'run'; }";
  const args = `[new Promise(() => ${body}), new Error({ toString() ${body} }), Promise.resolve({ then() ${body} })]`;
  expect((await enter('...objectable', args)).verdict).toBe('Passes');
  expect(await page.title()).toBe('typeof-args playground');
});

/** The page must highlight the text between « and ». */
const BAD_ARGUMENTS = [
  ["«'a', 1»", "Put the arguments in one array, as in ['Ada', 36]."],
  ['«[1], 2»', 'Put the arguments in one array'],
  ['[1]; «2»', 'Expected nothing more.'],
  ['[1,«»', 'The text ends too soon.'],
  ["[«'»a]", 'Unterminated string constant.'],
  ['[1 «2»]', 'Unexpected token.'],
  ['«[1, , 2]»', 'a comma too many'],
  ['[«1 + 2»]', 'Nothing is run here'],
  ['[«!1»]', 'Nothing is run here'],
  ['[«...[1]»]', 'Nothing is run here'],
  ['[{ «...{}» }]', 'Nothing is run here'],
  ['[{ «get a() {}» }]', 'Nothing is run here'],
  ['[{ «[1]: 2» }]', 'Nothing is run here'],
  ['[«class {}»]', 'Nothing is run here'],
  ['[«Symbol[iterator]»]', 'Nothing is run here'],
  ['[«new Date().getTime»()]', 'Nothing is run here'],
  ['[(«() => {}»)()]', 'Nothing is run here'],
  ['[`a${«1»}`]', 'a template cannot have "${…}".'],
  ['[{ «a» }]', '"a" is not a value'],
  ['[«Ada»]', '"Ada" is not a value that can be written here. For a string, put it in quotes.'],
  ['[«console.log»(1)]', '"console.log" is not a value'],
  ['[«constructor»]', '"constructor" is not a value'],
  ['[new Promise(«Function»)]', '"Function" is not a value'],
  ["[new «Function»('a')]", '"Function" is not one of the classes here: Date, RegExp,'],
  ['[«Date»()]', 'Write "new Date()".'],
  ['[new «Symbol»()]', 'Write "Symbol()" without "new".'],
  ['[«new Map([1])»]', 'Map() refuses this: '],
];

test('a mistake in the arguments is explained and marked', async () => {
  expect(await enterEach(BAD_ARGUMENTS.map(([excerpt]) => ['any', unmarked(excerpt)]))).toMatchObject(
    BAD_ARGUMENTS.map(([excerpt, message]) => ({
      verdict: 'The arguments cannot be read',
      message: expect.stringContaining(message),
      place: `At column ${excerpt.indexOf('«') + 1}`,
      excerpt,
    })),
  );
  expect(await page.getAttribute('#arguments', 'aria-invalid')).toBe('true');
});

test('a mistake in arguments of several lines names its line', async () => {
  expect((await enter('any', '[\n  1,\n  two,\n]')).place).toBe('At line 3, column 3');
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
  await page.getByText('What the types can be').click();
  await page.getByText('What the arguments can be').click();
  expect(await overflow()).toBe(0);
  expect(await enter('x'.repeat(10_001), '[]')).toMatchObject({ place: 'At column 10001' });
  expect(await overflow()).toBe(0);
  const nested = (open, close, depth) => `[${open.repeat(depth)}1${close.repeat(depth)}]`;
  expect((await enter('number[]', nested('[', ']', 200))).verdict).toBe('Fails');
  expect((await enter('{ a: { a: object } }', nested('{"a":', '}', 200))).verdict).toBe('Passes');
  const tooDeep = [nested('[', ']', 20_000), nested('{"a":', '}', 20_000), nested('`${', '}`', 20_000)];
  const results = await enterEach([[tooDeep[0], '[]'], ...tooDeep.map((args) => ['any', args])]);
  expect(results.map(({ message }) => message)).toEqual(
    Array(4).fill('This is nested too deeply to be read.'),
  );
  expect(await overflow()).toBe(0);
});
