// Tests of a value that do not descend into it. A type that these settle needs no `Check` of its own.
import { BUILT_INS } from '../../source/built-ins.js';
import { getOrCompute } from '../../source/collections.js';
import { flatten } from '../types/flatten.js';
import { type Alternative, type AlternativeOf, isTop, type ObjectType } from '../types/type.js';
import type { Expectation, ValueTest } from './check.js';
import { type Child, childrenOfType } from './children.js';
import { uncheckedAt, uncheckedIn } from './graph.js';
import { type ReadableProperty, rulesOf } from './object-rules.js';
import { passesAll, passesUndefined, simplify, testOf } from './value-tests.js';

const UNDEFINED_TEST: ValueTest = { kind: 'equals', value: undefined };
const NULL_TEST: ValueTest = { kind: 'equals', value: null };

export function collectionTestOf(type: AlternativeOf<'map' | 'set'>): AlternativeOf<'builtIn' | 'lookAlike'> {
  const className = type.kind === 'map' ? 'Map' : 'Set';
  if (!type.isReadonly) return { kind: 'builtIn', name: className };
  const name = `Readonly${className}`;
  return { kind: 'lookAlike', name, members: BUILT_INS.get(name)!.members! };
}

type Settled = Pick<Expectation, 'tests' | 'uncheckedParts'>;

export class ShallowTests {
  readonly #known = new Map<Alternative, Settled | undefined>();

  constructor(readonly strictNullChecks: boolean) {}

  nullishTests(isOptional: boolean | undefined): ValueTest[] {
    if (!this.strictNullChecks) return [UNDEFINED_TEST, NULL_TEST];
    return isOptional ? [UNDEFINED_TEST] : [];
  }

  /** The shallow tests of a property or an item, or `undefined` if it accepts every value. */
  #plainTests({ type, isOptional }: Child): ValueTest[] | undefined {
    const { alternatives } = flatten(type);
    if (alternatives.some(isTop)) return undefined;
    const tests = alternatives.flatMap(
      (each) =>
        testOf(each) ??
        (each.kind === 'object' && childrenOfType(each).length === 0 && !each.base ?
          rulesOf(each).outerTests
        : []),
    );
    const simple = simplify([...this.nullishTests(isOptional), ...tests], '').tests;
    return passesAll(simple) ? undefined : simple;
  }

  /** The keys that must be present. None without `strictNullChecks`, since a class may then leave its fields unset. */
  requiredOf(object: ObjectType): ReadableProperty[] {
    const isRequired = ({ key, property }: ReadableProperty): boolean =>
      property.mustExist === true && !property.isOptional && !(key in Object.prototype);
    return this.strictNullChecks ? rulesOf(object).readable.filter(isRequired) : [];
  }

  /** Whether every property may be absent, which TypeScript calls a weak type. */
  isWeak(object: ObjectType): boolean {
    const { readable, isClosed } = rulesOf(object);
    const mayLack = (part: Child): boolean => passesUndefined(this.#plainTests(part) ?? [UNDEFINED_TEST]);
    return (
      isClosed &&
      !object.base &&
      object.indexes.length === 0 &&
      readable.length > 0 &&
      childrenOfType(object).every(mayLack)
    );
  }

  /** The tests that settle a type, if it has no parts, or none that can fail. */
  testsOf(type: Alternative): Settled | undefined {
    const test = testOf(type);
    if (test) return { tests: [test], uncheckedParts: [] };
    return getOrCompute(this.#known, type, () => this.#testsOfContainer(type));
  }

  #testsOfContainer(type: Alternative): Settled | undefined {
    const children = childrenOfType(type);
    if (type.kind === 'tuple' || children.some((child) => this.#plainTests(child))) return undefined;
    const inner = children.flatMap((child) => uncheckedAt(child.path, uncheckedIn(flatten(child.type))));
    if (type.kind === 'map' || type.kind === 'set') {
      return { tests: [collectionTestOf(type)], uncheckedParts: inner };
    }
    if (type.kind !== 'object') return { tests: [{ kind: 'array' }], uncheckedParts: inner };
    if (type.base?.kind === 'instance' || this.isWeak(type) || this.requiredOf(type).length > 0) {
      return undefined;
    }
    const { outerTests, uncheckedParts } = rulesOf(type);
    const base = type.base ? this.testsOf(type.base) : { tests: outerTests, uncheckedParts: [] };
    return (
      base && { tests: base.tests, uncheckedParts: [...uncheckedParts, ...base.uncheckedParts, ...inner] }
    );
  }
}
