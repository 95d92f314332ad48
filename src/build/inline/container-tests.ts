// Inline tests that look into a value. Each is a helper, which reads every property and item once.
import type { Arity } from '../../expression/syntax-tree.js';
import { stringSource } from '../source/literals.js';
import type { Helpers } from './helpers.js';
import { allTests, ALWAYS_FALSE, type InlineTest, IS_OBJECT, safeTest } from './inline-test.js';

export interface PropertyTest {
  key: string;
  test: InlineTest;
}

export interface ItemTest {
  test: InlineTest;
  arity: Arity;
}

const failUnless = (source: string): string => (source === 'true' ? '' : `if (!(${source})) return false; `);

/** Statements that test what `read` gives. Even a value of any type is read, since a getter may throw. */
function testRead(read: string, test: InlineTest, isRepeated: boolean): string {
  return `item = ${read}; ${failUnless(test.print('item', isRepeated))}`;
}

function testProperties(properties: PropertyTest[], isRepeated: boolean): string {
  return properties
    .map(({ key, test }) => testRead(`value[${stringSource(key)}]`, test, isRepeated))
    .join('');
}

/** Statements that pay for the steps of a loop inside another, and give up when none are left. */
function countSteps(steps: string, isRepeated: boolean, { walk }: Helpers): string {
  return isRepeated ? `${walk}.steps -= ${steps}; ${failUnless(`${walk}.steps >= 0`)}` : '';
}

// `every` would skip holes, and takes several times as long.
function testItems(test: InlineTest, start: number, end: string): string {
  return `for (let index = ${start}; index < ${end}; index++) { ${testRead('value[index]', test, true)}} `;
}

function containerTest(
  hint: string,
  helpers: Helpers,
  printStatements: (isRepeated: boolean) => string,
): InlineTest {
  return helpers.test(hint, (isRepeated) => `let item; ${printStatements(isRepeated)}return true;`);
}

const isArray = (helpers: Helpers): string => `${helpers.global('Array')}.isArray(value)`;

/** An object of the class `Object` in this realm, or with no prototype. */
function testPlainObject(helpers: Helpers): string {
  const object = helpers.global('Object');
  return (
    `${failUnless(`${IS_OBJECT.print('value', false)} && !${isArray(helpers)}`)}const prototype = ${object}.getPrototypeOf(value); ` +
    failUnless(`prototype === ${object}.prototype || prototype === null`)
  );
}

export function arrayTest(item: InlineTest, helpers: Helpers): InlineTest {
  return containerTest(
    'isArray',
    helpers,
    (isRepeated) =>
      failUnless(isArray(helpers)) +
      countSteps('value.length', isRepeated, helpers) +
      testItems(item, 0, 'value.length'),
  );
}

/** Any object can claim a length, so one with an item that is not there goes to the library. */
export function arrayLikeTest(item: InlineTest, helpers: Helpers): InlineTest {
  const isPresent = safeTest((value) => `${value} !== void 0`);
  return containerTest(
    'isArrayLike',
    helpers,
    (isRepeated) =>
      failUnless(`${IS_OBJECT.print('value', false)} && typeof value.length === 'number'`) +
      countSteps('value.length', isRepeated, helpers) +
      testItems(allTests([isPresent, item]), 0, 'value.length'),
  );
}

/** The arguments of a call, from one of them on. */
export function restTest(item: InlineTest, start: number, helpers: Helpers): InlineTest {
  return containerTest('isRest', helpers, () => testItems(item, start, 'value.length'));
}

/** The test of an optional item must accept `undefined`. */
export function tupleTest(items: ItemTest[], helpers: Helpers): InlineTest {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  const leading = restIndex === -1 ? items : items.slice(0, restIndex);
  const trailing = restIndex === -1 ? [] : items.slice(restIndex + 1);
  const minLength = items.filter(({ arity }) => arity === 'required').length;
  const limits = [`${helpers.global('Number')}.isInteger(length)`, `length >= ${minLength}`];
  if (restIndex === -1) limits.push(`length <= ${items.length}`);

  return containerTest('isTuple', helpers, (isRepeated) => {
    const statements = [
      failUnless(isArray(helpers)),
      `const { length } = value; ${failUnless(limits.join(' && '))}`,
      ...leading.map(({ test }, index) => testRead(`value[${index}]`, test, isRepeated)),
      ...trailing.map(({ test }, index) =>
        testRead(`value[length - ${trailing.length - index}]`, test, isRepeated),
      ),
    ];
    if (restIndex !== -1) {
      statements.push(countSteps('length', isRepeated, helpers));
      statements.push(testItems(items[restIndex].test, restIndex, `length - ${trailing.length}`));
    }
    return statements.join('');
  });
}

export function shapeTest(properties: PropertyTest[], isExact: boolean, helpers: Helpers): InlineTest {
  if (properties.some(({ test }) => test === ALWAYS_FALSE)) return ALWAYS_FALSE;
  const isKnown = properties.map(({ key }) => `key === ${stringSource(key)}`).join(' || ') || 'false';
  return containerTest(
    'isShape',
    helpers,
    (isRepeated) =>
      failUnless(IS_OBJECT.print('value', false)) +
      testProperties(properties, isRepeated) +
      (isExact ? `for (const key in value) ${failUnless(isKnown)}` : '') +
      // An array must have one of the keys. Where the last is required, an engine drops this test.
      failUnless(`item !== void 0 || !${isArray(helpers)}`),
  );
}

export interface RecordKeys {
  required: string[];
  /** Whether the key's type covers more than the required ones. */
  isOpen: boolean;
  mayBeSymbols: boolean;
}

/** In an open record, every value is tested, whether or not the key's type covers its key. */
export function recordTest(
  { required, isOpen, mayBeSymbols }: RecordKeys,
  test: InlineTest,
  helpers: Helpers,
): InlineTest {
  return containerTest('isRecord', helpers, (isRepeated) => {
    const statements = [
      testPlainObject(helpers),
      // The library lists the keys in any case, and a Proxy may refuse that.
      mayBeSymbols || !isOpen ?
        failUnless(`${helpers.global('Object')}.getOwnPropertySymbols(value).length === 0`)
      : '',
      ...required.map((key) => failUnless(`${stringSource(key)} in value`)),
      testProperties(
        required.map((key) => ({ key, test })),
        isRepeated,
      ),
    ];
    if (isOpen) {
      statements.push(
        `for (const key in value) { ${countSteps('1', isRepeated, helpers)}${testRead('value[key]', test, true)}} `,
      );
    }
    return statements.join('');
  });
}

/** As the library does, it asks the value's own iterator, for no more entries than its size. */
function collectionTest(name: 'Map' | 'Set', testEntry: () => string, helpers: Helpers): InlineTest {
  return containerTest(
    `is${name}`,
    helpers,
    (isRepeated) =>
      `${failUnless(`value instanceof ${helpers.global(name)}`)}const { size } = value; let count = 0; ` +
      `for (const entry of value) { ${failUnless('count < size')}count++; ${countSteps('1', isRepeated, helpers)}${testEntry()}} `,
  );
}

export const setTest = (item: InlineTest, helpers: Helpers): InlineTest =>
  collectionTest('Set', () => testRead('entry', item, true), helpers);

export const mapTest = (key: InlineTest, value: InlineTest, helpers: Helpers): InlineTest =>
  collectionTest('Map', () => testRead('entry[0]', key, true) + testRead('entry[1]', value, true), helpers);

/** The properties of an object that `holder` accepts. */
export function propertiesTest(holder: InlineTest, properties: PropertyTest[], helpers: Helpers): InlineTest {
  if (properties.some(({ test }) => test === ALWAYS_FALSE)) return ALWAYS_FALSE;
  return containerTest(
    'hasProperties',
    helpers,
    (isRepeated) => failUnless(holder.print('value', isRepeated)) + testProperties(properties, isRepeated),
  );
}
