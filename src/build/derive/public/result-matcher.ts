// Few conditions are decided, so a call seems to give more objects than it does. This tells which may have which type.
import { getOrCompute, idOf } from '../../source/collections.js';
import { closest, type Node } from '../../source/syntax.js';
import type { Shapes } from '../evaluation/shapes.js';
import type { ObjectValue } from '../evaluation/values.js';
import type { DeclaredValue } from './declared-value.js';

interface ResultMatch {
  declared: DeclaredValue;
  code: ObjectValue[];
  /** Whether the type's real code may be none of these. */
  isDoubtful: boolean;
}

export const liesIn = (node: Node, outer: Node | undefined): boolean =>
  closest(node, (around) => around === outer) !== undefined;

/** Types that have a declared member in common are one family, which one object may well serve. */
function countFamilies(types: DeclaredValue[]): number {
  const seen = new Set<string>();
  return types.filter(({ members }) => {
    // An identity starts with the place of the declaration, and goes on with its type arguments.
    const places = [...members.values()].map(({ identity }) => identity.split('<')[0]);
    const isNew = !places.some((place) => seen.has(place));
    for (const place of places) seen.add(place);
    return isNew;
  }).length;
}

/** The share of a type's methods that an object has, whether or not their code is known. */
function measureFit({ members }: DeclaredValue, { chain }: ObjectValue): number {
  const keys = [...members]
    .filter(([, { kind, isOptional }]) => kind === 'method' && !isOptional)
    .map(([key]) => key);
  const present = keys.filter((key) => chain.some(({ properties }) => properties.has(key)));
  return keys.length === 0 ? 1 : present.length / keys.length;
}

export class ResultMatcher {
  readonly #fits = new Map<string, number>();
  readonly #bestFits = new Map<DeclaredValue, number>();
  readonly #families = new Map<string, number>();

  constructor(readonly shapes: Shapes) {}

  /** `results` are what a call of `fn` may give, and `types` what it is declared to. */
  match(types: DeclaredValue[], results: ObjectValue[], fn: Node | undefined): ResultMatch[] {
    const objects = this.shapes.distinct(results);
    const hasTooFew =
      objects.length > 0 &&
      getOrCompute(this.#families, `${types.map(idOf)}`, () => countFamilies(types)) > objects.length;
    return types.map((declared) => {
      const fitOf = (object: ObjectValue): number =>
        getOrCompute(this.#fits, `${idOf(declared)} ${this.shapes.of(object)}`, () =>
          measureFit(declared, object),
        );
      const best = Math.max(this.#bestFits.get(declared) ?? 0, ...objects.map(fitOf));
      this.#bestFits.set(declared, best);
      // What the function itself writes is meant, even if some of its methods come from code that is not read.
      const code = objects.filter(
        (object) => fitOf(object) === best || (object.literal && liesIn(object.literal, fn)),
      );
      const isPoorFit = code.every((object) => fitOf(object) < 0.5);
      return { declared, code, isDoubtful: code.length > 0 && (hasTooFew || isPoorFit) };
    });
  }
}
