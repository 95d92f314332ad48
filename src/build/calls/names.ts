// A target names the part of the library that an expression stands for. `typeofArguments` and `insist` are the two
// entry points, `assertType` is an export of the first, and `insist.args` is an export of the second.
import type { Names } from '../options/options.js';

export const MAIN_FUNCTION = 'typeofArguments';
export const INSIST = 'insist';

/** Stands for a call in a path of keys, so that `insist().args` is `['()', 'args']`. */
export const CALL_KEY = '()';

export interface KnownName {
  target: string;
  /**
   * `package` is the library itself. Any other name is from the option `names`, with its target `stated` by the user or
   * `guessed` from its spelling. Such a module may have exports and side effects of its own.
   */
  basis: 'package' | 'stated' | 'guessed';
}

export interface LibraryNames {
  modules: Map<string, KnownName>;
  /** By name or dotted path. */
  globals: Map<string, KnownName>;
}

const OWN_MODULES = {
  'typeof-args': MAIN_FUNCTION,
  'typeof-args/dist/typeof-arguments.js': MAIN_FUNCTION,
  'typeof-args/mini': MAIN_FUNCTION,
  'typeof-args/dist/typeof-arguments.mini.js': MAIN_FUNCTION,
  'typeof-args/insist': INSIST,
  'typeof-args/dist/insist.js': INSIST,
};

/** This package, and the replaced packages whose calls are the same. */
const PACKAGE = /^(typeof-args|typeof-arguments|insist-types)(\/|$)/;

/** Whether a specifier of our package names the mini entry point, which exports only `typeofArguments`. */
export const isMiniEntry = (specifier: string): boolean => /(\/mini|\.mini\.js)$/.test(specifier);

const INSIST_BUILDERS = ['anything', 'arrayOf', 'enum', 'nullable', 'optional', 'type'];

/** The functions that only build a type, so that their calls can be removed with the check that uses the type. */
export const BUILDERS = new Set([
  ...['anyOf', 'arrayOf', 'instanceOf', 'oneOf', 'optional', 'rest', 'shape', 'where', 'withMessage'],
  ...['define', 'signature'],
  ...INSIST_BUILDERS.map((name) => `insist.${name}`),
]);

const TARGETS = [
  MAIN_FUNCTION,
  'assertType',
  'checkAll',
  'ofType',
  'typed',
  'typeofProperties',
  INSIST,
  'insist.args',
  'insist.ofType',
];

const isTarget = (name: string): boolean => TARGETS.includes(name) || BUILDERS.has(name);

function memberOf(target: string | undefined, key: string): string | undefined {
  if (target !== MAIN_FUNCTION && target !== INSIST) return undefined;
  // `insist(options)` returns insist.
  if (key === 'default' || (target === INSIST && key === CALL_KEY)) return target;
  if (key.startsWith(INSIST)) return undefined;
  const member = target === INSIST ? `insist.${key}` : key;
  return isTarget(member) ? member : undefined;
}

/** The target that is reached by following the keys of `path` from `target`. */
export const targetAt = (target: string, path: string[]): string | undefined =>
  path.reduce<string | undefined>(memberOf, target);

function guessTarget(name: string): string {
  if (TARGETS.includes(name)) return name;
  return /(^|\/)insist(-types)?$/.test(name) ? INSIST : MAIN_FUNCTION;
}

/** What each of the user's names stands for. Throws for a wrong one. */
function readNames(names: Names): [string, KnownName][] {
  if (typeof names !== 'object' || names === null) {
    throw new TypeError('"names" must be an array or an object.');
  }
  const isList = Array.isArray(names);
  const entries: [string, string][] =
    isList ? names.map((name) => [name, guessTarget(name)]) : Object.entries(names);
  return entries.map(([name, target]) => {
    if (typeof name !== 'string' || name === '') {
      throw new TypeError('Each of "names" must be a module name or a global.');
    }
    if (!isTarget(target)) {
      throw new TypeError(`The name "${name}" must stand for one of: ${TARGETS.join(', ')}.`);
    }
    const basis = isList ? 'guessed' : 'stated';
    return [name, { target, basis: PACKAGE.test(name) ? 'package' : basis }];
  });
}

export function libraryNamesFor(...lists: Names[]): LibraryNames {
  const added = lists.flatMap(readNames);
  return { modules: new Map([...readNames(OWN_MODULES), ...added]), globals: new Map(added) };
}

export interface Aliases {
  args?: string;
  ofType?: string;
}

/**
 * The globals and modules that the remover of insist-types recognises. The builders are included without their prefix
 * too, since a program that aliases its checks often aliases those as well.
 */
export function insistNames(aliases?: Aliases): Record<string, string> {
  const names: Record<string, string> = {};
  for (const builder of INSIST_BUILDERS) {
    // A global `type` is too likely to be something else.
    if (builder !== 'type') names[builder] = `insist.${builder}`;
    names[`insist.${builder}`] = `insist.${builder}`;
  }
  return {
    ...names,
    'insist-types': INSIST,
    [aliases?.args || 'insist.args']: 'insist.args',
    [aliases?.ofType || 'insist.ofType']: 'insist.ofType',
  };
}

/** A cheap test of whether the text may name the library, so that most files need not be parsed. */
export function mayMention(code: string, { modules }: LibraryNames): boolean {
  return [...modules].some(
    ([name, { target }]) => !BUILDERS.has(target) && name.split('.').every((part) => code.includes(part)),
  );
}
