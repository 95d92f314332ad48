// Inline tests for kinds, classes and RegExps.
import type { AnyFunction } from '../../infer/type.js';
import { compile } from '../../match/compile.js';
import { accepts } from '../../match/matcher.js';
import { Kind } from '../../value/kinds.js';
import { BUILT_INS } from '../source/built-ins.js';
import { stringSource } from '../source/literals.js';
import type { InlineContext } from './context.js';
import {
  ALWAYS_FALSE,
  anyTest,
  equalTo,
  type InlineTest,
  IS_OBJECT,
  IS_UNDEFINED,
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

export const PRIMITIVE_CLASSES: AnyFunction[] = [String, Number, Boolean, BigInt, Symbol, Function];

/** Only classes that every engine has, since the tests name them. */
export const GLOBAL_CLASSES = [...BUILT_INS]
  .filter(([, { origin }]) => origin === 'universal')
  .map(([name]) => Reflect.get(globalThis, name) as AnyFunction);

const MAX_CLASSES_FOR_A_PATTERN = 4;

export const findGlobalClass = (lowerName: string): AnyFunction | undefined =>
  GLOBAL_CLASSES.find(({ name }) => name.toLowerCase() === lowerName);

// Asking for a key first shows V8 the value's shape, and lets it fold `getPrototypeOf` away. `in` runs no getter.
const shapeHint = (value: string): string => `'constructor' in ${value}`;

const prototypeOf = (value: string, { helpers }: InlineContext): string =>
  `${helpers.global('Object')}.getPrototypeOf(${value})`;

export const instanceTest = (name: string, { helpers }: InlineContext): InlineTest =>
  throwingTest((value) => `${value} instanceof ${helpers.global(name)}`);

/** A built-in class, and none of its subclasses. */
export function globalClassTest(name: string, context: InlineContext): InlineTest {
  // This keeps other classes from the rest of the test, which one of them would slow down for good.
  const precheck = name === 'Object' ? IS_OBJECT : instanceTest(name, context);
  const prototype = `${context.helpers.global(name)}.prototype`;
  const test = throwingTest(
    (value) =>
      `${precheck.print(value, false)} && ${shapeHint(value)} && ${prototypeOf(value, context)} === ${prototype}`,
  );
  return { ...test, needsOwnCopy: name === 'Object' || name === 'Array' };
}

/** Statements that leave the prototype of an object or a function in `prototype`, and refuse any other value. */
function readPrototype(context: InlineContext): string {
  const isObject = `(${IS_OBJECT.print('value', false)} || typeof value === 'function')`;
  return `if (!(${isObject} && ${shapeHint('value')})) return false; const prototype = ${prototypeOf('value', context)};`;
}

/**
 * For an expression whose verdict on an object depends on the prototype alone, as that of a class's name does. The
 * library gives it, and the helper remembers the last prototype that passed.
 */
export function cachedClassNameTest(expression: string, context: InlineContext): InlineTest {
  const { helpers, ofType } = context;
  if (!ofType) return ALWAYS_FALSE;
  return helpers.test('isNamedClass', () => {
    const last = helpers.variable('lastPrototype', expression);
    const passes = `${ofType}(${helpers.global('Object')}.create(prototype), ${stringSource(expression)})`;
    return `${readPrototype(context)} if (prototype === ${last}) return true; if (!${passes}) return false; ${last} = prototype; return true;`;
  });
}

/** Source that tells a class from a schema that is a function, and from all other types. */
export const isClassSource = (type: string): string =>
  `typeof ${type} === 'function' && !('~standard' in ${type})`;

/** Exactly the class that a parameter holds, if it holds one. To read `prototype` each time would take twice as long. */
export function ownClassTest(type: string, context: InlineContext): InlineTest {
  const { helpers } = context;
  return helpers.test('isOwnClass', () => {
    const lastClass = helpers.variable('lastClass', type);
    const last = helpers.variable('lastPrototype', type);
    // A bound class inherits the `prototype` of its parent.
    const passes = `${isClassSource(type)} && prototype === ${type}.prototype && prototype.constructor === ${type}`;
    return (
      `${readPrototype(context)} if (prototype === ${last} && ${type} === ${lastClass}) return true; ` +
      `if (!(${passes})) return false; ${last} = prototype; ${lastClass} = ${type}; return true;`
    );
  });
}

/** The class that a parameter holds, if it holds one, and its subclasses. */
export const ownClassOrSubclassTest = (type: string): InlineTest =>
  throwingTest((value) => `${isClassSource(type)} && ${value} instanceof ${type}`);

export function patternTest(pattern: RegExp, context: InlineContext): InlineTest {
  const matcher = compile(pattern);
  const names = GLOBAL_CLASSES.filter(({ prototype }) => accepts(matcher, Object.create(prototype)))
    .slice(0, MAX_CLASSES_FOR_A_PATTERN)
    .map(({ name }) => name);
  // Its subclasses would get past the gate of `Error`.
  names.sort((first, second) => Number(first === 'Error') - Number(second === 'Error'));
  const test = anyTest([kindTest(pattern), ...names.map((name) => globalClassTest(name, context))]);
  if (test !== ALWAYS_FALSE || !context.ofType) return test;
  // It is for the user's own classes, or for an extra type.
  return throwingTest((value) => `${context.ofType}(${value}, ${pattern})`);
}
