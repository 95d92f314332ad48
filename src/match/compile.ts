import { Arity } from '../expression/parser.js';
import { syntaxError } from '../expression/syntax-error.js';
import { matcherForText } from './cache.js';
import { classMatcher } from './class-matcher.js';
import { classFor, classOf, Info } from '../value/class-of.js';
import { ownValue } from '../value/inspect.js';
import { accepts, labelOf, type Matcher, unionMatcher } from './matcher.js';
import { misuse } from './misuse.js';
import { schemaMatcher } from './schema-matcher.js';
import type { StandardSchema } from '../infer/type.js';

/** The key under which a built type holds its matcher. Every copy of the library shares it. */
export const BRAND = Symbol.for('typeof-args');

type Member = Partial<StandardSchema> & { [BRAND]?: Matcher };

const NULL_MATCHER = classMatcher(classOf(null));
const UNDEFINED_MATCHER = classMatcher(classOf(undefined));

const byIdentity = new WeakMap<object, Matcher>();

const learnMember = (type: Member): Matcher | false => {
  // Schemas come first, since arktype's are functions. A subclass must not inherit the brand of a `typed` class.
  const matcher =
    type['~standard'] ?
      schemaMatcher(type['~standard'])
    : typeof type === 'function' && ((ownValue(type, BRAND) as Matcher) || classMatcher(classFor(type)));
  if (matcher) byIdentity.set(type, matcher);
  return matcher;
};

/** The matcher of a type that may stand in an array. */
const findMember = (type: unknown): Matcher | false =>
  type === undefined ? UNDEFINED_MATCHER
  : type === null ? NULL_MATCHER
  : (typeof type === 'object' && (type as Member)[BRAND]) || byIdentity.get(type) || learnMember(type);

/** The matcher of any type but a string, or `false` for what is not one. */
const findMatcher = (type: unknown): Matcher | false =>
  type instanceof RegExp ? matcherForText(type.source, type.flags)
  : Array.isArray(type) ?
    type.length ?
      type.every(findMember) && unionMatcher(([...type].map(findMember) as Matcher[]).map(refuseRest))
    : matcherForText('')
  : findMember(type) ||
    // It may be a RegExp from another realm.
    (classOf(type)[Info.Name] === 'RegExp' &&
      matcherForText((type as RegExp).source, (type as RegExp).flags));

// Strings are told apart here, in a function small enough for an engine to inline.
export const compile = (type: unknown, library?: string): Matcher =>
  typeof type === 'string' ?
    matcherForText(type)
  : findMatcher(type) ||
    misuse(
      `The expected type is not callable.${Array.isArray(type) ? " Use anyOf() or 'string[]'." : ''}`,
      library,
    );

export const refuseRest = (matcher: Matcher): Matcher =>
  matcher.arity === Arity.Rest ?
    syntaxError(labelOf(matcher), 0, '"..." only in the last argument')
  : matcher;

/** Compiles the type of one value, where `...` has no meaning. */
export const compileSingle = (type: unknown, library?: string): Matcher => refuseRest(compile(type, library));

/** Reads an array of types in place: it is usually a new one, and may have changed if it is not. */
export const matchesList = (value: unknown, types: unknown[]): boolean => {
  let found = !types.length;
  for (const type of types) {
    const matcher = findMember(type);
    if (!matcher) return false;
    refuseRest(matcher);
    found ||= accepts(matcher, value);
  }
  return found;
};

/** Whether one value has a type, and false for what is no type. */
export const matches = (value: unknown, type: unknown): boolean => {
  if (Array.isArray(type)) return matchesList(value, type);
  const matcher = typeof type === 'string' ? matcherForText(type) : findMatcher(type);
  return matcher && accepts(refuseRest(matcher), value);
};

/** Compiles the types of a parameter list, of which only the last may be a rest. */
export const compileList = (types: readonly unknown[]): Matcher[] => {
  const matchers: Matcher[] = Array(types.length);
  for (let index = 0; index < types.length; index++) {
    matchers[index] = compile(types[index]);
    if (index < types.length - 1) refuseRest(matchers[index]);
  }
  return matchers;
};
