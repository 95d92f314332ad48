// Compares today's code with the first release. The two may differ only as corrections.ts lists. Each .umd.cjs file
// here is the dist/typeof-arguments.js of a release. Users have those files, so never rewrite them.
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import today from '../../src/entries/main-callable.js';
import { outcomeOf, withoutStacks } from '../support/calls.js';
import { expectPerRun, runsOr } from '../support/runs.js';
import { CORRECTIONS, reworded } from './corrections.js';
import { build, description, valueMaker } from './generated-types.js';

const release = createRequire(import.meta.url)('./e939b12.umd.cjs');

const RUNS = runsOr(3000);
const makers = fc.array(valueMaker, { minLength: 6, maxLength: 6 });
const made = (makers) => makers.map((make) => make());

/** The report on a value, none if it passes, or what was thrown for the type. */
function check(api, makeType, value) {
  let report;
  const { threw } = outcomeOf(() => api([value], [makeType()], (given) => (report = given)));
  return threw ? { threw } : { report: report && { ...report, message: reworded(report.message) } };
}

const checkIn = (api, described, value) => check(api, () => build(described, () => api), value);

function compare(described, value) {
  const [before, after] = [release, today].map((api) => checkIn(api, described, value));
  return { described, value, before, after, isSame: isDeepStrictEqual(before, after) };
}

const verdictOf = ({ threw, report }) =>
  threw ? 'thrown'
  : report ? 'refused'
  : 'passed';

/** What a call gives, with every field of an error. */
function resultOf(call) {
  try {
    return { returned: withoutStacks(call) };
  } catch (error) {
    const { name } = error;
    const message = reworded(error.message);
    // The release gave false hints for a missing argument. corrections.ts cannot list that, as it covers single values.
    return { ...error, name, message, ...(message.endsWith('is missing.') && { hint: undefined }) };
  }
}

test('every export of the release is still there', () => {
  expect(Object.keys(today)).toEqual(expect.arrayContaining(Object.keys(release)));
});

test('verdicts and reports are those of the release, apart from the corrections', () => {
  const counts = { passed: 0, refused: 0, withPath: 0, withHint: 0, thrown: 0, hinted: 0, corrected: 0 };
  fc.assert(
    fc.property(description, makers, (described, makers) => {
      for (const value of made(makers)) {
        const found = compare(described, value);
        const { report } = found.after;
        const correction = !found.isSame && CORRECTIONS.find(({ explains }) => explains(found));
        if (correction) {
          // A correction that only adds a hint is counted apart, since the rest of its report has been compared.
          counts[correction.isHintOnly ? 'hinted' : 'corrected']++;
          continue;
        }
        expect(found.after).toEqual(found.before);
        counts[verdictOf(found.after)]++;
        if (report?.path) counts.withPath++;
        if (report?.hint) counts.withHint++;
      }
    }),
    { numRuns: RUNS },
  );
  // These floors keep the corrections from excusing so many cases that little is compared.
  expectPerRun(counts, RUNS, {
    passed: 0.95,
    refused: 3.9,
    withPath: 0.63,
    withHint: 0.043,
    thrown: 0.33,
    hinted: 0.115,
    corrected: 0.26,
  });
  expect(counts.corrected).toBeLessThan(counts.refused / 11);
});

test.each(CORRECTIONS)('corrected: $name', ({ example, explains }) => {
  const found = compare(...example);
  expect([found.isSame, Boolean(explains(found))]).toEqual([false, true]);
});

describe('where no correction applies', () => {
  const CALLS = {
    ofType: (api, [type], [value]) => api.ofType(value, type),
    assertType: (api, [type], [value]) => api.assertType(value, type, 'label'),
    typeofArguments: (api, types, args) => api(args, types),
    typeofProperties: (api, types, args) => api.typeofProperties({ ...args }, { ...types }),
    typed: (api, types, args) => api.typed(types, () => true, { exact: true })(...args),
    returns: (api, [returns], [value]) => void api.typed([], () => value, { returns })(),
    bindArguments: (api, types, args) => positionsIn(args, api.bindArguments(args, { ...types })),
    anyOrder: (api, types, args) => positionsIn(args, api.bindArguments(args, types, { anyOrder: true })),
  };

  // Deep equality can throw on an odd value, so each bound value is replaced by its position in the arguments.
  const positionsIn = (args, bound) =>
    Object.entries(bound).map(([slot, held]) => [
      slot,
      args.findIndex((given) => Object.is(given, held)),
      typeof held,
    ]);

  test('every function gives what it gave in the release', () => {
    const broad = fc.constantFrom('any', 'any?', 'truthy', 'primitive?', 'objectable', '...truthy');
    const slot = fc.oneof(
      description,
      broad.map((type) => ({ form: 'plain', type })),
    );
    const slots = fc.array(slot, { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(slots, fc.array(valueMaker, { maxLength: 4 }), (slots, makers) => {
        const args = made(makers);
        fc.pre(
          slots.every((described) => [...args, undefined].every((value) => compare(described, value).isSame)),
        );
        // The message of `bindArguments` names every type and class, so skip a case where any name was corrected.
        fc.pre(slots.every((inner) => compare({ form: 'arrayOf', inner }, null).isSame));
        fc.pre(args.every((value) => compare({ form: 'plain', type: null }, value).isSame));
        for (const [name, call] of Object.entries(CALLS)) {
          const [before, after] = [release, today].map((api) =>
            resultOf(() =>
              call(
                api,
                slots.map((described) => build(described, () => api)),
                args,
              ),
            ),
          );
          expect(after, name).toEqual(before);
        }
      }),
      { numRuns: RUNS },
    );
  });

  test('a type works the same whichever copy builds each part, and whichever checks', () => {
    const COPIES = { release, today };
    const copy = fc.constantFrom(...Object.keys(COPIES));
    fc.assert(
      fc.property(
        description,
        makers,
        copy,
        fc.infiniteStream(copy),
        (described, makers, checker, builders) => {
          for (const value of made(makers)) {
            const { before, isSame } = compare(described, value);
            const mixed = check(
              COPIES[checker],
              () => build(described, () => COPIES[builders.next().value]),
              value,
            );
            if (!isSame) continue;
            expect(verdictOf(mixed)).toBe(verdictOf(before));
            // Each copy reports on the parts that it built, so a correction may show only when the copies are mixed.
            const isCorrected = CORRECTIONS.some(({ explains }) =>
              explains({ described, value, before, after: mixed }),
            );
            if (!isCorrected) expect(mixed).toEqual(before);
          }
        },
      ),
      { numRuns: RUNS },
    );
  });
});

test.each([
  ['the release', release, today],
  ["today's code", today, release],
])('what %s builds keeps its arity and fallback in the other', (_, builder, checker) => {
  const slots = [builder.optional('number', 5), builder.shape({ id: 'number' }), builder.rest('string')];
  expect(checker.bindArguments([{ id: 1 }, 'a', 'b'], slots)).toEqual([5, { id: 1 }, ['a', 'b']]);
  expect(() => checker.arrayOf(builder.rest('string'))).toThrow(SyntaxError);
});
