// What is written about the parameters of anything that can be given a check.
import type { AccessorProperty } from 'oxc-parser';
import { literalValue } from '../annotations/literals.js';
import type { TypeResolver } from '../types/resolver.js';
import { ANY, type ResolvedType, widened } from '../types/type.js';
import { readDocParameters } from './doc-parameters.js';
import { type CheckableNode, isAccessor } from './find-functions.js';
import type { FunctionAnnotations } from './typed-parameter.js';
import { readTypeScriptParameters } from './typescript-parameters.js';

function typeOfField(field: AccessorProperty, resolver: TypeResolver): ResolvedType {
  const { module } = resolver.context;
  const declared = module.declaredType(field);
  if (declared) return resolver.annotation(declared);
  const value = field.value && module.isTypeScript ? literalValue(field.value) : undefined;
  return value === undefined || value === null ? ANY : widened(value);
}

export function readAnnotations(callable: CheckableNode, resolver: TypeResolver): FunctionAnnotations {
  if (!isAccessor(callable)) {
    return (resolver.context.module.isTypeScript ? readTypeScriptParameters : readDocParameters)(
      callable,
      resolver,
    );
  }
  const type = typeOfField(callable, resolver);
  return {
    own: [{ name: 'value', type, arity: 'required', start: callable.start }],
    overloads: [],
    notes: [],
  };
}
