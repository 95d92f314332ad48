// TypeScript itself says which calls an annotation allows.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DOCUMENTED_RULES, generateVerdicts } from './compiler-verdicts.js';
import { createProject } from '../../support/project.js';

const { numRuns, seed } = fc.readConfigureGlobal();
const TYPES = Math.ceil(numRuns / 8);

/** `floor` is the least share of the compiler's refusals that we must refuse too. The share varies with the seed. */
const COMPILER_OPTIONS = [
  { strictness: { strict: true }, floor: 0.85, allowedPerType: 5.2 },
  { strictness: { strict: true, noImplicitAny: false }, floor: 0.85, allowedPerType: 5.2 },
  { strictness: { strict: false }, floor: 0.75, allowedPerType: 7 },
];

const listed = (calls) =>
  calls
    .slice(0, 10)
    .map(
      ({ declaration, value, refusal, compilerError }) =>
        `${declaration} with ${value}: ${refusal ?? compilerError}`,
    );

function compare(language, strictness) {
  const calls = generateVerdicts(
    { language, strictness, count: TYPES, seed },
    (files) => createProject(files, []).path,
  );
  const allowed = calls.filter(({ compilerError }) => !compilerError);
  const refused = calls.filter(({ compilerError }) => compilerError);
  const missed = refused.filter(({ refusal }) => !refusal);
  const share = 1 - missed.length / refused.length;
  console.log(
    `${language} ${JSON.stringify(strictness)}: ${allowed.length} calls accepted; of ${refused.length} refused, ${(share * 100).toFixed(1)}% caught.`,
  );
  return { allowed, missed, share };
}

test.each(
  ['TypeScript', 'JSDoc'].flatMap((language) =>
    COMPILER_OPTIONS.map((options) => ({ language, ...options })),
  ),
)(
  '$language with $strictness: what the compiler accepts passes, and each miss has a note or a rule',
  ({ language, strictness, floor, allowedPerType }) => {
    const { allowed, missed, share } = compare(language, strictness);
    const isExplained = (call) =>
      call.hasNote || Object.values(DOCUMENTED_RULES).some((rule) => rule(call, !strictness.strict));
    expect(listed(allowed.filter(({ refusal }) => refusal))).toEqual([]);
    expect(listed(missed.filter((call) => !isExplained(call)))).toEqual([]);
    expect(allowed.length).toBeGreaterThan(TYPES * allowedPerType);
    expect(share).toBeGreaterThan(floor);
  },
);

/** These checks accept more than the compiler in too many ways to list, so only the share of its refusals is tested. */
test.each([
  { language: 'mapped type parameters', floor: 0.5 },
  { language: 'TypeScript classes', floor: 0.75 },
  { language: 'JSDoc classes', floor: 0.7 },
])('$language: what the compiler accepts passes, and most else is caught', ({ language, floor }) => {
  const { allowed, share } = compare(language, { strict: true });
  expect(listed(allowed.filter(({ refusal }) => refusal))).toEqual([]);
  expect(allowed.length).toBeGreaterThan(TYPES * 4);
  expect(share).toBeGreaterThan(floor);
});
