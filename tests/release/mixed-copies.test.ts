// Types that the first release cannot build, passed between today's code, a second copy of it, and each release.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import today from '../../src/entries/main-callable.js';
import { errorOf, outcomeOf, reportIn } from '../support/calls.js';
import { anySignature, anyType, numbers } from '../support/generators/types-and-signatures.js';
import { otherCopy } from '../support/other-copy.js';

const require = createRequire(import.meta.url);
const release = require('./e939b12.umd.cjs');
const secondRelease = require('./d4a120a.umd.cjs');

test('a definition gives the release its verdict, and another copy its whole report', () => {
  fc.assert(
    fc.property(anyType, numbers, ({ text, make }, { start }) => {
      const [args, types] = [[make(start())], [today.define(text)]];
      const report = reportIn(today, args, types);
      expect(reportIn(otherCopy, args, types)).toEqual(report);
      for (const released of [release, secondRelease]) {
        expect(reportIn(released, args, types)?.expected).toBe(report?.expected);
      }
    }),
  );
});

test('a type and a signature of release 1.1 give their own verdict and path here', () => {
  const summaryOf = (report) => report && [report.index, report.expected, report.path];
  fc.assert(
    fc.property(anyType, anySignature, numbers, (type, signature, { start }) => {
      // The second release does not parse `Infinity` as a number.
      fc.pre(!(type.text + signature.text).includes('Infinity'));
      for (const [args, expected] of [
        [[type.make(start())], [secondRelease.define(type.text)]],
        [signature.make(start()), secondRelease.signature(signature.text)],
      ]) {
        expect(summaryOf(reportIn(today, args, expected))).toEqual(
          summaryOf(reportIn(secondRelease, args, expected)),
        );
      }
    }),
  );
});

test('a signature checks and binds the same in another copy', () => {
  fc.assert(
    fc.property(anySignature, numbers, ({ text, make }, { start }) => {
      const args = make(start());
      const built = otherCopy.signature(text);
      const [here, there] = [today, otherCopy].map((api) => [
        reportIn(api, args, built),
        outcomeOf(() => api.bindArguments(args, built)),
      ]);
      expect(here).toEqual(there);
    }),
  );
});

test('another copy knows that an argument is missing, where its type accepts undefined', () => {
  expect(errorOf(() => otherCopy.bindArguments([], today.signature('f(a: void)'))).message).toContain(
    '(missing)',
  );
});

test("the release's types serve as names", () => {
  const Save = today.signature('save(user: User)', { User: release.shape({ id: 'natural' }) });
  expect(errorOf(() => today([{ id: 'a' }], Save)).message).toBe(
    'Invalid argument [0] in save(): "user.id" must be natural. Received String.',
  );
});

test.each([
  ['the release', release],
  ['another copy', otherCopy],
])('%s explains a cycle, and does not go round it', (_, api) => {
  const first = { id: 'a' };
  first.next = { next: first, id: 1 };
  const List = today.define('{ next: this, id: number }');
  expect(reportIn(api, [first.next], [api.anyOf(List, null)]).path).toEqual(['next', 'id']);
});

test('a promised result is awaited in another copy', async () => {
  const load = otherCopy.typed(today.signature('load(): Promise<number>'), async () => 'a');
  await expect(load()).rejects.toThrow('Invalid return value in load(): the value must be number.');
});
