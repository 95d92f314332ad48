// The parameters of a function whose types are declared in another file.
import { shownPath } from '../../modules/files.js';
import { annotationOf, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Container, DeclaredSignature } from '../public/declared-value.js';
import type { DeclaredFunction } from '../public/pairing.js';
import { flatten, onlyAlternative } from '../types/flatten.js';
import { parametersOf, readFunction, withTypeParameters } from '../types/functions.js';
import { typeLabelOf } from '../types/labels.js';
import { constraintType } from '../types/references.js';
import { type Binding, type TypeEnvironment, TypeResolver } from '../types/resolver.js';
import type { FunctionNode } from './find-functions.js';
import type { FunctionAnnotations, OverloadAnnotations } from './typed-parameter.js';
import { readOverload } from './typescript-parameters.js';

function resolverFor(
  { module, typeArguments, doc, templates = [] }: Container,
  name: string,
  environment: TypeEnvironment,
): TypeResolver {
  const bindings = new Map<string, Binding>();
  const resolver = TypeResolver.at(module, name, environment).with({ bindings, ...doc });
  for (const template of templates) {
    bindings.set(template.name, { type: constraintType(template, () => resolver) });
  }
  for (const [parameter, argument] of typeArguments) {
    bindings.set(parameter, { type: resolverFor(argument, name, environment).typeArgument(argument.node) });
  }
  return resolver;
}

/** Reads a signature from JSDoc: a function type, a method, a `@callback`'s name, or Closure's `function(…)`. */
function documentedOverload({ node, doc }: DeclaredSignature, resolver: TypeResolver): OverloadAnnotations {
  const fn = 'params' in node ? (node as FunctionNode) : undefined;
  const list = onlyAlternative(flatten(parametersOf(fn ? readFunction(fn, resolver) : resolver.read(node))));
  const names = fn ? declaredParameters(fn).map(({ name }) => name) : [];
  const typedParameters = (list?.kind === 'tuple' ? list.items : []).map((item, index) => ({
    name: names[index],
    ...item,
    start: doc!.docOffset,
  }));
  return { typedParameters, text: typedParameters.map(({ type }) => typeLabelOf(type)).join(', ') };
}

function overloadFor(signature: DeclaredSignature, outer: TypeResolver): OverloadAnnotations {
  const { module, node } = signature;
  if (signature.doc) return documentedOverload(signature, outer);
  if ('params' in node) {
    const fn = node as FunctionNode;
    // Its own type parameters hide those around it.
    return readOverload(fn, outer.hasArguments ? withTypeParameters(fn, outer) : outer);
  }
  const type = outer.annotation(module.syntaxOf(annotationOf(node)!));
  const arity = 'optional' in node && node.optional ? 'optional' : 'required';
  return {
    typedParameters: [{ name: 'value', type, arity, start: node.start }],
    text: `value: ${typeLabelOf(type)}`,
  };
}

/** A sentence that tells where a type is declared, since the note itself points at the function's code. */
export function describePlace({ module, node, doc }: Omit<DeclaredSignature, 'typeArguments'>): string {
  const { line } = module.positionOf(doc?.docOffset ?? node.start);
  return `It is declared at ${shownPath(module.path!)}:${line}.`;
}

export function readDeclaredParameters(
  { name, signatures }: DeclaredFunction,
  environment: TypeEnvironment,
): FunctionAnnotations {
  const overloads = signatures.map((signature) =>
    overloadFor(signature, resolverFor(signature, `${name} argument`, environment)),
  );
  return { own: overloads[0]?.typedParameters ?? [], overloads, notes: [] };
}
