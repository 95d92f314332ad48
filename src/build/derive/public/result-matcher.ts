// Decides which of the objects that a call may return may have which declared type. The evaluation takes nearly every
// branch, so it finds more objects than the call really returns.
import { getOrCompute, idOf } from '../../source/collections.js';
import { closest, type Node } from '../../source/syntax.js';
import type { Shapes } from '../evaluation/shapes.js';
import type { ObjectValue } from '../evaluation/values.js';
import type { DeclaredValue } from './declared-value.js';

interface ResultMatch {
  declared: DeclaredValue;
  code: ObjectValue[];
  /** Whether the type's real implementation may be none of the objects in `code`. */
  isDoubtful: boolean;
}

export const liesIn = (node: Node, outer: Node | undefined): boolean =>
  closest(node, (around) => around === outer) !== undefined;

/** Counts families: groups of types that share a declared member, and that one object may therefore implement. */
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

  /** `results` are the objects that `fn` may return, and `types` are its declared return types. */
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
      // An object literal in the function itself always matches, since some of its methods may come from unread code.
      const code = objects.filter(
        (object) => fitOf(object) === best || (object.literal && liesIn(object.literal, fn)),
      );
      const isPoorFit = code.every((object) => fitOf(object) < 0.5);
      return { declared, code, isDoubtful: code.length > 0 && (hasTooFew || isPoorFit) };
    });
  }
}
