// The tests for types that have no parts to descend into, such as primitives and literals.
import { groupBy } from '../../source/collections.js';
import type { Literal } from '../annotations/literals.js';
import type { Alternative } from '../types/type.js';
import type { ValueTest } from './check.js';
import { PRIMITIVES } from './object-rules.js';

/** More literals than this are looked up in a Set. */
const MAX_COMPARISONS = 4;

/** Flags are combined, and so the compiler lets any number stand for a member of an enum. */
export const isNumericMember = (type: Alternative): boolean =>
  type.kind === 'literal' && type.enum !== undefined && typeof type.value === 'number';

/** The test that settles a type, or `undefined` if its properties or items need checking. */
export function testOf(type: Alternative): ValueTest | undefined {
  switch (type.kind) {
    case 'primitive':
      if (type.name === 'null') return { kind: 'equals', value: null };
      return type.name === 'undefined' ?
          { kind: 'equals', value: undefined }
        : { kind: 'typeof', name: type.name, mayBeBoxed: true };
    case 'literal':
      return isNumericMember(type) ?
          { kind: 'typeof', name: 'number' }
        : { kind: 'equals', value: type.value };
    case 'function':
      return { kind: 'typeof', name: 'function' };
    case 'nonPrimitive':
      return { kind: 'object' };
    case 'template':
    case 'builtIn':
    case 'instance':
    case 'lookAlike':
      return type;
    default:
      return undefined;
  }
}

function valuesOf(test: ValueTest): (Literal | null | undefined)[] {
  if (test.kind === 'nullish') return [undefined, null];
  return test.kind === 'equals' ? [test.value] : [];
}

/** The results of `typeof` for which some test passes every value. */
function coveredBy(tests: ValueTest[]): Set<string> {
  const names = tests.flatMap((test) => {
    if (test.kind === 'notNullish') return [...PRIMITIVES, 'object', 'function'];
    if (test.kind === 'object') return ['object', 'function'];
    return test.kind === 'typeof' ? test.name : [];
  });
  return new Set(names);
}

export function passesAll(tests: ValueTest[]): boolean {
  const covered = coveredBy(tests);
  const takesNullish = tests.some(({ kind }) => kind === 'nullish');
  return takesNullish && [...PRIMITIVES, 'object'].every((name) => covered.has(name));
}

export const passesUndefined = (tests: ValueTest[]): boolean => tests.flatMap(valuesOf).includes(undefined);

export const choicesIn = (values: Iterable<unknown>): string[] => [
  ...new Set(
    [...values].filter((value) => value !== null && value !== undefined).map((value) => typeof value),
  ),
];

/**
 * Gives fewer tests that accept the same values, the cheapest first. `name` names the Set of a long list of literals.
 */
export function simplify(tests: ValueTest[], name: string): { tests: ValueTest[]; choices: string[] } {
  const covered = coveredBy(tests);
  const values = new Set(tests.flatMap(valuesOf));
  const literals = [...values].filter(
    (value): value is Literal => value !== null && value !== undefined && !covered.has(typeof value),
  );
  const equalTo = (value: Literal | null | undefined): ValueTest => ({ kind: 'equals', value });

  const nullish = [undefined, null].filter((value) => values.has(value)).map(equalTo);
  const takesObjects = covered.has('object');
  const others = tests.filter(
    ({ kind }) => !['equals', 'nullish', 'typeof'].includes(kind) && !(takesObjects && kind === 'instance'),
  );
  const typeofs = groupBy(
    tests.filter((test) => test.kind === 'typeof'),
    (test) => test.name,
  );
  return {
    tests: [
      ...(nullish.length > 1 ? [{ kind: 'nullish' } as const] : nullish),
      ...[...typeofs.values()].map((same): ValueTest => ({
        ...same[0],
        mayBeBoxed: !takesObjects && same.some(({ mayBeBoxed }) => mayBeBoxed),
      })),
      ...(literals.length > MAX_COMPARISONS ?
        [{ kind: 'oneOf', name, values: literals } as const]
      : literals.map(equalTo)),
      ...new Map(others.map((test) => [Object.keys(test).length === 1 ? test.kind : test, test])).values(),
    ],
    choices: choicesIn(literals),
  };
}
