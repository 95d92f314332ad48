// Bounds the size of a parameter's check. A type that is too large is copied without its deepest levels, so the planner
// needs to know nothing of the budget.
import { getOrCompute } from '../../source/collections.js';
import { flatten, mapAlternatives, onlyAlternative, withStandIns } from '../types/flatten.js';
import { labelledAs } from '../types/labels.js';
import {
  type Alternative,
  approximate,
  arrayType,
  type FlatType,
  lazyType,
  NON_PRIMITIVE,
  NOT_NULLISH,
  type ResolvedType,
  UNKNOWN,
} from '../types/type.js';
import { childrenOfType } from './children.js';
import { rulesOf } from './object-rules.js';
import { testOf } from './value-tests.js';

/** In parts: each object, container, property and item is one. It is enough for ordinary option objects. */
const BUDGET = 150;

/** The parameter's own level may exceed the budget, since without it nothing would be checked. */
const MAX_TOP_PARTS = 10_000;

const OVER_BUDGET = 'Its type is too large, so its inside is not checked.';

const ANY_ARRAY = arrayType(UNKNOWN);

const withParts = (type: ResolvedType): Alternative[] =>
  withStandIns(flatten(type)).alternatives.filter((each) => !testOf(each));

function partsOf(type: Alternative): ResolvedType[] {
  const parts = childrenOfType(type).map((part) => part.type);
  return type.kind === 'object' && type.base ? [type.base, ...parts] : parts;
}

/**
 * The objects and containers whose contents fit in the budget, breadth first. `undefined` if they all do. A union's
 * members are admitted together, since one whose contents are unchecked would accept wrong values of the others.
 */
function admittedIn(root: ResolvedType): Set<Alternative> | undefined {
  const admitted = new Set<Alternative>();
  const waiting = [root];
  const seen = new Set<FlatType>();
  let left = BUDGET;
  let isWhole = true;
  for (const type of waiting) {
    if (seen.has(flatten(type))) continue;
    seen.add(flatten(type));
    const added = withParts(type).filter((each) => !admitted.has(each));
    const parts = added.flatMap(partsOf);
    // Another array of the same items shares the check of the first.
    const isRepeat = added.every((each) => each.kind === 'array' && seen.has(flatten(each.item)));
    const cost = isRepeat ? 0 : added.length + parts.length;
    if (cost > (type === root ? MAX_TOP_PARTS : left)) {
      isWhole = false;
      continue;
    }
    left = Math.max(0, left - cost);
    for (const each of added) admitted.add(each);
    waiting.push(...parts);
  }
  return isWhole ? undefined : admitted;
}

/** The type without its contents: any array for an array type, any object for an object type. */
function outsideOf(type: Alternative): ResolvedType {
  switch (type.kind) {
    case 'array':
    case 'tuple':
      return ANY_ARRAY;
    case 'set':
      return { ...type, item: UNKNOWN };
    case 'map':
      return { ...type, key: UNKNOWN, value: UNKNOWN };
    case 'instance':
      return mapAlternatives(type.standIn, outsideOf);
    case 'object':
      if (type.base) return outsideOf(type.base);
      return rulesOf(type).takesPrimitives ? NOT_NULLISH : NON_PRIMITIVE;
    default:
      return type;
  }
}

/** A copy of the type, in which the contents of each object or container that is not admitted are unchecked. */
function trimmed(root: ResolvedType, admitted: Set<Alternative>): ResolvedType {
  const trims = new Map<FlatType, ResolvedType>();
  const copies = new Map<Alternative, Alternative>();

  function trimAnew(type: ResolvedType): ResolvedType {
    const resolve = (): ResolvedType =>
      withParts(type).every((each) => admitted.has(each)) ?
        mapAlternatives(type, copyOf)
      : approximate(mapAlternatives(type, outsideOf), OVER_BUDGET);
    const { declared } = flatten(type);
    return lazyType(declared?.name ?? '', resolve, () => '', declared !== undefined);
  }

  function trim(type: ResolvedType): ResolvedType {
    if (withParts(type).length === 0) return type;
    return labelledAs(type, () => getOrCompute(trims, flatten(type), () => trimAnew(type)));
  }

  const trimPart = <Part extends { type: ResolvedType }>(part: Part): Part => ({
    ...part,
    type: trim(part.type),
  });

  function copy(type: Alternative): Alternative {
    switch (type.kind) {
      case 'array':
      case 'set':
        return { ...type, item: trim(type.item) };
      case 'map':
        return { ...type, key: trim(type.key), value: trim(type.value) };
      case 'tuple':
        return { ...type, items: type.items.map(trimPart) };
      case 'instance':
        return { ...type, standIn: trim(type.standIn) };
      case 'object':
        return {
          ...type,
          properties: new Map([...type.properties].map(([key, property]) => [key, trimPart(property)])),
          indexes: type.indexes.map(({ key, value }) => ({ key, value: trim(value) })),
          base: type.base && onlyAlternative(flatten(trim(type.base))),
        };
      default:
        return type;
    }
  }

  const copyOf = (type: Alternative): Alternative => getOrCompute(copies, type, () => copy(type));

  return trim(root);
}

const budgeted = new WeakMap<FlatType, ResolvedType | undefined>();

export function withinBudget(type: ResolvedType): ResolvedType {
  const smaller = getOrCompute(budgeted, flatten(type), () => {
    const admitted = admittedIn(type);
    return admitted && trimmed(type, admitted);
  });
  return smaller ? labelledAs(type, () => smaller) : type;
}
