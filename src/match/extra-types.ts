// The "extra types" are the six keywords of the typeof-arguments package. A RegExp can match these by name too.
import { type ClassInfo, isBuiltIn } from '../value/class-info.js';
import { classOf, HOST_OBJECT, UNREADABLE_PROXY } from '../value/class-of.js';
import { isObject, Kind, kindOf } from '../value/kinds.js';
import { type Indexable, isArguments, type Predicate } from '../value/safe-reads.js';

function isGlobalClass(info: ClassInfo): boolean {
  // This does not use `read`, which sees so many kinds of object that it would be twice as slow here.
  try {
    // In Node's `vm`, and so under Jest, `hasOwn` takes a key of `Object.prototype` for a global.
    if (isBuiltIn(info)) return Object.getOwnPropertyDescriptor(globalThis, info.name) !== undefined;
    return (globalThis as Indexable)[info.name] === info.id;
  } catch {
    return false;
  }
}

export function isInstance(value: unknown): boolean {
  if (kindOf(value) !== Kind.Object) return false;
  const info = classOf(value);
  // The hidden class of a host object is not a global, so `process.env` is an instance as well as an object.
  if (info === HOST_OBJECT) return true;
  return info !== UNREADABLE_PROXY && !isGlobalClass(info);
}

export const EXTRA_TYPE_TESTS = {
  any: () => true,
  truthy: (value) => Boolean(value),
  falsy: (value) => !value,
  objectable: isObject,
  instance: isInstance,
  arguments: isArguments,
} satisfies Record<string, Predicate>;

export type ExtraType = keyof typeof EXTRA_TYPE_TESTS;

export const EXTRA_TYPES = Object.keys(EXTRA_TYPE_TESTS) as ExtraType[];
