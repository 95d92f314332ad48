// An inline test is generated source that is true only for a value that certainly passes. The fast path of a call
// is made of them, and whatever it misses goes on to the library.
import { literalSource } from '../source/literals.js';
import { getOrCompute } from '../source/collections.js';

export interface InlineTest {
  /**
   * The test of the value that `value` reads, fit to stand beside `&&`. `isRepeated` is true inside a loop or a
   * recursion, where shared data could make the time explode.
   */
  print(value: string, isRepeated: boolean): string;
  /** Whether it may throw, as any look at a Proxy may. Then it must stand in a helper, which catches that. */
  mayThrow: boolean;
  /** For a test that sees objects of many shapes. Engines keep it fast only while each check has its own copy. */
  needsOwnCopy?: boolean;
}

export const safeTest = (print: InlineTest['print']): InlineTest => ({ print, mayThrow: false });

export const throwingTest = (print: InlineTest['print']): InlineTest => ({ print, mayThrow: true });

export const ALWAYS_TRUE = safeTest(() => 'true');

/** For a type that accepts nothing, or of which nothing is certain. */
export const ALWAYS_FALSE = safeTest(() => 'false');

export const typeofIs = (name: string): InlineTest => safeTest((value) => `typeof ${value} === '${name}'`);

export const IS_OBJECT = safeTest((value) => `typeof ${value} === 'object' && ${value} !== null`);

const IS_NAN = safeTest((value) => `typeof ${value} === 'number' && ${value} !== ${value}`);

export const equalTo = (literal: unknown): InlineTest =>
  Number.isNaN(literal) ? IS_NAN : safeTest((value) => `${value} === ${literalSource(literal)}`);

export const IS_UNDEFINED = equalTo(undefined);

/** Source that is true when all of these are. */
export function conjunction(sources: string[]): string {
  const needed = [...new Set(sources)].filter((source) => source !== 'true');
  return needed.includes('false') ? 'false' : needed.join(' && ') || 'true';
}

/** Source that is true when one of these is. */
export function disjunction(sources: string[]): string {
  const possible = [...new Set(sources)].filter((source) => source !== 'false');
  if (possible.includes('true')) return 'true';
  return possible.length > 1 ? `(${possible.join(' || ')})` : (possible[0] ?? 'false');
}

function combine(tests: InlineTest[], join: (sources: string[]) => string): InlineTest {
  // Many ways may lead to one test, and their number can double at each level of a type.
  const printed = new Map<string, string>();
  return {
    print: (value, isRepeated) =>
      getOrCompute(printed, `${isRepeated} ${value}`, () =>
        join(tests.map((test) => test.print(value, isRepeated))),
      ),
    mayThrow: tests.some(({ mayThrow }) => mayThrow),
    needsOwnCopy: tests.some(({ needsOwnCopy }) => needsOwnCopy),
  };
}

export function allTests(tests: InlineTest[]): InlineTest {
  return tests.includes(ALWAYS_FALSE) ? ALWAYS_FALSE : combine(tests, conjunction);
}

export function anyTest(tests: InlineTest[]): InlineTest {
  if (tests.includes(ALWAYS_TRUE)) return ALWAYS_TRUE;
  const possible = tests.filter((test) => test !== ALWAYS_FALSE);
  return possible.length > 1 ? combine(possible, disjunction) : (possible[0] ?? ALWAYS_FALSE);
}
