// The parameters of a function in TypeScript.
import { lastIndexUpTo } from '../../source/positions.js';
import { keyName, type Node, parentOf } from '../../source/syntax.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { nodeOnOneLine } from '../types/labels.js';
import type { TypeResolver } from '../types/resolver.js';
import { impliedParameters } from './contextual-types.js';
import type { FunctionNode } from './find-functions.js';
import {
  type FunctionAnnotations,
  type OverloadAnnotations,
  restParameters,
  type TypedParameter,
} from './typed-parameter.js';

function typedParametersOf(fn: FunctionNode, resolver: TypeResolver): TypedParameter[] {
  return declaredParameters(fn).flatMap((parameter, index) => {
    const { node, name, arity, annotation } = parameter;
    if (!annotation) return impliedParameters(parameter, index, fn, resolver);
    const type = resolver.annotation(resolver.context.module.syntaxOf(annotation), name);
    return arity === 'rest' ?
        restParameters(name, type, node.start)
      : { name, type, arity, start: node.start };
  });
}

export function readOverload(fn: FunctionNode, resolver: TypeResolver): OverloadAnnotations {
  const texts = declaredParameters(fn).map(({ node }) => nodeOnOneLine(node, resolver.context.text));
  return { typedParameters: typedParametersOf(fn, resolver), text: texts.join(', ') };
}

/** The function that a statement or a member declares, with a key that it shares only with its overloads. */
function declaredBy(node: Node): { fn: FunctionNode; key: string } | undefined {
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
    return node.declaration ? declaredBy(node.declaration) : undefined;
  }
  if (node.type === 'FunctionDeclaration' || node.type === 'TSDeclareFunction') {
    return { fn: node, key: `${node.id?.name}` };
  }
  if (node.type !== 'MethodDefinition') return undefined;
  return { fn: node.value, key: `${node.static} ${node.kind} ${keyName(node.key, node.computed)}` };
}

/** Overloads stand right before their implementation. */
export function overloadsOf(fn: Node, module: Module): FunctionNode[] {
  const member = declaredBy(parentOf(fn))?.fn === fn ? parentOf(fn) : fn;
  const own = declaredBy(member);
  const { body } = parentOf(member) as { body?: Node[] };
  if (!module.isTypeScript || !own?.fn.body || !Array.isArray(body)) return [];
  const overloads: FunctionNode[] = [];
  for (
    let index = lastIndexUpTo(member.start, body.length, (at) => body[at].start) - 1;
    index >= 0;
    index--
  ) {
    const declared = declaredBy(body[index]);
    if (declared?.key !== own.key || declared.fn.body) break;
    overloads.unshift(declared.fn);
  }
  return overloads;
}

export function readTypeScriptParameters(fn: FunctionNode, resolver: TypeResolver): FunctionAnnotations {
  const { module } = resolver.context;
  const overloads = overloadsOf(fn, module).map((overload) => readOverload(overload, resolver));
  return { own: typedParametersOf(fn, resolver), overloads, notes: [] };
}
