// The types that are made from the parts of another.
import { literal, needsCompiler, primitive } from '../annotations/annotation.js';
import {
  type Form,
  formsOf,
  isExact,
  isUnbounded,
  literalsOf,
  mapForms,
  type Meaning,
  orUndefined,
  PROPERTY_KEY,
  unionOf,
  within,
} from './meaning.js';

/** `keyof T` */
export function keysOf(meaning: Meaning): Meaning {
  const [shape, ...others] = formsOf(meaning);
  if (!isExact(meaning) || shape?.type !== 'shape' || !shape.isComplete || others.length > 0) {
    return within(PROPERTY_KEY);
  }
  const keys = [...shape.properties.keys()];
  const numbers = keys.filter((key) => String(Number(key)) === key).map(Number);
  return unionOf(...[...keys, ...numbers].map(literal));
}

/** The items of an array or a tuple. With `mayBeItem`, any other type is taken for the item itself. */
export function itemsOf(list: Meaning, mayBeItem: boolean): Meaning {
  const isList = ({ type }: Form): boolean => type === 'array' || type === 'tuple';
  if (mayBeItem && !formsOf(list).some(isList)) return list;
  return mapForms(list, (form) => {
    if (form.type === 'array') return form.item();
    if (form.type === 'tuple') {
      return within(
        unionOf(
          ...form.items.map(({ value, arity }) => (arity === 'optional' ? orUndefined(value()) : value())),
        ),
      );
    }
    return mayBeItem || isUnbounded(form) ? form : needsCompiler('the items of this type');
  });
}

const UNREAD_INDEX = needsCompiler('this indexed type');

/** `T[K]` */
export function valuesAt(object: Meaning, index: Meaning): Meaning {
  const keys = literalsOf(index);
  const isNumeric = formsOf(index).every((form) =>
    form.type === 'literal' ?
      typeof form.value === 'number'
    : form.type === 'primitive' && form.name === 'number',
  );
  const values = mapForms(object, (form) => {
    if (form.type === 'any' || form.type === 'unchecked') return form;
    if (form.type !== 'shape') {
      return isNumeric && form.type !== 'unknown' ? itemsOf(form, false) : UNREAD_INDEX;
    }
    if (!keys) return UNREAD_INDEX;
    return unionOf(
      ...keys.map((key) => {
        const property = form.properties.get(String(key));
        if (!property) return UNREAD_INDEX;
        return property.isOptional ? unionOf(property.value(), primitive('undefined')) : property.value();
      }),
    );
  });
  return isExact(index) ? values : within(values);
}

/** One parameter of a function type. */
export function argumentOf(callee: Meaning, index: number): Meaning {
  const functions = formsOf(callee).filter((form) => form.type !== 'primitive');
  return unionOf(
    ...functions.map((form) => {
      if (isUnbounded(form)) return form;
      return (
        (form.type === 'function' && form.parameterAt?.(index)) ||
        needsCompiler('the parameters of this type')
      );
    }),
  );
}
