// Quick tests for kinds, classes and RegExps.
import type { AnyFunction } from '../../infer/type.js';
import { compile } from '../../match/compile.js';
import { accepts } from '../../match/matcher.js';
import { Kind } from '../../value/kinds.js';
import { BUILT_INS } from '../emit/built-ins.js';
import { stringSource } from '../emit/literals.js';
import {
  anyOf,
  equalTo,
  IS_OBJECT,
  IS_UNDEFINED,
  NEVER,
  type QuickTest,
  riskyTest,
  typeofIs,
} from './combinators.js';
import type { Toolkit } from './toolkit.js';

const KIND_TESTS: { kind: Kind; test: QuickTest }[] = [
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
export function kindTest(type: unknown): QuickTest {
  const { kinds } = compile(type);
  return anyOf(KIND_TESTS.filter(({ kind }) => (kinds & kind) !== 0).map(({ test }) => test));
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
const showShape = (value: string): string => `'constructor' in ${value}`;

const prototypeOf = (value: string, { helpers }: Toolkit): string =>
  `${helpers.global('Object')}.getPrototypeOf(${value})`;

export const instanceTest = (name: string, { helpers }: Toolkit): QuickTest =>
  riskyTest((value) => `${value} instanceof ${helpers.global(name)}`);

/** A built-in class, and none of its subclasses. */
export function globalClassTest(name: string, toolkit: Toolkit): QuickTest {
  // This keeps other classes from the rest of the test, which one of them would slow down for good.
  const gate = name === 'Object' ? IS_OBJECT : instanceTest(name, toolkit);
  const prototype = `${toolkit.helpers.global(name)}.prototype`;
  const test = riskyTest(
    (value) =>
      `${gate.print(value, false)} && ${showShape(value)} && ${prototypeOf(value, toolkit)} === ${prototype}`,
  );
  return { ...test, isUnshared: name === 'Object' || name === 'Array' };
}

/** Statements that leave the prototype of an object or a function in `prototype`, and refuse any other value. */
function readPrototype(toolkit: Toolkit): string {
  const isObject = `(${IS_OBJECT.print('value', false)} || typeof value === 'function')`;
  return `if (!(${isObject} && ${showShape('value')})) return false; const prototype = ${prototypeOf('value', toolkit)};`;
}

/**
 * For an expression whose verdict on an object rests on the prototype alone, as that of a class's name does. The
 * library gives it, and the helper remembers the last prototype that passed.
 */
export function classNameTest(expression: string, toolkit: Toolkit): QuickTest {
  const { helpers, ofType } = toolkit;
  if (!ofType) return NEVER;
  return helpers.test('isNamedClass', () => {
    const last = helpers.variable('lastPrototype', expression);
    const passes = `${ofType}(${helpers.global('Object')}.create(prototype), ${stringSource(expression)})`;
    return `${readPrototype(toolkit)} if (prototype === ${last}) return true; if (!${passes}) return false; ${last} = prototype; return true;`;
  });
}

/** Source that tells a class from a schema that is a function, and from all other types. */
export const isClass = (type: string): string => `typeof ${type} === 'function' && !('~standard' in ${type})`;

/** Exactly the class that a parameter holds, if it holds one. To read `prototype` each time would take twice as long. */
export function ownClassTest(type: string, toolkit: Toolkit): QuickTest {
  const { helpers } = toolkit;
  return helpers.test('isOwnClass', () => {
    const lastClass = helpers.variable('lastClass', type);
    const last = helpers.variable('lastPrototype', type);
    // A bound class inherits the `prototype` of its parent.
    const passes = `${isClass(type)} && prototype === ${type}.prototype && prototype.constructor === ${type}`;
    return (
      `${readPrototype(toolkit)} if (prototype === ${last} && ${type} === ${lastClass}) return true; ` +
      `if (!(${passes})) return false; ${last} = prototype; ${lastClass} = ${type}; return true;`
    );
  });
}

/** The class that a parameter holds, if it holds one, and its subclasses. */
export const ownFamilyTest = (type: string): QuickTest =>
  riskyTest((value) => `${isClass(type)} && ${value} instanceof ${type}`);

export function patternTest(pattern: RegExp, toolkit: Toolkit): QuickTest {
  const matcher = compile(pattern);
  const names = GLOBAL_CLASSES.filter(({ prototype }) => accepts(matcher, Object.create(prototype)))
    .slice(0, MAX_CLASSES_FOR_A_PATTERN)
    .map(({ name }) => name);
  // Its subclasses would get past the gate of `Error`.
  names.sort((first, second) => Number(first === 'Error') - Number(second === 'Error'));
  const test = anyOf([kindTest(pattern), ...names.map((name) => globalClassTest(name, toolkit))]);
  if (test !== NEVER || !toolkit.ofType) return test;
  // It is for the user's own classes, or for an extra type.
  return riskyTest((value) => `${toolkit.ofType}(${value}, ${pattern})`);
}
