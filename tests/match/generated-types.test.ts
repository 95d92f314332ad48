// Compares every form of type, and signatures, with the simple reference matchers that the generator supplies.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  bindArguments,
  define,
  ofType,
  optional,
  rest,
  signature,
  typed,
  typeofArguments,
} from '../../src/index.js';
import { outcomeOf, reportOn } from '../support/calls.js';
import { sampleValue, signatureText } from '../support/generators/expression-texts.js';
import { anySignature, anyType, numbers } from '../support/generators/types-and-signatures.js';
import { expectPerRun } from '../support/runs.js';
import { ODD } from '../support/values.js';

const TRIES = 6;

/** Runs a property test. `floors` has the least shares of the values that must pass, and that must be refused. */
function forEachValue(arbitrary, floors, check) {
  const counts = { passed: 0, refused: 0 };
  fc.assert(
    fc.property(arbitrary, numbers, (generated, { start }) => {
      const next = start();
      for (let turn = 0; turn < TRIES; turn++)
        counts[check(generated, generated.make(next)) ? 'passed' : 'refused']++;
    }),
  );
  expectPerRun(counts, counts.passed + counts.refused, floors);
}

test('a plain expression agrees with the reference', () => {
  forEachValue(anyType, { passed: 0.6, refused: 0.32 }, (type, value) => {
    const verdict = Boolean(type.accepts(value, false));
    expect([ofType(value, type.text), reportOn(value, type.text) === undefined]).toEqual([verdict, verdict]);
    return verdict;
  });
});

test('a definition agrees with the reference, directly, through a name and as a schema', () => {
  forEachValue(anyType, { passed: 0.63, refused: 0.29 }, (type, value) => {
    const verdict = Boolean(type.accepts(value, true));
    const Named = define('Named', { Named: type.text });
    const { issues } = Named['~standard'].validate(value);
    expect([ofType(value, define(type.text)), ofType(value, Named), !issues]).toEqual([
      verdict,
      verdict,
      verdict,
    ]);
    return verdict;
  });
});

test('a signature agrees with the reference, in a call and in a wrapper', () => {
  forEachValue(anySignature, { passed: 0.5, refused: 0.41 }, ({ text, accepts }, args) => {
    const reports = [];
    const onError = (report) => reports.push(report);
    const verdict = typeofArguments(args, text, onError);
    typeofArguments(args, signature(text), onError);
    typed(text, () => {}, { onError })(...args);

    expect(verdict).toBe(accepts(args));
    expect(reports).toEqual(verdict ? [] : Array(3).fill(reports[0]));
    if (!verdict)
      expect(reports[0].message).toMatch(/^Invalid arguments? .* in f\(\): .* Received \w+.*[.?]$/);
    return verdict;
  });
});

test('a signature binds as its slots do', () => {
  const single = anySignature.filter(({ overloads }) => overloads.length === 1);
  forEachValue(single, { passed: 0.42, refused: 0.5 }, ({ text, overloads: [overload] }, args) => {
    const slots = Object.fromEntries(
      overload.slots.map(({ type, isOptional }, index) => {
        const built = define(type.text);
        return [`p${index}`, isOptional ? optional(built) : built];
      }),
    );
    if (overload.rest) slots.others = rest(define(overload.rest.text));

    const verdicts = [false, true].map((anyOrder) => {
      const [bySignature, bySlots] = [text, slots].map((each) =>
        outcomeOf(() => bindArguments(args, each, { anyOrder })),
      );
      expect(bySignature.returned).toEqual(bySlots.returned);
      if (bySignature.threw)
        expect(bySignature.threw).toMatch(/^(Type|Range)Error: Invalid argument \[\d+] in f\(\)/);
      return !bySignature.threw;
    });
    return verdicts[0];
  });
});

test('every form gives an odd value a verdict, and explains a refusal', () => {
  // The endless Proxy is slow to refuse, and the sparse array is slow to pass.
  const odd = Object.keys(ODD).filter((label) => !/endless|sparse/.test(label));
  const PLACES = [
    (value) => value,
    (value) => [value],
    (value) => ({ a: value }),
    (value) => new Set([value]),
  ];
  fc.assert(
    fc.property(anyType, fc.constantFrom(...odd), (type, label) => {
      for (const place of PLACES) {
        const value = place(ODD[label][0]);
        const reports = [];
        const verdict = typeofArguments([value], `f(a: ${type.text})`, (report) => reports.push(report));
        expect(reports.length).toBe(verdict ? 0 : 1);
      }
    }),
  );
});

test('an arbitrary signature gives a verdict or our SyntaxError', () => {
  const outcomes = new Set();
  const anyText = fc.oneof(
    signatureText,
    fc.string({ unit: 'binary' }).map((text) => `f(${text}`),
  );
  fc.assert(
    fc.property(anyText, sampleValue, (text, value) => {
      try {
        outcomes.add(typeofArguments([value], text, () => {}));
      } catch (error) {
        outcomes.add(`${error.name} ${error.code}`);
      }
    }),
  );
  expect(outcomes).toEqual(new Set([true, false, 'SyntaxError ERR_INVALID_TYPE_EXPRESSION']));
});
