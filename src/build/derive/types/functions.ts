// Function types. A check only tests that a value is a function. The parameters are read for contextual typing, as in
// `const get: Getter = (id) => {}`.
import type { TSTypeParameterDeclaration } from 'oxc-parser';
import type { Node } from '../../source/syntax.js';
import { closureParameters } from '../annotations/doc-syntax.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { mapAlternatives } from './flatten.js';
import { constraintType } from './references.js';
import type { Binding, TypeResolver } from './resolver.js';
import { spreadItemsOf, tupleOf } from './tuples.js';
import {
  ANY,
  arrayType,
  type FunctionType,
  isTop,
  lazyType,
  NEVER,
  type ResolvedType,
  type TupleItem,
} from './type.js';

interface SignatureSyntax {
  params: Node[];
  typeParameters?: TSTypeParameterDeclaration | null;
}

export function withTypeParameters({ typeParameters }: SignatureSyntax, outer: TypeResolver): TypeResolver {
  const { module, text, docOffset } = outer.context;
  const bindings = new Map<string, Binding>(outer.context.bindings);
  const resolver = outer.with({ bindings });
  for (const node of typeParameters?.params ?? []) {
    const parameter = module.typeParameterOf(node);
    const constraint = node.constraint ? { node: node.constraint, text, docOffset } : undefined;
    bindings.set(parameter.name, { type: constraintType({ ...parameter, constraint }, () => resolver) });
  }
  return resolver;
}

function readParameters(signature: SignatureSyntax, outer: TypeResolver): ResolvedType {
  const resolver = withTypeParameters(signature, outer);
  const items = declaredParameters(signature).flatMap(({ name, annotation, arity }): TupleItem[] => {
    const type = annotation ? resolver.defer(annotation, name) : ANY;
    return arity === 'rest' ? spreadItemsOf(type) : [{ type, arity }];
  });
  return tupleOf(items);
}

const functionOf = (parameters: () => ResolvedType): FunctionType => ({
  kind: 'function',
  parameters: lazyType('', parameters, () => ''),
});

export const readFunction = (signature: SignatureSyntax, resolver: TypeResolver): FunctionType =>
  functionOf(() => readParameters(signature, resolver));

/** `function(string, number=): void`, or an arrow that stands in a union with no parentheses. */
export function readMaskedFunction(text: string, resolver: TypeResolver): ResolvedType {
  const { module, docOffset } = resolver.context;
  const read = (source: string): TupleItem => {
    const { annotation, arity } = module.tags.parseType(source, docOffset!);
    return { type: resolver.annotation(annotation), arity };
  };
  if (text.startsWith('(')) return read(text).type;
  return functionOf(() => tupleOf(closureParameters(text).map(read)));
}

/** The parameters of a function that has this type, as a tuple. */
export function parametersOf(callee: ResolvedType): ResolvedType {
  return mapAlternatives(callee, (alternative) => {
    if (isTop(alternative)) return arrayType(ANY);
    const callable = alternative.kind === 'object' ? alternative.base : alternative;
    return callable?.kind === 'function' ? (callable.parameters ?? arrayType(ANY)) : NEVER;
  });
}
