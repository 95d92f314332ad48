import { Arity } from '../../expression/parser.js';
import { arrayMatcher } from '../../match/array-matcher.js';
import { guarded } from '../../value/inspect.js';
import { Kind, isObject } from '../../value/kinds.js';
import { createMatcher, either, type Matcher, never } from '../../match/matcher.js';
import { instanceMatcher, unlabelled } from '../instance-matcher.js';
import { type Described, FORM, isValidType } from './types.js';

const NULL_MATCHER = createMatcher(Kind.Null, never, unlabelled);
const UNDEFINED_MATCHER = createMatcher(Kind.Undefined, never, unlabelled, Arity.Optional);
const TYPE_MATCHER = createMatcher(0, guarded(isValidType), unlabelled);

// An engine inlines `instanceof` where it names its class, and makes a slow call of it anywhere else.
const STRING = instanceMatcher(String, Kind.String, (value) => value instanceof String);
const NUMBER = instanceMatcher(Number, Kind.Number, (value) => value instanceof Number);
const FUNCTION = instanceMatcher(Function, 0, (value) => value instanceof Function);
const OBJECT = instanceMatcher(Object, 0, (value) => value instanceof Object);

const otherClasses = new WeakMap<object, Matcher>([
  [Boolean, instanceMatcher(Boolean, Kind.Boolean)],
  [BigInt, instanceMatcher(BigInt, Kind.BigInt)],
  [Symbol, instanceMatcher(Symbol, Kind.Symbol)],
]);

const forClass = (type: object): Matcher =>
  type === String ? STRING
  : type === Number ? NUMBER
  : type === Function ? FUNCTION
  : type === Object ? OBJECT
  : (otherClasses.get(type) ?? otherClasses.set(type, instanceMatcher(type)).get(type)!);

// `anything()` is this plain list, whose name messages spell out. It predates symbols and bigints.
const OLD_PRIMITIVES = Kind.String | Kind.Number | Kind.Boolean | Kind.Null;
const DEFINED = OLD_PRIMITIVES | Kind.BigInt | Kind.Symbol | Kind.Function | Kind.Object;

function forAlternatives(types: unknown[]): Matcher | undefined {
  let kinds = 0;
  let test = never;
  let arity = Arity.Required;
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
