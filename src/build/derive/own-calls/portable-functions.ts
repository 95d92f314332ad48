// The functions whose source text may be run elsewhere, as in a worker, where the helpers of a mark are not.
import { nodesIn } from '../../source/parse.js';
import { isOneOf, type Node } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { isImplementation } from '../functions/find-functions.js';
import { isTaggedUnchecked } from '../functions/selection.js';
import { type FlowGraph, leadingTo } from './flow-graph.js';

/** Whether it needs nothing of the code around it, nor an object to be called on. */
function isSelfContained(fn: Node, { scopes }: Module): boolean {
  return nodesIn(fn).every((node) => {
    const [name] = scopes.variableOf(node)?.identifiers ?? [];
    const isOuter = name !== undefined && (name.range[0] < fn.start || name.range[0] >= fn.end);
    return !isOuter && !isOneOf(node, 'ThisExpression', 'Super');
  });
}

/** Any two of the signs are enough, since each alone is common in functions that stay where they are. */
export function findPortableFunctions(modules: Module[], graph: FlowGraph): Set<Node> {
  const functions = modules.flatMap((module) =>
    module.file.nodes.filter(isImplementation).map((node) => ({ module, node })),
  );
  const slots = functions.map(({ node }) => graph.slot(node));
  const stringified = leadingTo([graph.stringified], graph.follow(slots, 'sure'));
  const withTags = new Set(modules.filter(({ code }) => code.includes('@unchecked')));
  const portable = functions.filter(({ module, node }) => {
    const isStringified = stringified.has(graph.slot(node));
    const isTagged = withTags.has(module) && isTaggedUnchecked(node, module);
    return (isStringified && isTagged) || ((isStringified || isTagged) && isSelfContained(node, module));
  });
  return new Set(portable.map(({ node }) => node));
}
