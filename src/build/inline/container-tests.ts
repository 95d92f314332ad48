// Inline tests that look into a value. Each is a helper, which reads every property and item once.
import type { Arity } from '../../expression/syntax-tree.js';
import { type Code, global, join, js } from '../source/code.js';
import { stringSource } from '../source/literals.js';
import { helperTest, WALK } from './helpers.js';
import {
  allTests,
  ALWAYS_FALSE,
  type InlineTest,
  IS_ARRAY,
  IS_OBJECT,
  NUMBER,
  OBJECT,
  safeTest,
  TRUE,
} from './inline-test.js';

export interface PropertyTest {
  key: string;
  test: InlineTest;
}

const [VALUE_IS_ARRAY, VALUE_IS_OBJECT] = [IS_ARRAY, IS_OBJECT].map((test) => test.print('value'));

const failUnless = (condition: Code): Code =>
  condition === TRUE ? [] : js`if (!(${condition})) return false;`;

/** Statements that test what `read` gives. Even a value of any type is read, since a getter may throw. */
function testRead(read: string, test: InlineTest, isRepeated: boolean): Code {
  return join([js`item = ${read};`, failUnless(test.print('item', isRepeated))], ' ');
}

function testProperties(properties: PropertyTest[], isRepeated: boolean): Code[] {
  return properties.map(({ key, test }) => testRead(`value[${stringSource(key)}]`, test, isRepeated));
}

/** Statements that charge a nested loop to the walk's budget of steps, and fail the test when that is spent. */
function countSteps(steps: string, isRepeated: boolean): Code {
  return isRepeated ? js`${WALK}.steps -= ${steps}; ${failUnless(js`${WALK}.steps >= 0`)}` : [];
}

const loop = (head: string, ...statements: Code[]): Code => js`for (${head}) { ${join(statements, ' ')} }`;

// `every` would skip holes, and takes several times as long.
function testItems(test: InlineTest, start: number, end = 'value.length'): Code {
  return loop(`let index = ${start}; index < ${end}; index++`, testRead('value[index]', test, true));
}

function containerTest(name: string, printStatements: (isRepeated: boolean) => Code[]): InlineTest {
  return helperTest(
    name,
    (isRepeated) => js`let item; ${join(printStatements(isRepeated), ' ')} return true;`,
  );
}

export function arrayTest(item: InlineTest): InlineTest {
  return containerTest('isArray', (isRepeated) => [
    failUnless(VALUE_IS_ARRAY),
    countSteps('value.length', isRepeated),
    testItems(item, 0),
  ]);
}

/** Any object can claim a huge length, so the test gives up at the first missing item. */
export function arrayLikeTest(item: InlineTest): InlineTest {
  const isPresent = safeTest((value) => js`${value} !== void 0`);
  return containerTest('isArrayLike', (isRepeated) => [
    failUnless(js`${VALUE_IS_OBJECT} && typeof value.length === 'number'`),
    countSteps('value.length', isRepeated),
    testItems(allTests([isPresent, item]), 0),
  ]);
}

/** Tests the arguments of a call from index `start` on. */
export const restTest = (item: InlineTest, start: number): InlineTest =>
  containerTest('isRest', () => [testItems(item, start)]);

/** The test of an optional item must accept `undefined`. */
export function tupleTest(items: { test: InlineTest; arity: Arity }[]): InlineTest {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  const leading = restIndex === -1 ? items : items.slice(0, restIndex);
  const trailing = items.slice(leading.length + 1);
  const minLength = items.filter(({ arity }) => arity === 'required').length;
  const upperLimit = restIndex === -1 ? ` && length <= ${items.length}` : '';

  return containerTest('isTuple', (isRepeated) => {
    const statements = [
      failUnless(VALUE_IS_ARRAY),
      js`const { length } = value;`,
      failUnless(js`${NUMBER}.isInteger(length) && length >= ${minLength}${upperLimit}`),
      ...leading.map(({ test }, index) => testRead(`value[${index}]`, test, isRepeated)),
      ...trailing.map(({ test }, index) =>
        testRead(`value[length - ${trailing.length - index}]`, test, isRepeated),
      ),
    ];
    if (restIndex === -1) return statements;
    const rest = testItems(items[restIndex].test, restIndex, `length - ${trailing.length}`);
    return [...statements, countSteps('length', isRepeated), rest];
  });
}

export function shapeTest(properties: PropertyTest[], isExact: boolean): InlineTest {
  if (properties.some(({ test }) => test === ALWAYS_FALSE)) return ALWAYS_FALSE;
  const isKnown = properties.map(({ key }) => `key === ${stringSource(key)}`).join(' || ') || 'false';
  return containerTest('isShape', (isRepeated) => [
    failUnless(VALUE_IS_OBJECT),
    ...testProperties(properties, isRepeated),
    isExact ? js`for (const key in value) ${failUnless([isKnown])}` : [],
    // An array passes only if it has one of the keys. If the last key is required, an engine optimises this away.
    failUnless(js`item !== void 0 || !${VALUE_IS_ARRAY}`),
  ]);
}

interface RecordKeys {
  required: string[];
  /** Whether the key's type covers more than the required ones. */
  isOpen: boolean;
  mayBeSymbols: boolean;
}

/** In an open record, every value is tested, whether or not the key's type covers its key. */
export function recordTest({ required, isOpen, mayBeSymbols }: RecordKeys, test: InlineTest): InlineTest {
  const properties = required.map((key) => ({ key, test }));
  return containerTest('isRecord', (isRepeated) => [
    failUnless(js`${VALUE_IS_OBJECT} && !${VALUE_IS_ARRAY}`),
    js`const prototype = ${OBJECT}.getPrototypeOf(value);`,
    failUnless(js`prototype === ${OBJECT}.prototype || prototype === null`),
    // Symbol keys are left to the library. It lists the keys of a closed record too, which a Proxy may refuse.
    mayBeSymbols || !isOpen ? failUnless(js`${OBJECT}.getOwnPropertySymbols(value).length === 0`) : [],
    ...required.map((key) => failUnless(js`${stringSource(key)} in value`)),
    ...testProperties(properties, isRepeated),
    isOpen ? loop('const key in value', countSteps('1', isRepeated), testRead('value[key]', test, true)) : [],
  ]);
}

/** As the library does, it asks the value's own iterator, for no more entries than its size. */
function collectionTest(name: 'Map' | 'Set', testEntry: () => Code[]): InlineTest {
  const count = js`${failUnless(js`count < size`)} count++;`;
  return containerTest(`is${name}`, (isRepeated) => [
    failUnless(js`value instanceof ${global(name)}`),
    js`const { size } = value; let count = 0;`,
    loop('const entry of value', count, countSteps('1', isRepeated), ...testEntry()),
  ]);
}

export const setTest = (item: InlineTest): InlineTest =>
  collectionTest('Set', () => [testRead('entry', item, true)]);

export const mapTest = (key: InlineTest, value: InlineTest): InlineTest =>
  collectionTest('Map', () => [testRead('entry[0]', key, true), testRead('entry[1]', value, true)]);

/** The properties of an object that `holder` accepts. */
export function propertiesTest(holder: InlineTest, properties: PropertyTest[]): InlineTest {
  if (properties.some(({ test }) => test === ALWAYS_FALSE)) return ALWAYS_FALSE;
  return containerTest('hasProperties', (isRepeated) => [
    failUnless(holder.print('value', isRepeated)),
    ...testProperties(properties, isRepeated),
  ]);
}
