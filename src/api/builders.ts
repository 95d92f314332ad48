import type { Checked, CheckedEach } from '../infer/checked.js';
import type { Certain, Infer, InstanceOf } from '../infer/infer.js';
import type { CertainShape, ShapeOf } from '../infer/shape.js';
import type { AnyFunction, BuiltType, Type, TypeList, TypeMap } from '../infer/type.js';
import { arrayMatcher } from '../match/array-matcher.js';
import { isBuilt } from '../match/brand.js';
import { choiceMatcher } from '../match/choice-matcher.js';
import { subclassMatcher } from '../match/class-matcher.js';
import { compileSingle } from '../match/compile.js';
import type { PropertyMatcher } from '../match/description.js';
import { cutLabel, keyLabel, unionLabel } from '../match/labels.js';
import { labelOf } from '../match/matcher.js';
import { optionalMatcher, predicateMatcher, restMatcher, textMatcher } from '../match/modifiers.js';
import { createReason } from '../match/reasons.js';
import { ExactShapeMatcher, ShapeMatcher } from '../match/shape-matcher.js';
import { unionMatcher } from '../match/union-matcher.js';
import { assertUsage } from '../match/usage-error.js';
import { classOf, typeName } from '../value/class-of.js';
import { readUnpolluted } from '../value/pollution.js';
import { enumerableKeys, type Indexable, type Predicate } from '../value/safe-reads.js';
import { toType } from './built-type.js';

// These types are not exported, so that the compiler spells them out in a user's declarations. It would refer to
// an exported one by its name, which the package would then have to offer.

type Built<Value, Sure = never> = BuiltType<Value, Sure, 'required', undefined>;

type CertainArray<Item> = [Item] extends [never] ? never : Item[];

// The values that `instanceOf` never refuses. To the compiler, a plain Error also has the type of most Error
// subclasses, so those give `never`. So do primitives, which fail `instanceof`.
type CertainInstance<Instance> = Error extends Instance ? never : Extract<Instance, object>;

type Choices<Values> = Values extends readonly (infer Value)[] ? Value : Values[keyof Values];

type CertainChoice<Value> =
  Value extends object ? never
  : string extends Value ? never
  : number extends Value ? never
  : Value;

/** The values that `oneOf` never refuses. An array that is not a tuple may lack any of its item type's values. */
type CertainChoices<Values> =
  Values extends { length: infer Length } ?
    number extends Length ?
      never
    : CertainChoice<Choices<Values>>
  : CertainChoice<Choices<Values>>;

/**
 * Accepts what any of the types accepts.
 * @example anyOf('string', Date, shape({ id: 'number' }))
 */
/* @__NO_SIDE_EFFECTS__ */
export function anyOf<const Types extends TypeList>(
  ...types: CheckedEach<Types> & TypeList
): Built<Infer<Types>, Certain<Types>> {
  assertUsage(types.length > 0, 'anyOf', 'at least one type');
  const members = types.map((type) => compileSingle(type));
  return toType(
    unionMatcher(members, (descriptions) => cutLabel(unionLabel(descriptions))),
    types,
  );
}

/**
 * Accepts an array in which every index has the type.
 * @example arrayOf(Date)
 */
/* @__NO_SIDE_EFFECTS__ */
export function arrayOf<const Item extends Type>(
  type: Checked<Item>,
): Built<Infer<Item>[], CertainArray<Certain<Item>>> {
  const item = compileSingle(type);
  return toType(
    arrayMatcher(item, () => cutLabel(`Array<${labelOf(item)}>`)),
    type,
  );
}

function shapeLabel(properties: PropertyMatcher[]): string {
  const labels = properties.map(({ key, matcher }) => `${keyLabel(key)}: ${labelOf(matcher)}`);
  return cutLabel(`{ ${labels.join(', ')} }`);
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
  assertUsage(typeName(types) === 'Object' && !isBuilt(types), 'shape', 'an object of types');
  const keys = enumerableKeys(types);
  const parts = keys.map((key) => (types as Indexable)[key]);
  const properties = keys.map((key, index) => ({ key, matcher: compileSingle(parts[index]) }));
  const Shape = readUnpolluted(options, 'exact') ? ExactShapeMatcher : ShapeMatcher;
  return toType(new Shape(properties, () => shapeLabel(properties)), parts);
}

/**
 * Accepts an instance of the class or of a subclass.
 * @example instanceOf(Error)
 */
/* @__NO_SIDE_EFFECTS__ */
export function instanceOf<Class extends AnyFunction>(
  constructor: Class,
): Built<InstanceOf<Class>, CertainInstance<InstanceOf<Class>>> {
  const isClass = typeof constructor === 'function' && Boolean(readUnpolluted(constructor, 'prototype'));
  assertUsage(isClass, 'instanceOf', 'a class');
  return toType(subclassMatcher(constructor));
}

function enumValues(table: Indexable): unknown[] {
  // A numeric enum also maps each number back to its name.
  const isReverseEntry = (key: string, value: unknown): boolean =>
    typeof value === 'string' && readUnpolluted(table, value) === Number(key);
  return Object.entries(table)
    .filter(([key, value]) => !isReverseEntry(key, value))
    .map(([, value]) => value);
}

/**
 * Accepts one of the items of an array, or of the values of an enum object. For a numeric enum it accepts the numbers,
 * and not their names.
 * @example oneOf([200, 404])
 */
/* @__NO_SIDE_EFFECTS__ */
export function oneOf<const Values extends object>(
  values: Values,
): Built<Choices<Values>, CertainChoices<Values>> {
  if (Array.isArray(values)) return toType(choiceMatcher(values));
  assertUsage(typeName(values) === 'Object', 'oneOf', 'an array or an enum object');
  return toType(choiceMatcher(enumValues(values as Indexable)));
}

/**
 * Accepts the type, `undefined`, or nothing. `bindArguments` puts the fallback in an empty slot.
 * @example optional('integer', 8080)
 */
/* @__NO_SIDE_EFFECTS__ */
export function optional<const Inner extends Type, Fallback = undefined>(
  type: Checked<Inner>,
  fallback?: Fallback,
): BuiltType<Infer<Inner> | undefined, Certain<Inner> | undefined, 'optional', NoInfer<Fallback>> {
  return toType(optionalMatcher(compileSingle(type), fallback), type);
}

/**
 * Stands for all remaining arguments.
 * @example typeofArguments(arguments, ['string', rest(Date)])
 */
/* @__NO_SIDE_EFFECTS__ */
export function rest<const Item extends Type>(
  type: Checked<Item>,
): BuiltType<Infer<Item>, Certain<Item>, 'rest', undefined> {
  return toType(restMatcher(compileSingle(type)), type);
}

/**
 * Accepts a value that has the type and passes the predicate, or a string that matches the pattern. Messages show the
 * description. The predicate is called only for a value that has the type.
 * @example where('integer', (count) => count % 2 === 0, 'even number')
 * @example where('string', /^[a-z-]+$/, 'slug')
 */
export function where<const Base extends Type>(
  type: Checked<Base>,
  pattern: RegExp,
  description?: string,
): Built<Infer<Base> & string>;
export function where<const Base extends Type, Guarded extends Infer<Base>>(
  type: Checked<Base>,
  predicate: (value: Infer<Base>) => value is Guarded,
  description: string,
): Built<Guarded>;
export function where<const Base extends Type>(
  type: Checked<Base>,
  predicate: (value: Infer<Base>) => unknown,
  description: string,
): Built<Infer<Base>>;
/* @__NO_SIDE_EFFECTS__ */
export function where(type: Type, test: unknown, description?: string): BuiltType {
  if (classOf(test).id === 'RegExp' && (description === undefined || typeof description === 'string')) {
    return toType(textMatcher(compileSingle(type), test as RegExp, description), type);
  }
  assertUsage(
    typeof test === 'function' && typeof description === 'string',
    'where',
    'a type, a predicate and a description',
  );
  const reason = createReason({ remark: `fails "${description}"` });
  return toType(predicateMatcher(compileSingle(type), test as Predicate, description, reason), type);
}
