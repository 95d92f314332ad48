// No key that a program puts on Object.prototype changes a verdict or a message. Every word of the built entries is set
// as a key in a new realm, and the outcomes are compared with those of a clean realm.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, runInContext, Script } from 'node:vm';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { derive, toCommonJs } from '../support/derived.js';
import { listOf } from '../support/lists.js';
import { inline } from '../support/strip-and-inline.js';
import { ROOT } from '../support/project.js';

/** How many keys are set in one realm. `BATCH=1` tries each alone, which takes minutes. */
const BATCH = Number(process.env.BATCH ?? 500);

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const CALLS = read('tests/package/fixtures/polluted-calls.cjs');

const LIBRARY = {
  'typeof-args': read('dist/index.cjs'),
  ...Object.fromEntries(
    ['mini', 'insist', 'dta', 'sanitize', 'validate'].map((name) => [
      `typeof-args/${name}`,
      read(`dist/${name}.cjs`),
    ]),
  ),
  derived: toCommonJs(
    derive(read('tests/package/fixtures/polluted-types.ts'), 'types.ts', { strict: true }).code,
  ),
};
const INLINED = inline(CALLS);
const PROGRAMS = { plain: CALLS, inlined: INLINED.code };

// The line by which TypeScript defines `__esModule` would throw once Object.prototype has a `get`.
LIBRARY.derived = LIBRARY.derived.replace(/^Object.defineProperty\(exports.*/m, '');

const asModule = (source) =>
  new Script(
    `(require, module = { exports: {} }, { exports } = module) => {\n(() => {${source}\n})();\nreturn module.exports; }`,
  );

const SCRIPTS = Object.fromEntries(
  Object.entries({ ...LIBRARY, ...PROGRAMS }).map(([name, source]) => [name, asModule(source)]),
);

/** A built type in the form of the first release, with none of the fields that were added since. */
const RELEASED_TYPE = `({ [Symbol.for('typeof-args')]: { kinds: 8, arity: 0, test: () => false, details: () => ['released'] } })`;

/** `return` is left out because the language itself reads it from iterators. Existing keys are not overwritten. */
const isAddable = (key) => key !== 'return' && !(key in Object.prototype) && !key.startsWith('own');

const wordsIn = (source) => transformSync(source, { minify: true }).code.match(/[\w$~]+/g);
const KEYS = [
  ...new Set([...Object.values(LIBRARY), PROGRAMS.inlined].flatMap(wordsIn)),
  '-1',
  'Collator',
].filter(isAddable);

const POLLUTANTS = [
  '-1',
  '1',
  'true',
  "'string'",
  "'production'",
  "'ERR_OUT_OF_RANGE'",
  '() => true',
  '{}',
  "['a']",
];

/** The outcomes in a new realm, where the keys are set before the library loads or after. */
function outcomesIn(program, keys, pollutant, isBeforeLoad) {
  const realm = createContext();
  const pollute = runInContext(
    `(keys) => keys.forEach((key) => { Object.prototype[key] = ${pollutant}; })`,
    realm,
  );
  runInContext('globalThis.process = { env: {} }; Error.stackTraceLimit = 0;', realm);
  const loaded = { release: runInContext(RELEASED_TYPE, realm) };
  const load = (name) => (loaded[name] ??= SCRIPTS[name].runInContext(realm)(load));
  if (isBeforeLoad) pollute(keys);
  try {
    const { run } = load(program);
    pollute(keys);
    return [...run()];
  } catch (error) {
    return [`It did not load: ${error.message}`];
  }
}

describe.each(Object.keys(PROGRAMS))('%s calls', (program) => {
  const clean = outcomesIn(program, [], 'undefined', false);

  /** For each key that changes any outcome, the first outcome that it changes. */
  function findChanges(keys, pollutant, isBeforeLoad) {
    const changed = outcomesIn(program, keys, pollutant, isBeforeLoad).findIndex(
      (outcome, index) => outcome !== clean[index],
    );
    if (changed === -1) return [];
    const halves = [keys.slice(0, keys.length / 2), keys.slice(keys.length / 2)];
    const causes =
      keys.length > 1 ? halves.flatMap((half) => findChanges(half, pollutant, isBeforeLoad)) : [];
    if (causes.length > 0) return causes;
    const outcome = outcomesIn(program, keys, pollutant, isBeforeLoad)[changed];
    return [{ keys: keys.map(String), pollutant, outcome, clean: clean[changed] }];
  }

  test('pass and fail in a clean realm, and do not crash', () => {
    const count = (pattern) => clean.filter((outcome) => pattern.test(outcome)).length;
    expect(count(/: returned/)).toBeGreaterThan(365);
    expect(count(/code: string ERR_/)).toBeGreaterThan(855);
    expect(clean.filter((outcome) => /is not a function|Cannot read|not defined/.test(outcome))).toEqual([]);
    expect(INLINED.changed).toBeGreaterThan(35);
    expect(KEYS).toEqual(
      expect.arrayContaining(['kinds', 'onError', 'upper', 'takes', 'get', '~standard', '0']),
    );
  });

  test.each(POLLUTANTS.map((pollutant, index) => [pollutant, index]))(
    'are the same with each key set to %s',
    (pollutant, index) => {
      // The keys are shuffled anew for each pollutant, so that no key is always masked by another in its batch.
      const count = Math.ceil(KEYS.length / BATCH);
      const shuffled = fc.sample(fc.shuffledSubarray(KEYS, { minLength: KEYS.length }), {
        numRuns: 1,
        seed: index,
      })[0];
      const batches = listOf(count, (batch) => shuffled.slice(batch * BATCH, (batch + 1) * BATCH));
      expect(
        batches.flatMap((keys, batch) => findChanges(keys, pollutant, (batch + index) % 2 === 0)),
      ).toEqual([]);
    },
  );

  test('are the same with all keys at once, set before the library loads or after', () => {
    expect([true, false].flatMap((isBeforeLoad) => findChanges(KEYS, '() => true', isBeforeLoad))).toEqual(
      [],
    );
  });

  test("are the same with the library's own symbols set", () => {
    const symbols = ['typeof-args', 'typeof-args.signature'].map(Symbol.for);
    expect(['true', '{}'].flatMap((pollutant) => findChanges(symbols, pollutant, false))).toEqual([]);
  });

  test.each(['constructor', 'valueOf', 'hasOwnProperty', 'propertyIsEnumerable'])(
    'are the same with %s replaced',
    (key) => {
      expect(['Date', '-1'].flatMap((pollutant) => findChanges([key], pollutant, false))).toEqual([]);
    },
  );
});
