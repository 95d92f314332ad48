import {
  builtInClass,
  CLASSES_OF_KINDS,
  classInfo,
  type ClassInfo,
  OBJECT,
  readableName,
} from './class-info.js';
import { isObject, kindOf } from './kinds.js';
import { findReplacedClass } from './polyfills.js';
import { isArguments, ownValue, read, UNREADABLE } from './safe-reads.js';

/** The class of an object such as Node's `process.env`, whose native constructor has no name. It counts as `Object`. */
export const HOST_OBJECT = classInfo(OBJECT.id, OBJECT.name);

const ARRAY = builtInClass('Array');

/** The class of a value whose prototype chain throws or never ends, which only a Proxy can cause. */
export const UNREADABLE_PROXY = classInfo(UNREADABLE, 'Proxy');

const NATIVE_SOURCE = /^function (\w*)\(\) {\s+\[native/;

export const sourceOf = (fn: object): string => Function.prototype.toString.call(fn);

/** A function's name. It is '' if there is none, or if `name` is a static method or a getter. */
export function ownName(fn: object): string {
  const name = ownValue(fn, 'name');
  return typeof name === 'string' ? name : '';
}

/** As `ownName`, but '' for a Proxy that throws. */
export function safeFunctionName(fn: object): string {
  try {
    return ownName(fn);
  } catch {
    return '';
  }
}

function describeClass(constructor: object, prototype: unknown, parent: ClassInfo): ClassInfo {
  const name = ownName(constructor);
  const nativeName = NATIVE_SOURCE.exec(sourceOf(constructor))?.[1];
  if (nativeName) return classInfo(nativeName, name, parent);

  const polyfillClass = classInfo(constructor, name, parent);
  const replaced = isObject(prototype) ? findReplacedClass(prototype, parent) : undefined;
  return replaced ? classInfo(replaced.id, replaced.name, parent, polyfillClass) : polyfillClass;
}

/** Whether a prototype has more than its `constructor`. */
export const hasMembers = (prototype: object): boolean => Reflect.ownKeys(prototype).length > 1;

/** A native class with no name and no members. */
function isHostTemplate(constructor: object, prototype: object): boolean {
  return !hasMembers(prototype) && ownName(constructor) === '' && NATIVE_SOURCE.test(sourceOf(constructor));
}

/** The class that a constructor stands for as a type. */
export function classFor(constructor: object): ClassInfo {
  const prototype = ownValue(constructor, 'prototype');
  return describeClass(constructor, prototype, classOf(prototype));
}

// This runs getters, since frozen intrinsics, SES and CommonJS's `module` make `constructor` one. Classes are cached by
// prototype, so a getter does not run again at each check.
function readOwn(prototype: object, key: PropertyKey): unknown {
  return Object.hasOwn(prototype, key) ? read(prototype, key) : undefined;
}

function describeConstructor(constructor: object, prototype: object, parent: ClassInfo): ClassInfo {
  if (typeof constructor === 'function') {
    const isHostObject = parent.id === OBJECT.id && isHostTemplate(constructor, prototype);
    return isHostObject ? HOST_OBJECT : describeClass(constructor, prototype, parent);
  }
  // A generator's `constructor` is not a function, so its name comes from `Symbol.toStringTag`.
  const tag = readOwn(prototype, Symbol.toStringTag);
  return typeof tag === 'string' ? classInfo(constructor, tag, parent) : parent;
}

function describePrototype(prototype: object): ClassInfo {
  const parent = classOf(prototype);
  const constructor = readOwn(prototype, 'constructor');
  if (!isObject(constructor)) return parent;
  const named = describeConstructor(constructor, prototype, parent);
  if (readOwn(constructor, 'prototype') === prototype) return named;

  // This `constructor` belongs to another prototype, so it does not give the class:
  // `Object.create({ constructor: Date })` is an Object. If the prototype has other members too, as after a mixin was
  // copied to it, it is a class with no name.
  return named.id !== parent.id && hasMembers(prototype) ? classInfo(prototype, '', parent) : parent;
}

const classesByPrototype = new WeakMap<object, ClassInfo>();

function describeAndCachePrototype(prototype: object): ClassInfo {
  const info = describePrototype(prototype);
  classesByPrototype.set(prototype, info);
  return info;
}

/** An object's class, by its prototype alone. One with no prototype is an Object. */
export const classOfObject = (object: object): ClassInfo => {
  try {
    const prototype: object | null = Object.getPrototypeOf(object);
    if (prototype === Object.prototype || prototype === null) return OBJECT;
    if (prototype === Array.prototype) return ARRAY;
    return classesByPrototype.get(prototype) ?? describeAndCachePrototype(prototype);
  } catch {
    return UNREADABLE_PROXY;
  }
};

export function classOf(value: unknown): ClassInfo {
  return isObject(value) ? classOfObject(value) : CLASSES_OF_KINDS.get(kindOf(value))!;
}

/** A value's type as messages show it. */
export function typeName(value: unknown): string {
  if (value === UNREADABLE) return 'unreadable';
  if (isArguments(value)) return 'arguments';
  return readableName(classOf(value));
}
