// The parameters of a function whose types are declared in another file.
import { shownPath } from '../../modules/files.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import type { Part } from '../declarations/declaration.js';
import type { Signature } from '../public/declared-value.js';
import type { DeclaredFunction } from '../public/pairing.js';
import { withTypeParameters } from '../types/functions.js';
import { labelOf } from '../types/labels.js';
import { type Binding, type Environment, Resolver } from '../types/resolver.js';
import type { FunctionNode } from './find-functions.js';
import type { Annotated, Overload } from './slot.js';
import { overloadOf } from './typescript-slots.js';

function resolverFor(
  { module, typeArguments }: Omit<Signature, 'node'>,
  name: string,
  environment: Environment,
): Resolver {
  const bindings = new Map<string, Binding>();
  for (const [parameter, argument] of typeArguments) {
    bindings.set(parameter, { type: resolverFor(argument, name, environment).typeArgument(argument.node) });
  }
  return Resolver.at(module, name, environment).with({ bindings });
}

function overloadFor(signature: Signature, name: string, environment: Environment): Overload {
  const { module, node } = signature;
  const outer = resolverFor(signature, name, environment);
  // Its own type parameters hide those around it.
  if ('params' in node) {
    return overloadOf(
      node as FunctionNode,
      outer.hasArguments ? withTypeParameters(node as FunctionNode, outer) : outer,
    );
  }
  const type = outer.annotation(module.syntaxOf(annotationOf(node)!));
  const arity = 'optional' in node && node.optional ? 'optional' : 'required';
  return { slots: [{ name: 'value', type, arity, start: node.start }], text: `value: ${labelOf(type)}` };
}

/** A note is on the code, and says where the type is. */
export function describePlace({ module, node }: Part): string {
  const { line } = module.positionOf(node.start);
  return `It is declared at ${shownPath(module.path!)}:${line}.`;
}

export function readDeclaredSlots(
  { name, signatures }: DeclaredFunction,
  environment: Environment,
): Annotated {
  const overloads = signatures.map((signature) => overloadFor(signature, `${name} argument`, environment));
  return { own: overloads[0]?.slots ?? [], overloads, notes: [] };
}
