// A quick test is source that only ever says "certainly valid". Whatever it misses goes on to the library.
import { literalSource } from '../emit/literals.js';
import { remember } from '../source/maps.js';

export interface QuickTest {
  /**
   * The test of the value that `value` reads, fit to stand beside `&&`. `isRepeated` is true inside a loop or a
   * recursion, where shared data could make the time explode.
   */
  print(value: string, isRepeated: boolean): string;
  /** Whether it may throw, as any look at a Proxy may. Then it must stand in a helper, which catches that. */
  mayThrow: boolean;
  /** For a test that sees objects of many shapes. Engines keep it fast only while each check has its own copy. */
  isUnshared?: boolean;
}

export const plainTest = (print: QuickTest['print']): QuickTest => ({ print, mayThrow: false });

export const riskyTest = (print: QuickTest['print']): QuickTest => ({ print, mayThrow: true });

export const ALWAYS = plainTest(() => 'true');

/** For a type that accepts nothing, or of which nothing is certain. */
export const NEVER = plainTest(() => 'false');

export const typeofIs = (name: string): QuickTest => plainTest((value) => `typeof ${value} === '${name}'`);

export const IS_OBJECT = plainTest((value) => `typeof ${value} === 'object' && ${value} !== null`);

export const equalTo = (literal: unknown): QuickTest =>
  plainTest((value) => `${value} === ${literalSource(literal)}`);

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

function combine(tests: QuickTest[], join: (sources: string[]) => string): QuickTest {
  // Many ways may lead to one test, and their number can double at each level of a type.
  const printed = new Map<string, string>();
  return {
    print: (value, isRepeated) =>
      remember(printed, `${isRepeated} ${value}`, () =>
        join(tests.map((test) => test.print(value, isRepeated))),
      ),
    mayThrow: tests.some(({ mayThrow }) => mayThrow),
    isUnshared: tests.some(({ isUnshared }) => isUnshared),
  };
}

export function allOf(tests: QuickTest[]): QuickTest {
  return tests.includes(NEVER) ? NEVER : combine(tests, conjunction);
}

export function anyOf(tests: QuickTest[]): QuickTest {
  if (tests.includes(ALWAYS)) return ALWAYS;
  const possible = tests.filter((test) => test !== NEVER);
  return possible.length > 1 ? combine(possible, disjunction) : (possible[0] ?? NEVER);
}
