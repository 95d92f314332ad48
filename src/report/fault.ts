import type { Description } from '../match/description.js';
import { createFlaw, type Flaw } from '../match/flaws.js';
import type { Matcher } from '../match/matcher.js';
import { type Suspect, suspectAt } from '../match/suspect.js';
import { Memory, PairMap, type Walk } from '../match/walk.js';
import { findFlaw } from './flaw.js';
import { findHint } from './hint.js';

/** The innermost place where a value fails. `path` and `passed` count from the whole value. */
export interface Fault extends Pick<Suspect, 'value' | 'path' | 'passed'> {
  /** The type that is expected there. */
  description: Description;
  flaw: Flaw | undefined;
  hint: string | undefined;
}

/** A suspect, with the way to it from the whole value. */
interface Place {
  suspect: Suspect;
  description: Description;
  parent: Place | undefined;
  depth: number;
  passed: number;
  walk: Walk;
  /** True when nothing further in explains it. */
  isCause: boolean;
}

const OUT_OF_RANGE = createFlaw({
  remark: 'out of range',
  sentence: 'The value is out of range.',
  isOutOfRange: true,
});

function placeOf(suspect: Suspect, parent: Place): Place {
  return {
    suspect,
    description: suspect.matcher.describe(),
    parent,
    depth: parent.depth + suspect.path.length,
    passed: parent.passed + suspect.passed,
    walk: suspect.walk ?? parent.walk,
    isCause: false,
  };
}

function pathTo(place: Place): PropertyKey[] {
  const steps: PropertyKey[][] = [];
  for (let current = place; current.parent; current = current.parent) steps.push(current.suspect.path);
  return steps.reverse().flat();
}

/** Each place before those in it. A list stands in for the stack, which deep data would overflow. */
function placesIn(root: Place): Place[] {
  const places: Place[] = [];
  let shared: PairMap<true> | undefined;
  const open = [root];
  for (let place = open.pop(); place; place = open.pop()) {
    const { matcher, value } = place.suspect;
    if (place.description.isShared) {
      shared ??= new PairMap();
      if (shared.get(matcher, value)) continue;
      shared.set(matcher, value, true);
    }
    places.push(place);
    const suspects = place.description.suspects?.(value, place.walk) ?? [];
    place.isCause = suspects.length === 0;
    for (let index = suspects.length - 1; index >= 0; index--) open.push(placeOf(suspects[index], place));
  }
  return places;
}

/** Positive when the first got further: deeper, or as deep and past more items or properties. */
function leadOf(first: Place, second: Place): number {
  const depthLead = first.depth - second.depth;
  return depthLead !== 0 ? depthLead : first.passed - second.passed;
}

const isOutOfRange = ({ suspect }: Place): boolean => suspect.flaw?.isOutOfRange === true;

/** Where one alternative fails by a bound alone, the value was meant for it. Otherwise the furthest is taken. */
function findCulprit(places: Place[]): Place {
  const causes = places.filter(({ isCause }) => isCause);
  const candidates = causes.some(isOutOfRange) ? causes.filter(isOutOfRange) : causes;
  return candidates.reduce((furthest, place) => (leadOf(place, furthest) > 0 ? place : furthest), places[0]);
}

function combine(known: Flaw | undefined, flaw: Flaw | undefined): Flaw | undefined {
  if (!known || !flaw) return known ?? flaw;
  // Too large for one alternative may be too small for the next.
  const isInAGap = (known.isOutOfRange || flaw.isOutOfRange) && known.remark !== flaw.remark;
  return isInAGap ? OUT_OF_RANGE : known;
}

function faultInWhole(value: unknown, description: Description): Fault {
  const flaw = findFlaw(value, description);
  const hint = findHint(value, description);
  return { value, path: [], passed: 0, description, flaw, hint };
}

/** Of the parts of a type that refuse a value, finds the one to explain. */
export function findFault(whole: unknown, matcher: Matcher, description = matcher.describe()): Fault {
  if (!description.suspects) return faultInWhole(whole, description);
  const suspect = suspectAt(matcher, whole);
  const places = placesIn({
    suspect,
    description,
    parent: undefined,
    depth: 0,
    passed: 0,
    walk: new Memory(),
    isCause: false,
  });
  const culprit = findCulprit(places);
  const { value } = culprit.suspect;

  // Another branch of a union may have got as far by another key.
  const alike = places.filter(
    (place) => leadOf(place, culprit) === 0 && Object.is(place.suspect.value, value),
  );
  let flaw: Flaw | undefined;
  let hint: string | undefined;
  for (const place of alike) {
    hint ??= findHint(value, place.description);
    flaw = combine(flaw, place.suspect.flaw ?? findFlaw(value, place.description));
  }
  const [outermost] = alike;
  return {
    value,
    path: pathTo(outermost),
    passed: outermost.passed,
    description: outermost.description,
    flaw,
    hint,
  };
}
