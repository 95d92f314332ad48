import type { Arity } from '../../expression/syntax-tree.js';
import { arrayMatcher } from '../../match/array-matcher.js';
import { type Description, EMPTY_DESCRIPTION } from '../../match/description.js';
import { alwaysFalse, type Matcher } from '../../match/matcher.js';
import { ALL_KINDS, Kind, type Kinds, NO_KINDS } from '../../value/kinds.js';
import { falseOnThrow, type Predicate } from '../../value/safe-reads.js';
import { type Described, FORM, isValidType } from './types.js';

const describe = (): Description => EMPTY_DESCRIPTION;

/**
 * A matcher with no description, since insist writes its own messages. It is made at each call, so it is kept cheap.
 */
const unlabelledMatcher = (kinds: Kinds, test: Predicate, arity: Arity = 'required'): Matcher => ({
  kinds,
  arity,
  fallback: undefined,
  test,
  describe,
});

/** The `instanceof` operator, by which insist judges classes, but false where it would throw. */
function instanceMatcher(
  type: object,
  kinds: Kinds = NO_KINDS,
  isInstance: Predicate = (value) => value instanceof (type as new () => unknown),
): Matcher {
  return unlabelledMatcher(kinds, falseOnThrow(isInstance));
}

const NULL_MATCHER = unlabelledMatcher(Kind.Null, alwaysFalse);
const UNDEFINED_MATCHER = unlabelledMatcher(Kind.Undefined, alwaysFalse, 'optional');
const TYPE_MATCHER = unlabelledMatcher(NO_KINDS, falseOnThrow(isValidType));

// Each common class has its own function, since engines inline `instanceof` only where its right side is constant.
const STRING = instanceMatcher(String, Kind.String, (value) => value instanceof String);
const NUMBER = instanceMatcher(Number, Kind.Number, (value) => value instanceof Number);
const FUNCTION = instanceMatcher(Function, NO_KINDS, (value) => value instanceof Function);
const OBJECT = instanceMatcher(Object, NO_KINDS, (value) => value instanceof Object);

const otherClasses = new WeakMap<object, Matcher>([
  [Boolean, instanceMatcher(Boolean, Kind.Boolean)],
  [BigInt, instanceMatcher(BigInt, Kind.BigInt)],
  [Symbol, instanceMatcher(Symbol, Kind.Symbol)],
]);

function compileAndCacheClass(type: object): Matcher {
  const matcher = instanceMatcher(type);
  otherClasses.set(type, matcher);
  return matcher;
}

const forClass = (type: object): Matcher => {
  if (type === String) return STRING;
  if (type === Number) return NUMBER;
  if (type === Function) return FUNCTION;
  if (type === Object) return OBJECT;
  return otherClasses.get(type) ?? compileAndCacheClass(type);
};

// `anything()` returns a plain array of `Object` and these primitives, so it is recognised by its members. An array
// with all of them accepts every value but `undefined`, including symbols and bigints.
const LISTED_PRIMITIVES = Kind.String | Kind.Number | Kind.Boolean | Kind.Null;
const DEFINED = ALL_KINDS & ~Kind.Undefined;

// A matcher may be an instance, whose `test` needs its `this`.
const unbound = (matcher: Matcher): Predicate =>
  matcher.test === alwaysFalse ? alwaysFalse : (value) => matcher.test(value);

const either = (first: Predicate, second: Predicate): Predicate => {
  if (first === alwaysFalse) return second;
  if (second === alwaysFalse) return first;
  return (value) => first(value) || second(value);
};

// This runs at each call, so it avoids the array of members that `unionMatcher` needs.
const forAlternatives = (types: unknown[]): Matcher | undefined => {
  if (types.length === 0) return undefined;
  let kinds = NO_KINDS;
  let test = alwaysFalse;
  let arity: Arity = 'required';
  for (let index = 0; index < types.length; index++) {
    const member = translate(types[index]);
    if (!member) return undefined;
    kinds |= member.kinds;
    test = either(test, unbound(member));
    if (member.arity === 'optional') arity = 'optional';
  }
  const isAnything = (kinds & LISTED_PRIMITIVES) === LISTED_PRIMITIVES && types.includes(Object);
  if (isAnything) kinds |= DEFINED;
  return unlabelledMatcher(kinds, test, arity);
};

function forEnum(enumerable: object): Matcher {
  const test: Predicate = (value) => Object.values(enumerable).some((choice) => choice === value);
  return unlabelledMatcher(NO_KINDS, test);
}

/** The matcher of an insist type, or `undefined` for what is not one. */
export function translate(type: unknown): Matcher | undefined {
  if (typeof type === 'function') return forClass(type);
  if (type === null) return NULL_MATCHER;
  if (type === undefined) return UNDEFINED_MATCHER;
  if (Array.isArray(type)) return forAlternatives(type);
  if (!isValidType(type)) return undefined;

  const described = type as Described;
  switch (described[FORM]) {
    case 'array':
      return arrayMatcher(translate(described.type)!, '');
    case 'type':
      return TYPE_MATCHER;
    case 'enum':
      return forEnum(described.enumerable);
    default:
      return forClass(described);
  }
}
