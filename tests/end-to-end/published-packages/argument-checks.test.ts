// Compares our type strings with the argument checks in sharp, ws, express, execa and Node.
import { inspect, types } from 'node:util';
import { describe, expect, test } from 'vitest';
import typeofArguments from '../../../src/index.js';
import { ORDINARY } from '../../support/values.js';
import { FITTING, NOT_FITTING } from './sampled-argument-checks.js';

// Boxed primitives are left out: they pass our `string` and `number`, and fail a test with `typeof`.
const POOL = Object.values(ORDINARY).filter((value) => !types.isBoxedPrimitive(value));

function realVerdict({ call, refusal, diverted }, args) {
  try {
    call(...args);
  } catch (error) {
    if (refusal.test(error.message)) return 'refused';
    if (diverted?.test(error.message)) return 'diverted';
  }
  return 'passed';
}

function ourVerdict({ signature, expression }, args) {
  return typeofArguments(args, signature ?? [expression], () => {}) ? 'passed' : 'refused';
}

function callsOf({ places = [(value) => [value]], values, calls = [] }) {
  return [...places.flatMap((place) => [...POOL, ...values].map(place)), ...calls];
}

function compare(check, calls) {
  return calls
    .map((args) => ({ args: inspect(args), ours: ourVerdict(check, args), real: realVerdict(check, args) }))
    .filter(({ real }) => real !== 'diverted');
}

const disagreements = (results) => results.filter(({ ours, real }) => ours !== real);
const titled = (checks) => checks.map((check) => [`${check.package}: ${check.function}`, check]);

describe('one string gives the verdicts of', () => {
  test.each(titled(FITTING))('%s', (title, check) => {
    const results = compare(check, callsOf(check));
    expect(disagreements(results)).toEqual([]);
    expect(new Set(results.map(({ real }) => real))).toEqual(new Set(['passed', 'refused']));
    if (check.contrived) expect(disagreements(compare(check, [check.contrived]))).toHaveLength(1);
  });
});

describe('the closest string disagrees in one known way with', () => {
  test.each(titled(NOT_FITTING))('%s', (title, check) => {
    expect(disagreements(compare(check, check.calls))).toEqual([]);
    expect(disagreements(compare(check, [check.disagreement])), check.reason).toHaveLength(1);
  });
});
