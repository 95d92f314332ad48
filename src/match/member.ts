// The types that may stand in an array: `null`, `undefined`, classes, built types and schemas.
import { ownValue } from '../value/inspect.js';
import { classMatcher, nullishMatcher } from './class-matcher.js';
import { BRAND, type Exchanged, importMatcher, originalOf } from './exchange.js';
import type { Matcher } from './matcher.js';
import { schemaMatcher, type StandardSchema } from './schema-matcher.js';

type Member = Partial<StandardSchema> & { [BRAND]?: Exchanged };

const NULL_MATCHER = nullishMatcher(null);
const UNDEFINED_MATCHER = nullishMatcher(undefined);

const byIdentity = new WeakMap<object, Matcher>();

function compileMember(type: Member): Matcher | undefined {
  if (typeof type === 'object' && type[BRAND]) return importMatcher(type[BRAND]);
  // Schemas come before classes, since arktype's are functions.
  const standard = type['~standard'];
  if (standard) return schemaMatcher(standard);
  if (typeof type !== 'function') return undefined;

  // A `typed` class has a brand, which its subclasses must not inherit.
  const brand = ownValue(type, BRAND) as Exchanged | undefined;
  return brand ? importMatcher(brand) : classMatcher(type);
}

function learnMember(type: Member): Matcher | undefined {
  const matcher = compileMember(type);
  if (matcher) byIdentity.set(type, matcher);
  return matcher;
}

/** The matcher of a member, or `undefined` for anything else. */
export const findMember = (type: unknown): Matcher | undefined => {
  if (type === undefined) return UNDEFINED_MATCHER;
  if (type === null) return NULL_MATCHER;
  const member = type as Member;
  const builtHere = typeof member === 'object' ? originalOf(member[BRAND]) : undefined;
  return builtHere ?? byIdentity.get(member) ?? learnMember(member);
};
