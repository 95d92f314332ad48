// Inline tests for classes, RegExps and kinds. A kind is what `typeof` tells about a value.
import type { AnyFunction } from '../../infer/type.js';
import { compile } from '../../match/compile.js';
import { accepts } from '../../match/matcher.js';
import { Kind } from '../../value/kinds.js';
import { BUILT_INS } from '../source/built-ins.js';
import { type Code, type Fragment, global, js, variable } from '../source/code.js';
import { stringSource } from '../source/literals.js';
import type { InlineContext } from './context.js';
import { helperTest } from './helpers.js';
import {
  ALWAYS_FALSE,
  anyTest,
  equalTo,
  type InlineTest,
  IS_OBJECT,
  IS_OBJECTABLE,
  IS_UNDEFINED,
  OBJECT,
  throwingTest,
  typeofIs,
} from './inline-test.js';

const KIND_TESTS: { kind: Kind; test: InlineTest }[] = [
  { kind: Kind.String, test: typeofIs('string') },
  { kind: Kind.Number, test: typeofIs('number') },
  { kind: Kind.Boolean, test: typeofIs('boolean') },
  { kind: Kind.Function, test: typeofIs('function') },
  { kind: Kind.BigInt, test: typeofIs('bigint') },
  { kind: Kind.Symbol, test: typeofIs('symbol') },
  { kind: Kind.Null, test: equalTo(null) },
  { kind: Kind.Undefined, test: IS_UNDEFINED },
];

/** The test for the kinds that a type accepts whole. */
export function kindTest(type: unknown): InlineTest {
  const { kinds } = compile(type);
  return anyTest(KIND_TESTS.filter(({ kind }) => (kinds & kind) !== 0).map(({ test }) => test));
}

/** A test that calls the library's `ofType`. It never passes in a file that cannot import that. */
export const libraryTest = (type: Fragment, { ofType }: InlineContext): InlineTest =>
  ofType ? throwingTest((value) => js`${ofType}(${value}, ${type})`) : ALWAYS_FALSE;

/** Only classes that every engine has, since the tests name them. */
export const GLOBAL_CLASSES = [...BUILT_INS]
  .filter(([, { origin }]) => origin === 'universal')
  .map(([name]) => Reflect.get(globalThis, name) as AnyFunction);

const MAX_CLASSES_FOR_A_PATTERN = 4;

// Asking for a key first shows V8 the value's shape, and lets it fold `getPrototypeOf` away. `in` runs no getter.
const shapeHint = (value: string): string => `'constructor' in ${value}`;

export const instanceTest = (type: Fragment): InlineTest =>
  throwingTest((value) => js`${value} instanceof ${type}`);

/** A built-in class, and none of its subclasses. */
export function globalClassTest(name: string): InlineTest {
  // The precheck keeps other classes away from the rest of the test, which V8 would deoptimise for good on seeing one.
  const precheck = name === 'Object' ? IS_OBJECT : instanceTest(global(name));
  const test = throwingTest(
    (value) =>
      js`${precheck.print(value)} && ${shapeHint(value)} && ${OBJECT}.getPrototypeOf(${value}) === ${global(name)}.prototype`,
  );
  return { ...test, needsOwnCopy: name === 'Object' || name === 'Array' };
}

/** Statements that leave the prototype of an object or a function in `prototype`, and refuse any other value. */
const READ_PROTOTYPE = js`if (!(${IS_OBJECTABLE.print('value')} && ${shapeHint('value')})) return false; const prototype = ${OBJECT}.getPrototypeOf(value);`;

/**
 * The test for a type expression whose verdict depends only on an object's prototype, such as a class's name. The
 * helper asks the library, and caches the last prototype that passed.
 */
export function cachedClassNameTest(expression: string, { ofType }: InlineContext): InlineTest {
  if (!ofType) return ALWAYS_FALSE;
  const last = variable('lastPrototype');
  const body = js`
    ${READ_PROTOTYPE}
    if (prototype === ${last}) return true;
    if (!${ofType}(${OBJECT}.create(prototype), ${stringSource(expression)})) return false;
    ${last} = prototype;
    return true;`;
  return helperTest('isNamedClass', () => body);
}

/** Tells a class from a schema that is a function, and from all other types. */
export const isClassCode = (type: Fragment): Code =>
  js`typeof ${type} === 'function' && !('~standard' in ${type})`;

/**
 * Tests for a direct instance of the class that `type` holds, and fails if that is no class. The prototype is cached,
 * since reading it each time would take twice as long.
 */
export function ownClassTest(type: Fragment): InlineTest {
  const lastClass = variable('lastClass');
  const last = variable('lastPrototype');
  // A bound class inherits the `prototype` of its parent.
  const body = js`
    ${READ_PROTOTYPE}
    if (prototype === ${last} && ${type} === ${lastClass}) return true;
    if (!(${isClassCode(type)} && prototype === ${type}.prototype && prototype.constructor === ${type})) return false;
    ${last} = prototype;
    ${lastClass} = ${type};
    return true;`;
  return helperTest('isOwnClass', () => body);
}

export function patternTest(pattern: RegExp, context: InlineContext): InlineTest {
  const matcher = compile(pattern);
  const names = GLOBAL_CLASSES.filter(({ prototype }) => accepts(matcher, Object.create(prototype)))
    .slice(0, MAX_CLASSES_FOR_A_PATTERN)
    .map(({ name }) => name);
  // `Error` goes last, since its subclasses would pass its `instanceof` and slow the rest of its test down.
  names.sort((first, second) => Number(first === 'Error') - Number(second === 'Error'));
  const test = anyTest([kindTest(pattern), ...names.map(globalClassTest)]);
  // A pattern that matches nothing built in is for the user's own classes, or for an extra type.
  return test === ALWAYS_FALSE ? libraryTest(String(pattern), context) : test;
}
