// An inline test is generated code that is true only for a value that certainly passes. The fast path of a call is
// made of them, and whatever it misses goes on to the library.
import { type Code, type Fragment, global, join, js } from '../source/code.js';
import { idOf } from '../source/collections.js';
import { literalSource } from '../source/literals.js';

export interface InlineTest {
  /**
   * Prints the test of the expression `value`, as a valid operand of `&&`. `isRepeated` is true inside a loop or a
   * recursion, where steps must be counted, since data that holds one object many times can take exponential time.
   */
  print(value: string, isRepeated?: boolean): Code;
  /** Whether it may throw, as any look at a Proxy may. Then it must stand in a helper, which catches that. */
  mayThrow: boolean;
  /** For a test that sees objects of many shapes. Engines keep it fast only while each check has its own copy. */
  needsOwnCopy?: boolean;
}

export const [ARRAY, NUMBER, OBJECT, SYMBOL] = ['Array', 'Number', 'Object', 'Symbol'].map(global);

export const TRUE = js`true`;
export const FALSE = js`false`;

export const safeTest = (print: InlineTest['print']): InlineTest => ({ print, mayThrow: false });

export const throwingTest = (print: InlineTest['print']): InlineTest => ({ print, mayThrow: true });

export const ALWAYS_TRUE = safeTest(() => TRUE);

/** For a type that accepts nothing, or that has no inline test. Every value then goes on to the library. */
export const ALWAYS_FALSE = safeTest(() => FALSE);

export const typeofIs = (name: string): InlineTest => safeTest((value) => js`typeof ${value} === '${name}'`);

export const IS_OBJECT = safeTest((value) => js`typeof ${value} === 'object' && ${value} !== null`);

export const IS_OBJECTABLE = anyTest([IS_OBJECT, typeofIs('function')]);

export const IS_ARRAY = throwingTest((value) => js`${ARRAY}.isArray(${value})`);

const IS_NAN = safeTest((value) => js`typeof ${value} === 'number' && ${value} !== ${value}`);

export const equalTo = (literal: unknown): InlineTest =>
  Number.isNaN(literal) ? IS_NAN : safeTest((value) => js`${value} === ${literalSource(literal)}`);

export const IS_UNDEFINED = equalTo(undefined);

/** A key that is equal for fragments with the same text, or for the same helper or variable. */
export function keyOf(fragment: Fragment): string {
  if (typeof fragment === 'string') return fragment;
  return fragment.kind === 'global' ? fragment.name : `\0${idOf(fragment)}\0`;
}

function distinct(conditions: Code[]): Code[] {
  return [...new Map(conditions.map((condition) => [condition.map(keyOf).join(''), condition])).values()];
}

/** True when all of these are. */
export function conjunction(conditions: Code[]): Code {
  if (conditions.includes(FALSE)) return FALSE;
  const needed = distinct(conditions.filter((condition) => condition !== TRUE));
  return needed.length > 0 ? join(needed, ' && ') : TRUE;
}

/** True when one of these is. */
export function disjunction(conditions: Code[]): Code {
  if (conditions.includes(TRUE)) return TRUE;
  const possible = distinct(conditions.filter((condition) => condition !== FALSE));
  return possible.length > 1 ? js`(${join(possible, ' || ')})` : (possible[0] ?? FALSE);
}

function combine(tests: InlineTest[], connect: (conditions: Code[]) => Code): InlineTest {
  return {
    print: (value, isRepeated) => connect(tests.map((test) => test.print(value, isRepeated))),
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
