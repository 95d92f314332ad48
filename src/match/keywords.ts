import { type ClassInfo, isBuiltIn } from '../value/class-info.js';
import { classOf, HOST_OBJECT, HOSTILE_PROXY } from '../value/class-of.js';
import { guarded, type Indexable, isArguments, read, type Test } from '../value/inspect.js';
import { isObject, Kind, kindOf } from '../value/kinds.js';

function isGlobalClass(info: ClassInfo): boolean {
  // Not through `read`, whose many callers make it twice as slow here.
  try {
    return isBuiltIn(info) ? info.name in globalThis : (globalThis as Indexable)[info.name] === info.id;
  } catch {
    return false;
  }
}

function isInstance(value: unknown): boolean {
  if (kindOf(value) !== Kind.Object) return false;
  const info = classOf(value);
  // Its template is on no global, so `process.env` is an instance as well as an object.
  if (info === HOST_OBJECT) return true;
  return info !== HOSTILE_PROXY && !isGlobalClass(info);
}

const TESTS = {
  any: () => true,
  unknown: () => true,
  void: (value) => value === undefined,
  never: () => false,
  truthy: (value) => Boolean(value),
  falsy: (value) => !value,
  objectable: isObject,
  instance: isInstance,
  arguments: isArguments,
  integer: Number.isInteger,
  natural: (value) => Number.isInteger(value) && (value as number) >= 0,
  finite: Number.isFinite,
  primitive: (value) => !isObject(value),
  iterable: (value) => typeof read(value, Symbol.iterator) === 'function',
  thenable: (value) => typeof read(value, 'then') === 'function',
  validdate: guarded((value) => Number.isFinite(Date.prototype.getTime.call(value))),
} satisfies Record<string, Test>;

/** The static types and the build step each have a table that must cover these. */
export type Keyword = keyof typeof TESTS;

export const KEYWORDS = Object.keys(TESTS) as Keyword[];

/** The keywords of typeof-arguments, which a RegExp can stand for too. */
export const EXTRA_TYPES: Keyword[] = ['any', 'truthy', 'falsy', 'objectable', 'instance', 'arguments'];

export const isKeyword = (name: string): name is Keyword => (KEYWORDS as string[]).includes(name);

export const keywordTest = (keyword: Keyword): Test => TESTS[keyword];
