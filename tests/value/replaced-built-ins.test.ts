// Classes that fake timers or a polyfill have replaced.
import FakeTimers from '@sinonjs/fake-timers';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { instanceOf, ofType } from '../../src/index.js';
import { reportOn } from '../support/calls.js';
import { behaviourOf, inline, PRELUDE } from '../support/strip-and-inline.js';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const RealDate = Date;

describe.each([
  ['@sinonjs/fake-timers', () => onTestFinished(FakeTimers.install({ toFake: ['Date'] }).uninstall)],
  ["vitest's mock of the time", () => vi.setSystemTime(0)],
  ['a subclass with no name', () => vi.stubGlobal('Date', class extends RealDate {})],
])('with %s', (_, install) => {
  test('a date is a Date, whenever it was made', () => {
    const earlier = new Date();
    install();
    expect(Date).not.toBe(RealDate);
    const types = [
      'date',
      'validdate',
      'instanceof Date',
      /^Date$/,
      Date,
      RealDate,
      [Date],
      instanceOf(Date),
    ];
    for (const date of [earlier, new Date()]) {
      expect(types.filter((type) => !ofType(date, type))).toEqual([]);
      expect([reportOn(date, 'instance').actual, reportOn(1, Date).expected]).toEqual(['Date', 'Date']);
    }
  });

  test('a subclass is still no Date', () => {
    install();
    const holiday = new (class Holiday extends Date {})();
    // Vitest's mock of `Date` gives even a subclass's instance its own prototype, so a subclass's is put back.
    if (Object.getPrototypeOf(holiday) === Date.prototype)
      Object.setPrototypeOf(holiday, class extends Date {}.prototype);
    expect(['date', Date, 'instanceof Date'].map((type) => ofType(holiday, type))).toEqual([
      false,
      false,
      true,
    ]);
  });

  test('an inlined check agrees', () => {
    install();
    const source = `${PRELUDE}const now = new Date(); return [ofType(now, 'date'), ofType(now, Date), ofType(now, 'object')];`;
    expect(inline(source).changed).toBe(3);
    for (const code of [source, inline(source).code])
      expect(behaviourOf(code).returned).toEqual([true, true, false]);
  });
});

test('a polyfill need not extend the built-in, and keeps its own name too', () => {
  class ZonedPromise {}
  const values = [new ZonedPromise(), (async () => {})()];
  vi.stubGlobal('Promise', ZonedPromise);
  const verdicts = ['promise', Promise, 'zonedpromise', /^Zoned/, 'instanceof ZonedPromise'].map((type) =>
    values.map((value) => ofType(value, type)),
  );
  vi.unstubAllGlobals();
  expect(verdicts).toEqual([
    [true, true],
    [true, true],
    [true, false],
    [true, false],
    [true, false],
  ]);
});

test('a global that is no built-in is not taken for its replacement', () => {
  class Logger {}
  class FileLogger extends Logger {}
  vi.stubGlobal('Logger', FileLogger);
  expect([ofType(new Logger(), FileLogger), ofType(new FileLogger(), Logger)]).toEqual([false, false]);
});
