import { OPTIONAL, REQUIRED } from '../../expression/parser.js';
import { arrayMatcher } from '../../match/array-matcher.js';
import { guarded } from '../../match/inspect.js';
import {
  BIGINT,
  BOOLEAN,
  FUNCTION,
  isObject,
  NULL,
  NUMBER,
  OBJECT,
  STRING,
  SYMBOL,
  UNDEFINED,
} from '../../match/kinds.js';
import { createMatcher, type Details, either, type Matcher, never } from '../../match/matcher.js';
import { instanceMatcher } from '../instance-matcher.js';
import { type Described, FORM, isValidType } from './types.js';

// insist words its own messages.
const unlabelled = (): Details => ({ label: '' });

const NULL_MATCHER = createMatcher(NULL, never, unlabelled);
const UNDEFINED_MATCHER = createMatcher(UNDEFINED, never, unlabelled, OPTIONAL);
const TYPE_MATCHER = createMatcher(0, guarded(isValidType), unlabelled);

const classMatchers = new WeakMap<object, Matcher>([
  [String, instanceMatcher(String, STRING)],
  [Number, instanceMatcher(Number, NUMBER)],
  [Boolean, instanceMatcher(Boolean, BOOLEAN)],
  [BigInt, instanceMatcher(BigInt, BIGINT)],
  [Symbol, instanceMatcher(Symbol, SYMBOL)],
]);

function forClass(type: object): Matcher {
  let matcher = classMatchers.get(type);
  if (!matcher) classMatchers.set(type, (matcher = instanceMatcher(type)));
  return matcher;
}

// `anything()` is this plain list, whose name messages spell out. It predates symbols and bigints.
const OLD_PRIMITIVES = STRING | NUMBER | BOOLEAN | NULL;
const DEFINED = OLD_PRIMITIVES | BIGINT | SYMBOL | FUNCTION | OBJECT;

function forAlternatives(types: unknown[]): Matcher | undefined {
  let kinds = 0;
  let test = never;
  let arity = REQUIRED;
  for (let index = 0; index < types.length; index++) {
    const member = translate(types[index]);
    if (!member) return undefined;
    kinds |= member.kinds;
    arity |= member.arity;
    if (member.test !== never) test = test === never ? member.test : either(test, member.test);
  }
  if ((kinds & OLD_PRIMITIVES) === OLD_PRIMITIVES && types.includes(Object)) kinds |= DEFINED;
  return types.length ? createMatcher(kinds, test, unlabelled, arity) : undefined;
}

/** The matcher of an insist type, or `undefined` for what is not one. */
export function translate(type: unknown): Matcher | undefined {
  if (typeof type === 'function') return forClass(type);
  if (type === null) return NULL_MATCHER;
  if (type === undefined) return UNDEFINED_MATCHER;
  if (Array.isArray(type)) return forAlternatives(type);
  if (!isObject(type) || !isValidType(type)) return undefined;

  const described = type as Described;
  switch (described[FORM]) {
    case 'array':
      return arrayMatcher(translate(described.type)!);
    case 'type':
      return TYPE_MATCHER;
    case 'enum':
      return createMatcher(0, (value) => Object.values(described.enumerable).indexOf(value) >= 0, unlabelled);
    default:
      return forClass(type);
  }
}
