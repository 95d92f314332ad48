// The types that may stand in an array: `null`, `undefined`, classes, built types and schemas.
import { BRAND, isBuilt } from './brand.js';
import { classMatcher, NULL_MATCHER, UNDEFINED_MATCHER } from './class-matcher.js';
import { type Exchanged, importMatcher, originalOf } from './exchange.js';
import type { Matcher } from './matcher.js';
import { schemaMatcher } from './schema-matcher.js';
import { cannotValidate, standardOf } from './standard-schema.js';

type ArrayMember = { [BRAND]?: Exchanged };

const byIdentity = new WeakMap<object, Matcher>();

function compileMember(type: ArrayMember): Matcher | undefined {
  // Only an own brand counts, since a subclass of a `typed` class inherits the brand but is a different type.
  if (isBuilt(type)) return importMatcher(type[BRAND]!);
  // Schemas come before classes, since arktype's are functions.
  const standard = standardOf(type);
  if (standard) return cannotValidate(type) ? undefined : schemaMatcher(standard);
  return typeof type === 'function' ? classMatcher(type) : undefined;
}

function compileAndCacheMember(type: ArrayMember): Matcher | undefined {
  const matcher = compileMember(type);
  if (matcher) byIdentity.set(type, matcher);
  return matcher;
}

/** The matcher of a member, or `undefined` for anything else. */
export const findMember = (type: unknown): Matcher | undefined => {
  if (type === undefined) return UNDEFINED_MATCHER;
  if (type === null) return NULL_MATCHER;
  const member = type as ArrayMember;
  const builtHere = typeof member === 'object' ? originalOf(member[BRAND]) : undefined;
  return builtHere ?? byIdentity.get(member) ?? compileAndCacheMember(member);
};
