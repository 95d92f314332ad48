// TypeScript's `Partial`, `Pick` and the like.
import { OBJECT, primitive, UNKNOWN } from '../annotations/annotation.js';
import {
  type Form,
  formsOf,
  isExact,
  isNullish,
  isUnbounded,
  lazy,
  type Lazy,
  literalsOf,
  mapForms,
  type Meaning,
  NEVER,
  NOT_NULLISH,
  orUndefined,
  type Property,
  type Shape,
  within,
} from './meaning.js';

/** It is given its type arguments. One that is left out is `any`. */
export type Generic = (first: Lazy, second: Lazy) => Meaning;

const isPrimitive = ({ type }: Form): boolean => type === 'primitive' || type === 'literal';

function withProperties(
  shape: Shape,
  change: (property: Property, key: string) => Property | undefined,
): Shape {
  const entries = [...shape.properties].flatMap(([key, property]): [string, Property][] => {
    const changed = change(property, key);
    return changed ? [[key, changed]] : [];
  });
  return { ...shape, properties: new Map(entries) };
}

/** A mapped class is a look-alike of it, and a mapped function has lost its call. */
function mapped(form: Form): Meaning {
  if (isPrimitive(form) || isUnbounded(form) || ['shape', 'array', 'tuple'].includes(form.type)) return form;
  return within(form.type === 'function' || form.type === 'word' ? NOT_NULLISH : OBJECT);
}

function partial(form: Form): Meaning {
  if (form.type === 'shape') return withProperties(form, ({ value }) => ({ value, isOptional: true }));
  if (form.type === 'array') return { type: 'array', item: lazy(() => orUndefined(form.item())) };
  if (form.type === 'tuple') return { type: 'array', item: () => UNKNOWN };
  return isPrimitive(form) || isUnbounded(form) ? form : within(NOT_NULLISH);
}

function required(form: Form): Meaning {
  return form.type === 'shape' ?
      withProperties(form, ({ value }) => ({ value, isOptional: false }))
    : mapped(form);
}

/** A primitive or an array keeps its kind, but not where it may be a part of an intersection, as with a brand. */
function mapKeys(subject: Meaning, change: (form: Form) => Meaning): Meaning {
  const mayBeBranded = (form: Form): boolean =>
    !isExact(subject) &&
    !isNullish(form) &&
    (isPrimitive(form) || form.type === 'array' || form.type === 'tuple');
  return mapForms(subject, (form) => (mayBeBranded(form) ? NOT_NULLISH : change(form)));
}

/** These see only the keys that all members of a union share, so a union is not followed. */
function withKeys(
  subject: Meaning,
  isKept: ((key: string) => boolean) | undefined,
  isComplete: boolean,
): Meaning {
  const forms = formsOf(subject);
  const unbounded = forms.find(isUnbounded);
  if (unbounded) return unbounded;
  const [shape] = forms;
  if (forms.length !== 1 || shape.type !== 'shape' || !isKept) return within(NOT_NULLISH);
  const kept = withProperties(shape, (property, key) => (isKept(key) ? property : undefined));
  const isCertain = isComplete && isExact(subject);
  return {
    ...kept,
    values: undefined,
    isComplete: kept.isComplete && isCertain,
    strangers: isCertain ? kept.strangers : 'all',
  };
}

function pick(subject: Meaning, keys: Meaning): Meaning {
  const picked = isExact(keys) ? literalsOf(keys)?.map(String) : undefined;
  return withKeys(subject, picked && ((key) => picked.includes(key)), true);
}

function omit(subject: Meaning, keys: Meaning): Meaning {
  const omitted = literalsOf(keys)?.map(String);
  // Beside an index signature, `Omit` loses every property.
  const isIndexed = formsOf(subject).some((form) => form.type === 'shape' && form.strangers !== 'none');
  return withKeys(
    subject,
    omitted && !isIndexed ? (key) => !omitted.includes(key) : undefined,
    isExact(keys),
  );
}

function exclude(subject: Meaning, excluded: Meaning): Meaning {
  const forms = isExact(excluded) ? formsOf(excluded) : [];
  const isExcluded = (form: Form): boolean =>
    forms.some((other) =>
      form.type === 'literal' ?
        other.type === 'literal' && other.value === form.value
      : isNullish(form) && JSON.stringify(other) === JSON.stringify(form),
    );
  const rest = mapForms(subject, (form) => (isExcluded(form) ? NEVER : form));
  return isExact(excluded) && literalsOf(excluded) ? rest : within(rest);
}

function record(key: Lazy, value: Lazy): Meaning {
  const keys = isExact(key()) ? literalsOf(key()) : undefined;
  if (keys) {
    const properties = new Map(keys.map((name) => [String(name), { value, isOptional: false }]));
    return { type: 'shape', properties, strangers: 'none', isComplete: true };
  }
  const coversStrings = formsOf(key()).some((form) => form.type === 'primitive' && form.name === 'string');
  if (!coversStrings || !isExact(key())) return within(NOT_NULLISH);
  return { ...NOT_NULLISH, values: value, strangers: 'objects' };
}

const text: Generic = () => within(primitive('string'));

export const UTILITY_TYPES: Record<string, Generic> = {
  Partial: (subject) => mapKeys(subject(), partial),
  // A type parameter may lack the optional keys of its constraint.
  Required: (subject) => mapKeys(subject(), isExact(subject()) ? required : mapped),
  Readonly: (subject) => mapKeys(subject(), mapped),
  Pick: (subject, keys) => pick(subject(), keys()),
  Omit: (subject, keys) => omit(subject(), keys()),
  Record: record,
  Exclude: (subject, excluded) => exclude(subject(), excluded()),
  Extract: (subject) => within(subject()),
  NonNullable: (subject) => mapForms(subject(), (form) => (isNullish(form) ? NEVER : form)),
  NoInfer: (subject) => subject(),
  Uppercase: text,
  Lowercase: text,
  Capitalize: text,
  Uncapitalize: text,
};
