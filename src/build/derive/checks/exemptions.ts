// The wrong values that a check lets through: those that the function refuses with an error of its own, and data that
// the package itself exports.
import { groupBy } from '../../source/collections.js';
import type { Guard } from '../guards/guard.js';
import type { Check, Expectation, ValueTest } from './check.js';
import { passesAll, simplify } from './value-tests.js';

const simplified = (tests: ValueTest[]): ValueTest[] => simplify(tests, 'value').tests;

interface Context {
  takesOwnValues: boolean;
  /** Whether objects are left to another overload, which looks inside them. */
  leavesObjects: boolean;
}

const takesObjects = ({ kind }: ValueTest): boolean => kind === 'object' || kind === 'array';

/** Exempts what the guards of one argument refuse. Gives `undefined` if that leaves nothing to check. */
export function withExemptions(
  expectation: Expectation,
  guards: Guard[],
  { takesOwnValues, leavesObjects }: Context,
): Expectation | undefined {
  const { check, tests } = expectation;
  const exemptions = [...groupBy(guards, ({ key }) => key)].map(([key, some]) => ({
    key,
    tests: simplified(some.flatMap((guard) => guard.tests)),
  }));
  if (!check) {
    const whole = exemptions.find(({ key }) => key === undefined);
    if (!whole) return expectation;
    const all = simplified([
      ...tests,
      ...whole.tests.filter((test) => !(leavesObjects && takesObjects(test))),
    ]);
    return passesAll(all) ? undefined : { ...expectation, tests: all };
  }
  if (exemptions.length === 0 && !takesOwnValues) return expectation;
  const exempting: Check = {
    ...check,
    name: `${check.name} argument`,
    body: { kind: 'exempting', check, exemptions, takesOwnValues },
  };
  return { ...expectation, check: exempting };
}
