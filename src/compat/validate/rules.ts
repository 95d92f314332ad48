import { read, UNREADABLE } from '../../value/inspect.js';
import { accepts } from '../../match/matcher.js';
import type { AnyFunction } from '../../infer/type.js';
import { instanceMatcher } from '../instance-matcher.js';
import { isPlainObject, isValidOfType } from './type-names.js';

export interface Rule {
  isa: string | AnyFunction | NamedSpec;
  optional?: boolean;
}

/** A rule, or just its `isa`. */
export type Spec = Rule | Rule['isa'];

export interface NamedSpec {
  readonly [name: string]: Spec;
}

export function toRule(spec: Spec): Rule {
  if (spec === null || spec === undefined) throw new TypeError(`validate-arguments: ${spec} is not a type.`);
  return (spec as Rule).isa ? (spec as Rule) : { isa: spec as Rule['isa'] };
}

const innerRules = ({ isa }: Rule): [key: string, rule: Rule][] =>
  isPlainObject(isa) ? Object.entries(isa as NamedSpec).map(([key, spec]) => [key, toRule(spec)]) : [];

/** Whether one value follows a rule. For `null` and `undefined` the answer is the rule's `optional`. */
export function isValid(value: unknown, rule: Rule): boolean | undefined {
  const { isa } = rule;
  if (value === UNREADABLE) return false;
  if (value === null && (isa === 'null' || isa === 'Null')) return true;
  if (value === null || value === undefined) return rule.optional;
  if (typeof isa === 'string') return isValidOfType(value, isa);
  if (typeof isa === 'function') return accepts(instanceMatcher(isa), value);
  const rules = innerRules(rule);
  return rules.length > 0 && rules.every(([key, inner]) => isValid(read(value, key), inner));
}

/** One sentence for each place where a value breaks its rule. */
export function explain(value: unknown, rule: Rule, kind: string, place: string): string[] {
  if (isValid(value, rule)) return [];
  if (value === null || value === undefined) return [`missing ${kind} argument ${place}`];
  const rules = innerRules(rule);
  if (!rules.length) {
    return [`${kind} argument ${place} is not a "${isPlainObject(rule.isa) ? '{}' : String(rule.isa)}"`];
  }
  return rules.flatMap(([key, inner]) => explain(read(value, key), inner, kind, `${place}.${key}`));
}
