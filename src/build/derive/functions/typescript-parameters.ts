// The parameters of a function in TypeScript.
import { getOrCompute } from '../../source/collections.js';
import { keyName, type Node } from '../../source/syntax.js';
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

/** The function that a statement or a member declares, and what tells it from its neighbours. */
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

const knownOverloads = new WeakMap<Module, Map<Node, FunctionNode[]>>();

/** Overloads stand right before their implementation. */
function findOverloads({ file }: Module): Map<Node, FunctionNode[]> {
  const overloads = new Map<Node, FunctionNode[]>();
  for (const node of file.nodes) {
    const { body } = node as { body?: unknown };
    let run: FunctionNode[] = [];
    let lastKey: string | undefined;
    for (const declared of Array.isArray(body) ? body.map(declaredBy) : []) {
      if (declared?.key !== lastKey) run = [];
      lastKey = declared?.fn.body ? undefined : declared?.key;
      if (declared?.fn.body && run.length > 0) overloads.set(declared.fn, run);
      else if (declared && !declared.fn.body) run.push(declared.fn);
    }
  }
  return overloads;
}

export function overloadsOf(fn: Node, module: Module): FunctionNode[] {
  if (!module.isTypeScript) return [];
  return getOrCompute(knownOverloads, module, () => findOverloads(module)).get(fn) ?? [];
}

export function readTypeScriptParameters(fn: FunctionNode, resolver: TypeResolver): FunctionAnnotations {
  const overloads = overloadsOf(fn, resolver.context.module).map((overload) =>
    readOverload(overload, resolver),
  );
  return { own: typedParametersOf(fn, resolver), overloads, notes: [] };
}
