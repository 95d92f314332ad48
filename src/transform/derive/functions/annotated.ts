// What is written about the parameters of anything that can be given a check.
import type { AccessorProperty } from 'oxc-parser';
import { literalValue } from '../annotations/literals.js';
import type { Resolver } from '../types/resolver.js';
import { ANY, type Type, widened } from '../types/type.js';
import { readDocSlots } from './doc-slots.js';
import { type Callable, isAccessor } from './find-functions.js';
import type { Annotated } from './slot.js';
import { readTypeScriptSlots } from './typescript-slots.js';

function typeOfField(field: AccessorProperty, resolver: Resolver): Type {
  const { module } = resolver.place;
  const declared = module.declaredType(field);
  if (declared) return resolver.annotation(declared);
  const value = field.value && module.isTypeScript ? literalValue(field.value) : undefined;
  return value === undefined || value === null ? ANY : widened(value);
}

export function readAnnotated(callable: Callable, resolver: Resolver): Annotated {
  if (!isAccessor(callable)) {
    return (resolver.place.module.isTypeScript ? readTypeScriptSlots : readDocSlots)(callable, resolver);
  }
  const type = typeOfField(callable, resolver);
  return {
    own: [{ name: 'value', type, arity: 'required', start: callable.start }],
    overloads: [],
    notes: [],
  };
}
