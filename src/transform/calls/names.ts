// A target is what an expression stands for: `typeofArguments` and `insist` are the two entry points,
// `assertType` is an export of the first, and `insist.args` one of the second.

export const MAIN = 'typeofArguments';
export const INSIST = 'insist';

/** Further module names and globals. A list is read by the names' spelling; an object says what each stands for. */
export type Names = readonly string[] | Readonly<Record<string, string>>;

export interface Vocabulary {
  modules: Map<string, string>;
  /** By name or dotted path. */
  globals: Map<string, string>;
}

const INSIST_BUILDERS = ['anything', 'arrayOf', 'enum', 'nullable', 'optional', 'type'];

/** Calls that only make a type, and can go with the check that uses it. */
export const BUILDERS = new Set([
  ...['anyOf', 'arrayOf', 'define', 'instanceOf', 'oneOf', 'optional', 'rest', 'shape', 'signature', 'where'],
  ...INSIST_BUILDERS.map((name) => `insist.${name}`),
]);

const TARGETS = [
  MAIN,
  'assertType',
  'ofType',
  'typed',
  'typeofProperties',
  INSIST,
  'insist.args',
  'insist.ofType',
];

export function memberOf(target: string | undefined, key: string | undefined): string | undefined {
  if (key === undefined || (target !== MAIN && target !== INSIST)) return undefined;
  if (key === 'default') return target;
  if (target === INSIST) return `insist.${key}`;
  return key.startsWith(INSIST) ? undefined : key;
}

function guessTarget(name: string): string {
  if (TARGETS.includes(name)) return name;
  return /(^|\/)insist(-types)?$/.test(name) ? INSIST : MAIN;
}

/** What each of the user's names stands for. Throws for a wrong one. */
export function readNames(names: Names): Map<string, string> {
  if (typeof names !== 'object' || names === null) {
    throw new TypeError('"names" must be an array or an object.');
  }
  const targets = new Map<string, string>(
    Array.isArray(names) ? names.map((name) => [name, guessTarget(name)]) : Object.entries(names),
  );
  for (const [name, target] of targets) {
    if (typeof name !== 'string' || name === '') {
      throw new TypeError('Each of "names" must be a module name or a global.');
    }
    if (!TARGETS.includes(target) && !BUILDERS.has(target)) {
      throw new TypeError(`The name "${name}" must stand for one of: ${TARGETS.join(', ')}.`);
    }
  }
  return targets;
}

export function vocabularyFor(names: Names = []): Vocabulary {
  const added = readNames(names);
  const modules = new Map([
    ['typeof-args', MAIN],
    ['typeof-args/dist/typeof-arguments.js', MAIN],
    ['typeof-args/insist', INSIST],
    ...added,
  ]);
  return { modules, globals: added };
}

export interface Aliases {
  args?: string;
  ofType?: string;
}

/** The names that insist's own remover knows. A program that aliases its checks often does so for its builders. */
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

/** A quick look at the text, which spares most files the parser. */
export function mayMention(code: string, { modules }: Vocabulary): boolean {
  return [...modules].some(
    ([name, target]) => !BUILDERS.has(target) && name.split('.').every((part) => code.includes(part)),
  );
}
