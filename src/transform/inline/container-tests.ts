// Quick tests that look into a value. Each is a helper, which reads every property and item once.
import type { Arity } from '../../expression/syntax-tree.js';
import { stringSource } from '../emit/literals.js';
import type { Helpers } from './helpers.js';
import { allOf, IS_OBJECT, NEVER, plainTest, type QuickTest } from './combinators.js';

export interface PropertyTest {
  key: string;
  test: QuickTest;
}

export interface ItemTest {
  test: QuickTest;
  arity: Arity;
}

const demand = (source: string): string => (source === 'true' ? '' : `if (!(${source})) return false; `);

/** Statements that test what `read` gives. Even a value of any type is read, since a getter may throw. */
function demandOf(read: string, test: QuickTest, isRepeated: boolean): string {
  return `item = ${read}; ${demand(test.print('item', isRepeated))}`;
}

function demandProperties(properties: PropertyTest[], isRepeated: boolean): string {
  return properties
    .map(({ key, test }) => demandOf(`value[${stringSource(key)}]`, test, isRepeated))
    .join('');
}

/** Statements that pay for the steps of a loop inside another, and give up when none are left. */
function spend(steps: string, isRepeated: boolean, { walk }: Helpers): string {
  return isRepeated ? `${walk}.steps -= ${steps}; ${demand(`${walk}.steps >= 0`)}` : '';
}

// `every` would pass over holes, and takes several times as long.
function demandItems(test: QuickTest, start: number, end: string): string {
  return `for (let index = ${start}; index < ${end}; index++) { ${demandOf('value[index]', test, true)}} `;
}

function containerTest(
  hint: string,
  helpers: Helpers,
  printDemands: (isRepeated: boolean) => string,
): QuickTest {
  return helpers.test(hint, (isRepeated) => `let item; ${printDemands(isRepeated)}return true;`);
}

const isArray = (helpers: Helpers): string => `${helpers.global('Array')}.isArray(value)`;

/** An object of the class `Object` in this realm, or with no prototype. */
function demandPlainObject(helpers: Helpers): string {
  const object = helpers.global('Object');
  return (
    `${demand(`${IS_OBJECT.print('value', false)} && !${isArray(helpers)}`)}const prototype = ${object}.getPrototypeOf(value); ` +
    demand(`prototype === ${object}.prototype || prototype === null`)
  );
}

export function arrayTest(item: QuickTest, helpers: Helpers): QuickTest {
  return containerTest(
    'isArray',
    helpers,
    (isRepeated) =>
      demand(isArray(helpers)) +
      spend('value.length', isRepeated, helpers) +
      demandItems(item, 0, 'value.length'),
  );
}

/** Any object can claim a length, so one with an item that is not there goes to the library. */
export function arrayLikeTest(item: QuickTest, helpers: Helpers): QuickTest {
  const isPresent = plainTest((value) => `${value} !== void 0`);
  return containerTest(
    'isArrayLike',
    helpers,
    (isRepeated) =>
      demand(`${IS_OBJECT.print('value', false)} && typeof value.length === 'number'`) +
      spend('value.length', isRepeated, helpers) +
      demandItems(allOf([isPresent, item]), 0, 'value.length'),
  );
}

/** The arguments of a call, from one of them on. */
export function restTest(item: QuickTest, start: number, helpers: Helpers): QuickTest {
  return containerTest('isRest', helpers, () => demandItems(item, start, 'value.length'));
}

/** The test of an optional item must accept `undefined`. */
export function tupleTest(items: ItemTest[], helpers: Helpers): QuickTest {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  const leading = restIndex === -1 ? items : items.slice(0, restIndex);
  const trailing = restIndex === -1 ? [] : items.slice(restIndex + 1);
  const minLength = items.filter(({ arity }) => arity === 'required').length;
  const limits = [`${helpers.global('Number')}.isInteger(length)`, `length >= ${minLength}`];
  if (restIndex === -1) limits.push(`length <= ${items.length}`);

  return containerTest('isTuple', helpers, (isRepeated) => {
    const demands = [
      demand(isArray(helpers)),
      `const { length } = value; ${demand(limits.join(' && '))}`,
      ...leading.map(({ test }, index) => demandOf(`value[${index}]`, test, isRepeated)),
      ...trailing.map(({ test }, index) =>
        demandOf(`value[length - ${trailing.length - index}]`, test, isRepeated),
      ),
    ];
    if (restIndex !== -1) {
      demands.push(spend('length', isRepeated, helpers));
      demands.push(demandItems(items[restIndex].test, restIndex, `length - ${trailing.length}`));
    }
    return demands.join('');
  });
}

export function shapeTest(properties: PropertyTest[], isExact: boolean, helpers: Helpers): QuickTest {
  if (properties.some(({ test }) => test === NEVER)) return NEVER;
  const isKnown = properties.map(({ key }) => `key === ${stringSource(key)}`).join(' || ') || 'false';
  return containerTest(
    'isShape',
    helpers,
    (isRepeated) =>
      demand(IS_OBJECT.print('value', false)) +
      demandProperties(properties, isRepeated) +
      (isExact ? `for (const key in value) ${demand(isKnown)}` : '') +
      // An array must have one of the keys. Where the last is required, an engine drops this test.
      demand(`item !== void 0 || !${isArray(helpers)}`),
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
  test: QuickTest,
  helpers: Helpers,
): QuickTest {
  return containerTest('isRecord', helpers, (isRepeated) => {
    const demands = [
      demandPlainObject(helpers),
      // The library lists the keys in any case, and a Proxy may refuse that.
      mayBeSymbols || !isOpen ?
        demand(`${helpers.global('Object')}.getOwnPropertySymbols(value).length === 0`)
      : '',
      ...required.map((key) => demand(`${stringSource(key)} in value`)),
      demandProperties(
        required.map((key) => ({ key, test })),
        isRepeated,
      ),
    ];
    if (isOpen) {
      demands.push(
        `for (const key in value) { ${spend('1', isRepeated, helpers)}${demandOf('value[key]', test, true)}} `,
      );
    }
    return demands.join('');
  });
}

/** As the library does, it asks the value's own iterator, for no more entries than its size. */
function collectionTest(name: 'Map' | 'Set', demandEntry: () => string, helpers: Helpers): QuickTest {
  return containerTest(
    `is${name}`,
    helpers,
    (isRepeated) =>
      `${demand(`value instanceof ${helpers.global(name)}`)}const { size } = value; let count = 0; ` +
      `for (const entry of value) { ${demand('count < size')}count++; ${spend('1', isRepeated, helpers)}${demandEntry()}} `,
  );
}

export const setTest = (item: QuickTest, helpers: Helpers): QuickTest =>
  collectionTest('Set', () => demandOf('entry', item, true), helpers);

export const mapTest = (key: QuickTest, value: QuickTest, helpers: Helpers): QuickTest =>
  collectionTest('Map', () => demandOf('entry[0]', key, true) + demandOf('entry[1]', value, true), helpers);

/** The properties of an object that `holder` accepts. */
export function propertiesTest(holder: QuickTest, properties: PropertyTest[], helpers: Helpers): QuickTest {
  if (properties.some(({ test }) => test === NEVER)) return NEVER;
  return containerTest(
    'hasProperties',
    helpers,
    (isRepeated) => demand(holder.print('value', isRepeated)) + demandProperties(properties, isRepeated),
  );
}
