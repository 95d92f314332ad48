// Either side of an intersection is a bound on it, so what cannot be merged may be dropped.
import { ANY, type Primitive, primitive } from '../annotations/annotation.js';
import {
  type Form,
  formsOf,
  isNullish,
  isUnbounded,
  lazy,
  mapForms,
  type Meaning,
  NEVER,
  type Shape,
  within,
} from './meaning.js';

/** Past this, two unions are not multiplied out. */
const MAX_PAIRS = 100;

const STRANGERS: Shape['strangers'][] = ['none', 'objects', 'all'];

function opened(shape: Shape, strangers: Shape['strangers']): Shape {
  const widest = Math.max(STRANGERS.indexOf(shape.strangers), STRANGERS.indexOf(strangers));
  return { ...shape, values: undefined, strangers: STRANGERS[widest], isComplete: false };
}

/** In an interface, an own property takes the place of a parent's. */
export function mergeShapes(first: Shape, second: Shape, isOverride = false): Shape {
  const properties = new Map(first.properties);
  for (const [key, property] of second.properties) {
    const other = isOverride ? undefined : properties.get(key);
    const value = other ? lazy(() => intersect(other.value(), property.value())) : property.value;
    properties.set(key, { value, isOptional: property.isOptional && (other?.isOptional ?? true) });
  }
  const { strangers } = opened(first, first.values || second.values ? 'objects' : 'none');
  return { ...opened(second, strangers), properties, isComplete: first.isComplete && second.isComplete };
}

const isEmpty = ({ properties, strangers }: Shape): boolean => properties.size === 0 && strangers === 'none';

function primitiveName(form: Form): string | undefined {
  if (form.type === 'literal') return typeof form.value;
  return form.type === 'primitive' ? form.name : undefined;
}

/** What is left of one side, where nothing is known of the other. */
export function besideUnknown(form: Form, unknown: Form): Meaning {
  const doubt = unknown.type === 'unchecked' ? unknown.doubt : undefined;
  return within(form.type === 'shape' ? opened(form, 'all') : form, doubt);
}

function intersectPrimitives(first: Form, second: Form): Meaning {
  if (primitiveName(first) !== primitiveName(second)) return NEVER;
  if (first.type !== 'literal') return second;
  return second.type === 'literal' && second.value !== first.value ? NEVER : first;
}

function intersectForms(first: Form, second: Form): Meaning {
  if (first.type === 'any' || second.type === 'any') return ANY;
  if (isUnbounded(first)) return besideUnknown(second, first);
  if (isUnbounded(second)) return besideUnknown(first, second);
  if (primitiveName(first) && primitiveName(second)) return intersectPrimitives(first, second);
  if (isNullish(first) || isNullish(second)) return NEVER;
  if (first.type === 'shape' && second.type === 'shape') {
    // With an empty type in it, an intersection need share no key with its value.
    const merged = mergeShapes(first, second);
    return isEmpty(first) || isEmpty(second) ? opened(merged, 'all') : merged;
  }

  // A brand, as in `string & { brand: 'id' }`, is not there at run time.
  const [kept, dropped] = rankOf(first) >= rankOf(second) ? [first, second] : [second, first];
  if (kept.type === 'shape') return opened(kept, 'objects');
  // The compiler lets a boxed value pass for some unions of branded literals.
  const isBranded = kept.type === 'literal' && !(dropped.type === 'shape' && isEmpty(dropped));
  if (isBranded) return within(primitive(typeof kept.value as Primitive));
  return within(kept.type === 'function' && dropped.type === 'function' ? { type: 'function' } : kept);
}

/** Of two sides, the one of higher rank says more. */
function rankOf(form: Form): number {
  if (primitiveName(form)) return 3;
  if (form.type === 'object') return 0;
  return form.type === 'shape' ? 1 : 2;
}

export function intersect(first: Meaning, second: Meaning): Meaning {
  if (formsOf(first).length * formsOf(second).length > MAX_PAIRS && !formsOf(second).some(isUnbounded)) {
    return mapForms(first, (form) => besideUnknown(form, ANY));
  }
  return mapForms(first, (left) => mapForms(second, (right) => intersectForms(left, right)));
}
