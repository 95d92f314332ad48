// From any type description to its matcher.
import { syntaxError } from '../expression/syntax-error.js';
import { typeName } from '../value/class-of.js';
import { type ExchangedSignature, importSignature, SIGNATURE_BRAND } from './exchange.js';
import { accepts, labelOf, type Matcher } from './matcher.js';
import { findMember } from './member.js';
import { findPatternMatcher, matcherForPattern } from './pattern-matcher.js';
import type { CompiledSignature } from './signature.js';
import { cannotValidate } from './standard-schema.js';
import { matcherForExpression, signatureForText } from './text-cache.js';
import { matchesArray } from './type-array.js';
import { unionMatcher } from './union-matcher.js';
import { usageError } from './usage-error.js';

export const assertNotRest = (matcher: Matcher): void => {
  if (matcher.arity === 'rest') throw syntaxError(labelOf(matcher), 0, '"..." only in the last argument');
};

const findSingleMember = (type: unknown): Matcher | undefined => {
  const matcher = findMember(type);
  if (matcher) assertNotRest(matcher);
  return matcher;
};

function findUnion(types: unknown[]): Matcher | undefined {
  if (types.length === 0) return matcherForExpression('');
  const members = Array.from(types, findSingleMember);
  return members.every((member) => member !== undefined) ? unionMatcher(members) : undefined;
}

/** The matcher of any type but a string, or `undefined` if `type` is not a valid type. */
const findMatcher = (type: unknown): Matcher | undefined => {
  if (typeof type === 'function') return findMember(type);
  if (type instanceof RegExp) return matcherForPattern(type);
  if (Array.isArray(type)) return findUnion(type);
  return findMember(type) ?? findPatternMatcher(type);
};

function notAType(type: unknown, library?: string): TypeError {
  const sentences = ['The expected type is not callable.'];
  if (Array.isArray(type)) sentences.push("Use anyOf() or 'string[]'.");
  const parts = [type].flat();
  if (findSignature(type)) {
    sentences.push('A signature stands in place of the whole list.');
  } else if (parts.some(cannotValidate)) {
    sentences.push('Its "~standard" has no validate function.');
  } else if (parts.some((part) => typeName(part) === 'Object' && !findMember(part))) {
    sentences.push('Use shape() for an object of types.');
  }
  return usageError(sentences.join(' '), library);
}

/** Throws if `type` is not a valid type. `library` is the prefix of that error's message. */
export const compile = (type: unknown, library?: string): Matcher => {
  // Strings are told apart here, in a function small enough for an engine to inline.
  if (typeof type === 'string') return matcherForExpression(type);
  const matcher = findMatcher(type);
  if (!matcher) throw notAType(type, library);
  return matcher;
};

/** Compiles the type of one value, where `...` has no meaning. */
export function compileSingle(type: unknown, library?: string): Matcher {
  const matcher = compile(type, library);
  assertNotRest(matcher);
  return matcher;
}

/** Compiles the types of a parameter list, of which only the last may be a rest. */
export function compileList(types: readonly unknown[]): Matcher[] {
  const matchers = new Array<Matcher>(types.length);
  for (let index = 0; index < types.length; index++) {
    matchers[index] = compile(types[index]);
    if (index < types.length - 1) assertNotRest(matchers[index]);
  }
  return matchers;
}

type BuiltSignature = { [SIGNATURE_BRAND]?: ExchangedSignature };

/** The signature that a string or the result of `signature` stands for, and `undefined` for anything else. */
export const findSignature = (expected: unknown): CompiledSignature | undefined => {
  if (typeof expected === 'string') return signatureForText(expected);
  const exchanged = (expected as BuiltSignature | undefined)?.[SIGNATURE_BRAND];
  const inherited = (Object.prototype as BuiltSignature)[SIGNATURE_BRAND];
  return exchanged === inherited ? undefined : exchanged && importSignature(exchanged);
};

export const matchesList = (value: unknown, types: unknown[]): boolean =>
  matchesArray(value, types, findSingleMember);

/** Whether one value has a type. It is false if `type` is not a valid type. */
export function matches(value: unknown, type: unknown): boolean {
  if (Array.isArray(type)) return matchesList(value, type);
  const matcher = typeof type === 'string' ? matcherForExpression(type) : findMatcher(type);
  if (!matcher) return false;
  assertNotRest(matcher);
  return accepts(matcher, value);
}
