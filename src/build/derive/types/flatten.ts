// Flattens a type: resolves its lazy parts and nested unions into one list of alternatives.
import { getOrCompute } from '../../source/collections.js';
import { mistake, type NoteReason } from '../annotations/annotation.js';
import { covers } from './template-pattern.js';
import {
  type Alternative,
  approximate,
  type FlatType,
  type LazyType,
  NEVER,
  type ResolvedType,
  unchecked,
  unionOf,
} from './type.js';

const MAX_DEPTH = 200;
const MAX_REASONS = 20;

const flattened = new WeakMap<ResolvedType, FlatType>();

/** The lazy types that are being resolved. One that is met again refers to itself, as in `type T = T | string`. */
const resolving = new Set<LazyType>();

const cycles = new WeakSet<NoteReason>();

export const isCycle = (reason: NoteReason): boolean => cycles.has(reason);

const distinct = (reasons: NoteReason[]): NoteReason[] =>
  [...new Map(reasons.map((reason) => [reason.text, reason])).values()].slice(0, MAX_REASONS);

function identityOf(alternative: Alternative): unknown {
  if (alternative.kind === 'literal') return alternative.enum ? alternative : alternative.value;
  if (alternative.kind === 'primitive') return Symbol.for(alternative.name);
  return alternative;
}

/** The compiler drops each member of a union that a wider one covers, so `'a' | string` has no key `a`. */
function withoutCovered(alternatives: Alternative[]): Alternative[] {
  const wide = alternatives.filter(({ kind }) => kind === 'primitive' || kind === 'template');
  return alternatives.filter((narrow) => !wide.some((each) => covers(each, narrow)));
}

function flattenUnion(members: FlatType[]): FlatType {
  const all = members.flatMap(({ alternatives }) => alternatives);
  const alternatives = [...new Map(all.map((each) => [identityOf(each), each])).values()];
  const isPrecise = members.every((member) => member.isPrecise);
  return {
    // An approximate `string` may hold only some strings, so it does not cover the `'a'` of `'a' | (string & {})`.
    alternatives: isPrecise ? withoutCovered(alternatives) : alternatives,
    isPrecise,
    reasons: distinct(members.flatMap(({ reasons }) => reasons)),
    declared: members.find(({ declared }) => declared)?.declared,
  };
}

function flattenAnew(type: Exclude<ResolvedType, LazyType>): FlatType {
  switch (type.kind) {
    case 'union':
      return flattenUnion([...new Set(type.members)].map(flatten));
    case 'approximation': {
      const bound = flatten(type.upperBound);
      return { ...bound, isPrecise: false, reasons: distinct([...type.reasons, ...bound.reasons]) };
    }
    default:
      return { alternatives: [type], isPrecise: true, reasons: [] };
  }
}

function flattenLazy(type: LazyType): FlatType {
  if (resolving.has(type)) {
    const reason = mistake(`${type.isDeclaration ? type.name : 'Its type'} refers to itself.`);
    cycles.add(reason);
    return flatten(unchecked(reason));
  }
  if (resolving.size >= MAX_DEPTH) {
    return flatten(unchecked(`Its type leads through more than ${MAX_DEPTH} others.`));
  }
  resolving.add(type);
  try {
    const flat = flatten(type.resolve());
    const { alternatives } = flat;
    const isUnion = type.isDeclaration && alternatives.length > 1;
    type.flat = isUnion ? { ...flat, declared: { name: type.name, alternatives } } : flat;
    return type.flat;
  } finally {
    resolving.delete(type);
  }
}

export function flatten(type: ResolvedType): FlatType {
  return type.kind === 'lazy' ?
      (type.flat ?? flattenLazy(type))
    : getOrCompute(flattened, type, () => flattenAnew(type));
}

/** A result is approximate if any type that it was computed from is. */
export function withPrecisionOf(result: ResolvedType, ...sources: FlatType[]): ResolvedType {
  if (sources.every(({ isPrecise }) => isPrecise)) return result;
  return approximate(result, ...sources.flatMap(({ reasons }) => reasons));
}

export function mapAlternatives(
  type: ResolvedType,
  change: (alternative: Alternative) => ResolvedType,
): ResolvedType {
  const flat = flatten(type);
  return withPrecisionOf(unionOf(flat.alternatives.map((alternative) => change(alternative))), flat);
}

/** Adds the `standIn` of each class among the alternatives: the type that a value must have if it is no instance. */
export function withStandIns(flat: FlatType): FlatType {
  const standIns = flat.alternatives.flatMap((each) =>
    each.kind === 'instance' ? flatten(each.standIn) : [],
  );
  return standIns.length > 0 ? flattenUnion([flat, ...standIns]) : flat;
}

/** Whether a type is the keyword `never` or an alias of it. A type that merely turned out empty is not. */
export const isNever = ({ alternatives }: FlatType): boolean => alternatives === flatten(NEVER).alternatives;

/** The single alternative of a type, or `undefined` if it has several or none. */
export const onlyAlternative = ({ alternatives }: FlatType): Alternative | undefined =>
  alternatives.length === 1 ? alternatives[0] : undefined;
