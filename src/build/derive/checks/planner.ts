// From a type to its check. Each type is planned once, and from a work list, so that no type can overflow the stack.
import { getOrCompute, idOf } from '../../source/collections.js';
import { flatten, withStandIns } from '../types/flatten.js';
import { typeLabelOf } from '../types/labels.js';
import {
  type Alternative,
  type FlatType,
  isNullish,
  isTop,
  type ObjectType,
  type ResolvedType,
} from '../types/type.js';
import type { Check, CheckBody, CheckBranch, Choices, Expectation, ObjectBody } from './check.js';
import { type Child, childrenOfType, indexesOf, propertyChildOf } from './children.js';
import { completeChecks, uncheckedAt, uncheckedIn } from './graph.js';
import { nameOfAlternative, nameOfAlternatives } from './names.js';
import { rulesOf } from './object-rules.js';
import { collectionTestOf, ShallowTests } from './shallow-tests.js';
import { findSplit, numberedBranches, sharedTags, TELLING_KEYS, tellingKeysOf, tagsOf } from './unions.js';
import { passesAll, simplify } from './value-tests.js';

/** Whether a union's member is anonymous. A named one may be checked elsewhere too, so it keeps one shared check. */
const isUnnamedMember = (member: Alternative, { declared }: FlatType): boolean =>
  member.kind === 'object' && member.name === declared?.name;

/** The cache key of a check. Each written `Token[]` is a separate type object, but they all share one check. */
const identityOf = (type: Alternative): unknown =>
  type.kind === 'array' ? `array ${idOf(flatten(type.item))} ${typeLabelOf(type.item)}` : type;

const ANYTHING = { label: '', acceptsAll: true, tests: [], choices: [], check: undefined };

export class Planner {
  readonly #checks = new Map<unknown, Check>();
  readonly #expectations = [new Map<FlatType, Expectation>(), new Map<FlatType, Expectation>()];
  readonly #shallow: ShallowTests;
  /** The current parameter's new checks, each with the function that will plan its body. */
  readonly #waiting = new Map<Check, (check: Check) => CheckBody>();

  constructor(readonly strictNullChecks: boolean) {
    this.#shallow = new ShallowTests(strictNullChecks);
  }

  /** What is expected of an argument. */
  plan(type: ResolvedType, isOptional: boolean): Expectation {
    const expectation = this.#expect(type, isOptional);
    for (const [check, planBody] of this.#waiting) check.body = planBody(check);
    completeChecks(new Set(this.#waiting.keys()));
    this.#waiting.clear();
    return expectation;
  }

  #planChild({ path, type, isOptional = false }: Child, holder: Check): Expectation {
    const expectation = this.#expect(type, isOptional);
    holder.uncheckedParts.push(...uncheckedAt(path, expectation.uncheckedParts));
    if (expectation.check) holder.edges.push({ path, check: expectation.check });
    return expectation;
  }

  #expect(type: ResolvedType, isOptional: boolean): Expectation {
    const flat = flatten(type);
    const expectation = getOrCompute(this.#expectations[Number(isOptional)], flat, () =>
      this.#unlabelledExpectation(withStandIns(flat), isOptional),
    );
    return expectation.acceptsAll ? expectation : { ...expectation, label: typeLabelOf(type) };
  }

  #unlabelledExpectation(flat: FlatType, isOptional: boolean): Expectation {
    const { alternatives } = flat;
    const uncheckedParts = uncheckedIn(flat);
    if (alternatives.some(isTop)) return { ...ANYTHING, uncheckedParts };

    const found = this.#shallow.nullishTests(isOptional);
    const branches: Alternative[] = [];
    for (const alternative of alternatives) {
      const shallow = this.#shallow.testsOf(alternative);
      if (shallow) {
        found.push(...shallow.tests);
        uncheckedParts.push(...shallow.uncheckedParts);
      } else {
        branches.push(alternative);
      }
    }
    const literals = alternatives.filter(({ kind }) => kind === 'literal');
    const { tests, choices } = simplify(found, nameOfAlternatives(literals, flat));
    if (passesAll(tests)) return { ...ANYTHING, uncheckedParts };

    const hasChoice = alternatives.filter((each) => each.kind !== 'literal' && !isNullish(each)).length > 1;
    const check = branches.length > 0 ? this.#union(branches, flat, hasChoice, choices) : undefined;
    return { label: '', acceptsAll: false, tests, choices, check, uncheckedParts };
  }

  #add(key: unknown, name: () => string, planBody: (check: Check) => CheckBody): Check {
    return getOrCompute(this.#checks, key, () => {
      const check: Check = {
        name: name(),
        body: { kind: 'tuple', items: [] },
        edges: [],
        uncheckedParts: [],
        cycle: undefined,
        reachesCycle: false,
        loopDepth: 0,
        reachesContest: false,
      };
      this.#waiting.set(check, planBody);
      return check;
    });
  }

  /**
   * `hasChoice` says that the union has several members besides literals, `null` and `undefined`. A message then does
   * not explain a failure by an object type of whose keys the value has none.
   */
  #union(branches: Alternative[], flat: FlatType, hasChoice: boolean, choices: Choices): Check {
    const keysOf = (branch: Alternative): string[] | undefined => {
      if (!hasChoice || branch.kind !== 'object' || branch.indexes.length > 0 || branch.base) {
        return undefined;
      }
      return this.#shallow.isWeak(branch) ? undefined : tellingKeysOf(branch);
    };
    const switched = branches.length > 1 ? this.#switch(branches, flat) : undefined;
    const only =
      switched ?? (branches.length === 1 && !keysOf(branches[0]) ? this.#check(branches[0]) : undefined);
    if (only && choices.length === 0) return only;

    const ending = only || branches.length === 1 ? ' or other' : '';
    const name = (): string => nameOfAlternatives(branches, flat) + ending;
    return this.#add(`${branches.map(idOf)} ${hasChoice} ${choices}`, name, (check) => {
      const numbered = only ? [] : numberedBranches(branches);
      const together = only ?? (numbered.length > 0 ? this.#switch(numbered, flat) : undefined);
      const others = only ? [] : branches.filter((branch) => !numbered.includes(branch));
      const shared = new Set(sharedTags(others).map(([{ key }]) => key));
      const planned = others.map((branch): CheckBranch => {
        const tags = tagsOf(branch).filter((tag) => shared.has(tag.key) && !tag.isNumericEnum);
        return { check: this.#check(branch), keys: keysOf(branch), tags };
      });
      if (together) planned.unshift({ check: together, keys: undefined, tags: [] });
      check.edges = planned.map((branch) => ({ path: '', check: branch.check }));
      return { kind: 'union', branches: planned, choices };
    });
  }

  #switch(branches: Alternative[], flat: FlatType): Check | undefined {
    const key = `switch ${branches.map(idOf)}`;
    const split = this.#checks.has(key) ? undefined : findSplit(branches);
    if (!split) return this.#checks.get(key);
    const checkOfCase = (some: Alternative[]): Check =>
      some.length === 1 && isUnnamedMember(some[0], flat) ?
        this.#check(some[0], split.tag.key)
      : this.#union(some, { ...flat, declared: undefined }, false, []);
    const name = (): string => nameOfAlternatives(branches, flat);
    return this.#add(key, name, (check) => {
      const cases = split.groups.map((group) => ({
        values: group.values,
        check: checkOfCase(group.branches),
      }));
      check.edges = cases.map((each) => ({ path: '', check: each.check }));
      return { kind: 'switch', tag: split.tag, cases, passesNullish: !this.strictNullChecks };
    });
  }

  /** `tagKey` is a property that a switch has checked already. */
  #check(type: Alternative, tagKey?: string): Check {
    const key = tagKey === undefined ? identityOf(type) : `case ${idOf(type)} ${tagKey}`;
    const name = (): string => nameOfAlternative(type);
    return this.#add(key, name, (check) =>
      type.kind === 'object' ? this.#objectBody(type, tagKey, check) : this.#containerBody(type, check),
    );
  }

  #containerBody(type: Alternative, check: Check): CheckBody {
    const parts = childrenOfType(type).map((child) => this.#planChild(child, check));
    if (type.kind === 'tuple') {
      const items = type.items.map(({ arity }, index) => ({ expectation: parts[index], arity }));
      return { kind: 'tuple', items };
    }
    if (type.kind !== 'map' && type.kind !== 'set') return { kind: 'array', item: parts[0] };
    return { kind: 'collection', key: parts[0], value: parts[1], outerTest: collectionTestOf(type) };
  }

  #objectBody(object: ObjectType, tagKey: string | undefined, check: Check): ObjectBody {
    const { readable, outerTests, takesPrimitives, uncheckedParts } = rulesOf(object);
    const planChild = (child: Child): Expectation => this.#planChild(child, check);
    check.uncheckedParts.push(...uncheckedParts);
    const base = object.base && planChild({ path: '', type: object.base });
    return {
      kind: 'object',
      outerTests: base?.tests ?? outerTests,
      base: base?.check,
      takesPrimitives: base !== undefined || takesPrimitives,
      required: this.#shallow
        .requiredOf(object)
        .map(({ key, property }) => ({ key, label: typeLabelOf(property.type) })),
      properties: readable
        .filter(({ key }) => key !== tagKey)
        .map(({ key, position, property }) => ({
          key,
          position: Math.min(position, TELLING_KEYS),
          expectation: planChild(propertyChildOf(key, property)),
        })),
      indexes: indexesOf(object).map((index) => ({ key: index.key, expectation: planChild(index) })),
      keys: [...object.properties.keys()],
      isWeak: this.#shallow.isWeak(object),
      // Without `strictNullChecks`, an instance may lack its fields, and a copy of it some of them.
      needsSomeKey: !this.strictNullChecks && readable.some(({ property }) => !property.isOptional),
    };
  }
}
