// From a type to its check. Each type is planned once in a file, and with a list in place of the stack.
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
import {
  type Check,
  type CheckBody,
  type CheckBranch,
  type Choices,
  type Expectation,
  type ObjectBody,
  type UncheckedPart,
} from './check.js';
import { type Child, childrenOfType, indexesOf, propertyChildOf } from './children.js';
import { addUnchecked, completeChecks, uncheckedAt, uncheckedIn } from './graph.js';
import { nameOfAlternative, nameOfAlternatives } from './names.js';
import { rulesOf } from './object-rules.js';
import { collectionClassOf, collectionTestOf, ShallowTests } from './shallow-tests.js';
import {
  findSplit,
  numberedBranches,
  sharedTags,
  TELLING_KEYS,
  tellingKeysOf,
  unionTagsOf,
} from './unions.js';
import { passesAll, simplify } from './value-tests.js';

/** One that has a name of its own may be checked elsewhere too, and one check serves both places. */
const isUnnamedMember = (member: Alternative, { declared }: FlatType): boolean =>
  member.kind === 'object' && member.name === declared?.name;

/** Each `Token[]` that is written is a type of its own, and all have one check. */
const identityOf = (type: Alternative): unknown =>
  type.kind === 'array' ? `array ${idOf(flatten(type.item))} ${typeLabelOf(type.item)}` : type;

/** Plans what is expected of a part, for the check that is being filled in. */
type ChildPlanner = (planChild: Child) => Expectation;

export class Planner {
  readonly #checks = new Map<unknown, Check>();
  readonly #expectations = [new Map<FlatType, Expectation>(), new Map<FlatType, Expectation>()];
  readonly #shallow: ShallowTests;
  /** Those of the parameter at hand, each with what fills it in. */
  #planned: { check: Check; fill: (planChild: ChildPlanner, check: Check) => CheckBody }[] = [];

  constructor(readonly strictNullChecks: boolean) {
    this.#shallow = new ShallowTests(strictNullChecks);
  }

  /** What is expected of an argument. Its unchecked parts include those of the checks inside it. */
  plan(type: ResolvedType, isOptional: boolean): Expectation {
    const expectation = this.#expect(type, isOptional);
    for (const { check, fill } of this.#planned) {
      check.body = fill((planChild) => this.#planChild(planChild, check), check);
    }
    if (this.#planned.length > 0) completeChecks(this.#planned.map(({ check }) => check));
    this.#planned = [];
    const uncheckedParts: UncheckedPart[] = [];
    addUnchecked(uncheckedParts, [
      ...expectation.uncheckedParts,
      ...(expectation.check?.uncheckedParts ?? []),
    ]);
    return { ...expectation, uncheckedParts };
  }

  #planChild({ path, type, isOptional = false }: Child, holder: Check): Expectation {
    const expectation = this.#expect(type, isOptional);
    addUnchecked(holder.uncheckedParts, uncheckedAt(path, expectation.uncheckedParts));
    if (expectation.check) holder.edges.push({ path, check: expectation.check });
    return expectation;
  }

  #expect(type: ResolvedType, isOptional: boolean): Expectation {
    const expectation = this.#expectOf(flatten(type), isOptional);
    return expectation.acceptsAll ? expectation : { ...expectation, label: typeLabelOf(type) };
  }

  /** It has no label, which each annotation of the type gives for itself. */
  #expectOf(written: FlatType, isOptional: boolean): Expectation {
    return getOrCompute(this.#expectations[Number(isOptional)], written, () => {
      const flat = withStandIns(written);
      const uncheckedParts = uncheckedIn(flat);
      const everything = {
        label: '',
        acceptsAll: true,
        tests: [],
        choices: [],
        check: undefined,
        uncheckedParts,
      };
      if (flat.alternatives.some(isTop)) return everything;

      const found = this.#shallow.nullishTests(isOptional);
      const branches: Alternative[] = [];
      for (const alternative of flat.alternatives) {
        const shallow = this.#shallow.testsOf(alternative);
        if (shallow) found.push(...shallow.tests);
        else branches.push(alternative);
        addUnchecked(uncheckedParts, shallow?.uncheckedParts ?? []);
      }
      const literals = flat.alternatives.filter(({ kind }) => kind === 'literal');
      const { tests, choices } = simplify(found, nameOfAlternatives(literals, flat));
      if (passesAll(tests)) return everything;

      const hasChoice =
        flat.alternatives.filter((each) => each.kind !== 'literal' && !isNullish(each)).length > 1;
      const check = branches.length > 0 ? this.#union(branches, flat, hasChoice, choices) : undefined;
      return { label: '', acceptsAll: false, tests, choices, check, uncheckedParts };
    });
  }

  #add(key: unknown, name: () => string, fill: (planChild: ChildPlanner, check: Check) => CheckBody): Check {
    return getOrCompute(this.#checks, key, () => {
      const body: CheckBody = { kind: 'tuple', items: [] };
      const check: Check = {
        name: name(),
        body,
        edges: [],
        uncheckedParts: [],
        cycle: undefined,
        reachesCycle: false,
        loopDepth: 0,
        reachesContest: false,
      };
      this.#planned.push({ check, fill });
      return check;
    });
  }

  /** With a choice, an object type is not blamed for a value that has none of its keys. */
  #union(branches: Alternative[], flat: FlatType, hasChoice: boolean, choices: Choices): Check {
    const keysOf = (branch: Alternative): string[] | undefined =>
      (
        hasChoice &&
        branch.kind === 'object' &&
        branch.indexes.length === 0 &&
        !branch.base &&
        !this.#shallow.isWeak(branch)
      ) ?
        tellingKeysOf(branch)
      : undefined;
    const name = (): string => nameOfAlternatives(branches, flat);
    const switched = branches.length > 1 ? this.#switch(branches, flat) : undefined;
    const only =
      switched ?? (branches.length === 1 && !keysOf(branches[0]) ? this.#check(branches[0]) : undefined);
    if (only && choices.length === 0) return only;

    const key = `${branches.map(idOf)} ${hasChoice} ${choices}`;
    const unionName = (): string => (only || branches.length === 1 ? `${name()} or other` : name());
    return this.#add(key, unionName, (_, check) => {
      const numbered = only ? [] : numberedBranches(branches);
      const together = only ?? (numbered.length > 0 ? this.#switch(numbered, flat) : undefined);
      const others = only ? [] : branches.filter((branch) => !numbered.includes(branch));
      const shared = new Set(sharedTags(others).map(([{ key: tagKey }]) => tagKey));
      const planned = others.map((branch): CheckBranch => {
        const tags = unionTagsOf(branch).filter((tag) => shared.has(tag.key) && !tag.isNumericEnum);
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
    return this.#add(
      key,
      () => nameOfAlternatives(branches, flat),
      (_, check) => {
        const cases = split.groups.map(({ values, branches: some }) => ({
          values,
          check:
            some.length === 1 && isUnnamedMember(some[0], flat) ?
              this.#check(some[0], split.tag.key)
            : this.#union(some, { ...flat, declared: undefined }, false, []),
        }));
        check.edges = cases.map((each) => ({ path: '', check: each.check }));
        return { kind: 'switch', tag: split.tag, cases, passesNullish: !this.strictNullChecks };
      },
    );
  }

  /** `tagKey` is a property that a switch has checked already. */
  #check(type: Alternative, tagKey?: string): Check {
    return this.#add(
      tagKey === undefined ? identityOf(type) : `case ${idOf(type)} ${tagKey}`,
      () => nameOfAlternative(type),
      (planChild, check) => {
        if (type.kind === 'object') return this.#objectBody(type, tagKey, planChild, check);
        if (type.kind === 'tuple') {
          const items = type.items.map(({ type: item, arity }, index) => ({
            expectation: planChild({
              path: `[${arity === 'rest' ? '' : index}]`,
              type: item,
              isOptional: arity === 'optional',
            }),
            arity,
          }));
          return { kind: 'tuple', items };
        }
        const [first, second] = childrenOfType(type).map(planChild);
        if (type.kind !== 'map' && type.kind !== 'set') return { kind: 'array', item: first };
        return {
          kind: 'collection',
          className: collectionClassOf(type),
          key: first,
          value: second,
          guard: collectionTestOf(type),
        };
      },
    );
  }

  #objectBody(
    object: ObjectType,
    tagKey: string | undefined,
    planChild: ChildPlanner,
    check: Check,
  ): ObjectBody {
    const { readable, guard: tests, uncheckedParts } = rulesOf(object);
    addUnchecked(check.uncheckedParts, uncheckedParts);
    const base = object.base && planChild({ path: '', type: object.base });
    const takesPrimitives =
      base !== undefined || tests.some(({ kind }) => kind === 'typeof' || kind === 'notNullish');
    return {
      kind: 'object',
      guard: base ?? {
        label: '',
        acceptsAll: false,
        tests,
        choices: [],
        check: undefined,
        uncheckedParts: [],
      },
      takesPrimitives,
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
