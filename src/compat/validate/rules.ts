import type { AnyFunction } from '../../infer/type.js';
import { safeFunctionName } from '../../value/class-of.js';
import { isObject } from '../../value/kinds.js';
import { readUnpolluted } from '../../value/pollution.js';
import { falseOnThrow, isArray, read, UNREADABLE } from '../../value/safe-reads.js';
import { isPlainObject, isValidOfType } from './type-names.js';

export interface Rule {
  isa: string | AnyFunction | NamedSpec;
  optional?: boolean;
}

/** A rule, or just its `isa`. An array as a type accepts nothing. */
export type Spec = Rule | Rule['isa'];

export interface NamedSpec {
  readonly [name: string]: Spec;
}

export function toRule(spec: Spec): Rule {
  if (spec === null || spec === undefined) throw new TypeError(`validate-arguments: ${spec} is not a type.`);
  return readUnpolluted(spec as Rule, 'isa') ? (spec as Rule) : { isa: spec as Rule['isa'] };
}

function innerRules(isa: unknown): { key: string; rule: Rule }[] {
  if (!isPlainObject(isa)) return [];
  return Object.entries(isa as NamedSpec).map(([key, spec]) => ({ key, rule: toRule(spec) }));
}

/** How deep into a spec a message goes. */
const MAX_LABEL_DEPTH = 4;

/** A spec as text for a message, roughly as it was written. */
function specLabel(spec: unknown, depth = 0): string {
  if (typeof spec === 'function') return safeFunctionName(spec) || 'anonymous';
  if (!isObject(spec)) return String(spec);
  if (depth > MAX_LABEL_DEPTH) return '...';
  if (isArray(spec)) return `[${spec.map((item) => specLabel(item, depth + 1)).join(', ')}]`;
  const entries = Object.entries(spec).map(([key, inner]) => `${key}: ${specLabel(inner, depth + 1)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

// validate-arguments shows a class by its source.
const ruleLabel = ({ isa }: Rule): string => (typeof isa === 'function' ? String(isa) : specLabel(isa));

/**
 * Whether one value follows a rule. For `null` and `undefined` the answer is the rule's `optional`.
 * @example isValid(1, { isa: 'natural' }) // true
 */
export function isValid(value: unknown, rule: Rule): boolean | undefined {
  const isa = readUnpolluted(rule, 'isa');
  if (value === UNREADABLE) return false;
  if (value === null && (isa === 'null' || isa === 'Null')) return true;
  if (value === null || value === undefined) return readUnpolluted(rule, 'optional');
  if (typeof isa === 'string') return isValidOfType(value, isa);
  if (typeof isa === 'function') return falseOnThrow((found) => found instanceof isa)(value);
  const rules = innerRules(isa);
  return rules.length > 0 && rules.every((inner) => isValid(read(value, inner.key), inner.rule));
}

/** One sentence for each place where a value breaks its rule. */
export function explain(value: unknown, rule: Rule, kind: string, place: string): string[] {
  if (isValid(value, rule)) return [];
  if (value === null || value === undefined) return [`missing ${kind} argument ${place}`];
  const rules = innerRules(rule.isa);
  if (rules.length === 0) return [`${kind} argument ${place} is not a "${ruleLabel(rule)}"`];
  return rules.flatMap((inner) => explain(read(value, inner.key), inner.rule, kind, `${place}.${inner.key}`));
}
