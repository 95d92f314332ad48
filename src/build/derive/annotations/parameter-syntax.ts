import type { TSType } from 'oxc-parser';
import type { Arity } from '../../../expression/syntax-tree.js';
import type { Node } from '../../source/syntax.js';

/** A parameter as its function declares it. */
export interface DeclaredParameter {
  node: Node;
  /** An identifier or a pattern. */
  target: Node;
  /** `undefined` for a pattern. */
  name: string | undefined;
  arity: Arity;
  /** Its default value. */
  initializer: Node | undefined;
  annotation: TSType | undefined;
}

interface AnnotatedNode {
  typeAnnotation?: { typeAnnotation: TSType } | null;
  optional?: boolean;
}

export const annotationOf = (node: Node): TSType | undefined =>
  (node as AnnotatedNode).typeAnnotation?.typeAnnotation;

function describe(parameter: Node): DeclaredParameter {
  const node = parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
  let target: Node = node;
  let arity: Arity = (node as AnnotatedNode).optional ? 'optional' : 'required';
  if (node.type === 'AssignmentPattern') {
    target = node.left;
    arity = 'optional';
  } else if (node.type === 'RestElement') {
    target = node.argument;
    arity = 'rest';
  }
  return {
    node,
    target,
    name: target.type === 'Identifier' ? target.name : undefined,
    arity,
    initializer: node.type === 'AssignmentPattern' ? node.right : undefined,
    annotation: annotationOf(node) ?? annotationOf(target),
  };
}

/** Leaves out TypeScript's `this` parameter, which takes no argument. */
export const declaredParameters = ({ params }: { params: Node[] }): DeclaredParameter[] =>
  params.map(describe).filter(({ name }) => name !== 'this');
