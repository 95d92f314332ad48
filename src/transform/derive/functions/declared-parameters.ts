// The parameters of a function whose types are declared in another file.
import { shownPath } from '../../modules/files.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { DeclaredSignature } from '../public/declared-value.js';
import type { DeclaredFunction } from '../public/pairing.js';
import { withTypeParameters } from '../types/functions.js';
import { typeLabelOf } from '../types/labels.js';
import { type Binding, type TypeEnvironment, TypeResolver } from '../types/resolver.js';
import type { FunctionNode } from './find-functions.js';
import type { FunctionAnnotations, OverloadAnnotations } from './typed-parameter.js';
import { readOverload } from './typescript-parameters.js';

function resolverFor(
  { module, typeArguments }: Omit<DeclaredSignature, 'node'>,
  name: string,
  environment: TypeEnvironment,
): TypeResolver {
  const bindings = new Map<string, Binding>();
  for (const [parameter, argument] of typeArguments) {
    bindings.set(parameter, { type: resolverFor(argument, name, environment).typeArgument(argument.node) });
  }
  return TypeResolver.at(module, name, environment).with({ bindings });
}

function overloadFor(
  signature: DeclaredSignature,
  name: string,
  environment: TypeEnvironment,
): OverloadAnnotations {
  const { module, node } = signature;
  const outer = resolverFor(signature, name, environment);
  // Its own type parameters hide those around it.
  if ('params' in node) {
    return readOverload(
      node as FunctionNode,
      outer.hasArguments ? withTypeParameters(node as FunctionNode, outer) : outer,
    );
  }
  const type = outer.annotation(module.syntaxOf(annotationOf(node)!));
  const arity = 'optional' in node && node.optional ? 'optional' : 'required';
  return {
    typedParameters: [{ name: 'value', type, arity, start: node.start }],
    text: `value: ${typeLabelOf(type)}`,
  };
}

/** A note is on the code, and says where the type is. */
export function describePlace({ module, node }: ModuleNode): string {
  const { line } = module.positionOf(node.start);
  return `It is declared at ${shownPath(module.path!)}:${line}.`;
}

export function readDeclaredParameters(
  { name, signatures }: DeclaredFunction,
  environment: TypeEnvironment,
): FunctionAnnotations {
  const overloads = signatures.map((signature) => overloadFor(signature, `${name} argument`, environment));
  return { own: overloads[0]?.typedParameters ?? [], overloads, notes: [] };
}
