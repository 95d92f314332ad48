import { Arity } from '../expression/parser.js';
import { arrayMatcher } from '../match/array-matcher.js';
import type { Checked, CheckedEach } from '../infer/checked.js';
import { classFor, classOf, readableName, typeName, Info } from '../value/class-of.js';
import { BRAND, compileSingle } from '../match/compile.js';
import type { ArrayOf, Certain, CertainShape, FromList, Infer, InstanceOf, ShapeOf } from '../infer/infer.js';
import { guarded, type Indexable } from '../value/inspect.js';
import { isObject, Kind } from '../value/kinds.js';
import {
  accepts,
  createMatcher,
  type Details,
  labelOf,
  type Matcher,
  unionMatcher,
} from '../match/matcher.js';
import { demand, settled } from '../match/misuse.js';
import { shapeMatcher } from '../match/shape-matcher.js';
import type { AnyFunction, BuiltType, Type, TypeList, TypeMap } from '../infer/type.js';

type Built<Value, Sure = never> = BuiltType<Value, Sure, 'required', undefined>;

/** Each builder's signature supplies the static type. */
export const toType = (matcher: Matcher): never => ({ [BRAND]: matcher }) as never;

const compileEach = (types: readonly unknown[]): Matcher[] => types.map((type) => compileSingle(type));

/**
 * Accepts what any of the types accepts.
 * @example anyOf('string', Date, shape({ id: 'number' }))
 */
/* @__NO_SIDE_EFFECTS__ */
export function anyOf<const Types extends TypeList>(
  ...types: CheckedEach<Types> & TypeList
): Built<FromList<Types, 'value'>, FromList<Types, 'certain'>> {
  demand(types.length, 'anyOf', 'at least one type');
  return toType(unionMatcher(compileEach(types)));
}

/**
 * Accepts an array in which every index has the type.
 * @example arrayOf(Date)
 */
/* @__NO_SIDE_EFFECTS__ */
export function arrayOf<const Item extends Type>(
  type: Checked<Item>,
): Built<Infer<Item>[], ArrayOf<Certain<Item>>> {
  return toType(arrayMatcher(compileSingle(type)));
}

/**
 * Accepts an object with these properties, and with `exact` no other own keys.
 * @example shape({ id: 'integer', tags: 'string[]?' }, { exact: true })
 */
/* @__NO_SIDE_EFFECTS__ */
export function shape<const Types extends TypeMap, const Exact extends boolean = false>(
  types: CheckedEach<Types>,
  options?: { exact?: Exact },
): Built<ShapeOf<Types>, true extends Exact ? never : CertainShape<Types>> {
  demand(typeName(types) === 'Object' && !(BRAND in types), 'shape', 'an object of types');
  return toType(shapeMatcher(Object.keys(types), compileEach(Object.values(types)), options?.exact));
}

/**
 * Accepts an instance of the class or of a subclass.
 * @example instanceOf(Error)
 */
/* @__NO_SIDE_EFFECTS__ */
export function instanceOf<Class extends AnyFunction>(
  constructor: Class,
): Built<InstanceOf<Class>, CertainInstance<InstanceOf<Class>>> {
  demand(typeof constructor === 'function' && constructor.prototype, 'instanceOf', 'a class');
  const info = classFor(constructor);
  // `instanceof` misses a built-in from another realm, and an object with no prototype.
  const inherits = (value: unknown): boolean =>
    isObject(value) && (classOf(value)[Info.Id] === info[Info.Id] || inherits(Object.getPrototypeOf(value)));
  return toType(
    createMatcher(
      0,
      guarded((value) => value instanceof constructor || inherits(value)),
      () => [`instanceof ${readableName(info)}`, undefined, [readableName(info).toLowerCase()]],
    ),
  );
}

// The compiler cannot tell an Error from most of its subclasses, and a primitive is no instance.
type CertainInstance<Instance> = Error extends Instance ? never : Extract<Instance, object>;

type Choices<Values> = Values extends readonly (infer Value)[] ? Value : Values[keyof Values];

type CertainChoices<Value> =
  Value extends object ? never
  : string extends Value ? never
  : number extends Value ? never
  : Value;

/**
 * Accepts one of the items of an array, or of the values of an enum object.
 * @example oneOf([200, 404])
 */
/* @__NO_SIDE_EFFECTS__ */
export function oneOf<const Values extends object>(
  values: Values,
): Built<
  Choices<Values>,
  Values extends { length: infer Length } ?
    number extends Length ?
      never
    : CertainChoices<Choices<Values>>
  : CertainChoices<Choices<Values>>
> {
  demand(Array.isArray(values) || typeName(values) === 'Object', 'oneOf', 'an array or an enum object');
  const table = values as Indexable;
  const allowed = new Set<unknown>(
    Array.isArray(values) ? values
      // A numeric enum also maps each number back to its name.
    : (
      Object.keys(table)
        .filter((key) => typeof table[key] !== 'string' || table[table[key]] !== +key)
        .map((key) => table[key])
    ),
  );
  return toType(
    createMatcher(
      0,
      (value) => allowed.has(value),
      () => [[...allowed].map(choiceLabel).join('|')],
    ),
  );
}

export const choiceLabel = (choice: unknown): string =>
  typeof choice === 'string' ? `"${choice}"`
  : isObject(choice) ? typeName(choice)
  : String(choice);

/**
 * Accepts the type, `undefined`, or nothing. `bindArguments` puts the fallback in an empty slot.
 * @example optional('integer', 8080)
 */
/* @__NO_SIDE_EFFECTS__ */
export function optional<const Inner extends Type, Fallback = undefined>(
  type: Checked<Inner>,
  fallback?: Fallback,
): BuiltType<Infer<Inner> | undefined, Certain<Inner> | undefined, 'optional', NoInfer<Fallback>> {
  const inner = compileSingle(type);
  const details = (): Details => [`${labelOf(inner)}?`, () => [[inner]]];
  const matcher = createMatcher(inner.kinds | Kind.Undefined, inner.test, details, Arity.Optional);
  matcher.fallback = fallback;
  return toType(matcher);
}

/**
 * Stands for all remaining arguments.
 * @example typeofArguments(arguments, ['string', rest(Date)])
 */
/* @__NO_SIDE_EFFECTS__ */
export function rest<const Item extends Type>(
  type: Checked<Item>,
): BuiltType<Infer<Item>, Certain<Item>, 'rest', undefined> {
  const item = compileSingle(type);
  const details = (): Details => [`...${labelOf(item)}`, () => [[item]]];
  return toType(createMatcher(item.kinds, item.test, details, Arity.Rest));
}

/**
 * Accepts a value that has the type and passes the predicate. Messages show the description.
 * @example where('natural', (port) => port < 65536, 'port')
 */
/* @__NO_SIDE_EFFECTS__ */
export function where<const Base extends Type>(
  type: Checked<Base>,
  predicate: (value: Infer<Base>) => unknown,
  description: string,
): Built<Infer<Base>> {
  demand(
    typeof predicate === 'function' && typeof description === 'string',
    'where',
    'a type, a predicate and a description',
  );
  const base = compileSingle(type);
  return toType(
    createMatcher(
      0,
      (value) => accepts(base, value) && !!settled(predicate(value as Infer<Base>)),
      () => [description, (value) => (accepts(base, value) ? [] : [[base]])],
    ),
  );
}
