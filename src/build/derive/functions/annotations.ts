// Reads the parameter types of a function or an `accessor` field, from TypeScript or from JSDoc.
import type { TypeResolver } from '../types/resolver.js';
import { inferredType } from './contextual-types.js';
import { readDocParameters } from './doc-parameters.js';
import { type CheckableNode, isAccessor } from './find-functions.js';
import type { FunctionAnnotations } from './typed-parameter.js';
import { readTypeScriptParameters } from './typescript-parameters.js';

export function readAnnotations(callable: CheckableNode, resolver: TypeResolver): FunctionAnnotations {
  const { module } = resolver.context;
  if (!isAccessor(callable)) {
    return (module.isTypeScript ? readTypeScriptParameters : readDocParameters)(callable, resolver);
  }
  const { value, start } = callable;
  const declared = module.declaredType(callable);
  const type = declared ? resolver.annotation(declared) : inferredType(value, module);
  return { own: [{ name: 'value', type, arity: 'required', start }], overloads: [], notes: [] };
}
