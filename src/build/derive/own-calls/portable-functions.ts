// The functions whose source text may be run elsewhere, as in a worker, where the helpers of checks and marks are not.
import { nodesIn } from '../../source/parse.js';
import { isOneOf, isWritten, type Node } from '../../source/syntax.js';
import { isClass } from '../declarations/classes.js';
import type { Module } from '../declarations/module.js';
import { isAccessor, isImplementation } from '../functions/find-functions.js';
import { isTaggedUnchecked } from '../functions/selection.js';
import { FlowGraph, isProperty, leadingTo } from './flow-graph.js';
import { readFlows } from './read-flows.js';
import { ValueReader } from './values.js';

export const RUNS_ELSEWHERE = 'Its source text may be run elsewhere.';

const isCode = (node: Node): boolean => isImplementation(node) || isClass(node) || isAccessor(node);

/** Whether it needs no value of the code around it, nor an object to be called on. */
function isSelfContained(fn: Node, { scopes }: Module): boolean {
  return nodesIn(fn).every((node) => {
    const [name] = scopes.variableOf(node)?.identifiers ?? [];
    const isOuter = name !== undefined && (name.range[0] < fn.start || name.range[0] >= fn.end);
    return isOuter ? !scopes.isRead(node) && !isWritten(node) : !isOneOf(node, 'ThisExpression', 'Super');
  });
}

/** The functions and classes whose text may be run, with those inside them. */
export function findPortableCode(modules: Module[], graph: FlowGraph): Set<Node> {
  const code = modules.flatMap((module) =>
    module.file.nodes.filter(isCode).map((node) => ({ module, node })),
  );
  const slots = code.map(({ node }) => graph.slot(node));
  const flow = graph.follow(slots, 'sure');
  const stringified = leadingTo([graph.stringified], flow);
  // A property is told by its name alone, and may hold a function in one object and a string in another.
  const direct = new Map([...flow].map(([slot, earlier]) => [slot, isProperty(slot) ? [] : earlier]));
  const sourceTexts = leadingTo([graph.sourceTexts], direct);
  const withTags = new Set(modules.filter(({ code }) => code.includes('@unchecked')));
  const portable = code.filter(({ module, node }, index) => {
    if (sourceTexts.has(slots[index])) return true;
    // Any two of these weaker signs are enough. Each alone is common in functions that stay where they are.
    const isStringified = stringified.has(slots[index]);
    const isTagged = withTags.has(module) && isImplementation(node) && isTaggedUnchecked(node, module);
    return (isStringified && isTagged) || ((isStringified || isTagged) && isSelfContained(node, module));
  });
  return new Set(portable.flatMap(({ node }) => nodesIn(node)).filter(isCode));
}

/** The same, as far as one file shows it. */
export function portableCodeIn(module: Module): Set<Node> {
  const graph = new FlowGraph();
  readFlows(new ValueReader(graph, module, module.path ?? '', () => 'foreign'));
  return findPortableCode([module], graph);
}
