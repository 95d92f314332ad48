import { type Description, type Flaw, type Matcher, type Suspect, suspectInPlace } from '../match/matcher.js';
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
  parent: Place | undefined;
  depth: number;
  passed: number;
  walk: Walk;
}

function placeOf(suspect: Suspect, parent: Place): Place {
  const depth = parent.depth + suspect.path.length;
  return {
    suspect,
    parent,
    depth,
    passed: parent.passed + suspect.passed,
    walk: suspect.walk ?? parent.walk,
  };
}

function pathTo(place: Place): PropertyKey[] {
  const steps: PropertyKey[][] = [];
  for (let current: Place | undefined = place; current; current = current.parent)
    steps.push(current.suspect.path);
  return steps.reverse().flat();
}

/** Positive when the first got further: deeper, or as deep and past more items or properties. */
function leadOf(first: Place, second: Place): number {
  const depthLead = first.depth - second.depth;
  return depthLead !== 0 ? depthLead : first.passed - second.passed;
}

interface Finding {
  place: Place;
  description: Description;
}

/** The places that got furthest, outermost first. A list stands in for the stack, which deep data would overflow. */
function findFurthest(root: Finding): Finding[] {
  let furthest: Finding[] = [];
  let explained: PairMap<true> | undefined;
  const open = [root];
  for (let finding = open.pop(); finding; finding = open.pop()) {
    const { place, description } = finding;
    const { matcher, value } = place.suspect;
    if (description.isNamed) {
      explained ??= new PairMap();
      if (explained.get(matcher, value)) continue;
      explained.set(matcher, value, true);
    }

    const lead = furthest.length > 0 ? leadOf(place, furthest[0].place) : 0;
    if (lead > 0) furthest = [];
    if (lead >= 0) furthest.push(finding);
    for (const suspect of description.suspects?.(value, place.walk).reverse() ?? []) {
      open.push({ place: placeOf(suspect, place), description: suspect.matcher.describe() });
    }
  }
  return furthest;
}

/** Of the parts of a type that refuse a value, the one that got furthest is explained. */
export function findFault(value: unknown, matcher: Matcher, description = matcher.describe()): Fault {
  const suspect = suspectInPlace(matcher, value);
  const root: Place = { suspect, parent: undefined, depth: 0, passed: 0, walk: new Memory() };
  const findings = findFurthest({ place: root, description });
  const [{ place, description: expected }] = findings;
  const fault: Fault = {
    value: place.suspect.value,
    path: place.depth > 0 ? pathTo(place) : [],
    passed: place.passed,
    description: expected,
    flaw: undefined,
    hint: undefined,
  };

  for (const finding of findings) {
    const { suspect } = finding.place;
    const flaw = suspect.flaw ?? findFlaw(suspect.value, finding.description);
    // Where one alternative fails by a bound alone, the value has the right type.
    if (!fault.flaw || (flaw?.isOutOfRange && !fault.flaw.isOutOfRange)) fault.flaw = flaw;
    fault.hint ??= findHint(suspect.value, finding.description);
  }
  return fault;
}
