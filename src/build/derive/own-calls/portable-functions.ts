// Finds portable code: functions whose source text may be run elsewhere, as in a worker. They get no checks or marks,
// since the helpers would be missing there.
import { nodesIn } from '../../source/parse.js';
import { isClass, isOneOf, isWritten, type Node } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { isAccessor, isImplementation } from '../functions/find-functions.js';
import { isTaggedUnchecked } from '../functions/selection.js';
import { FlowGraph, isProperty, leadingTo } from './flow-graph.js';
import { readFlows } from './read-flows.js';
import { findTexts } from './source-texts.js';
import { ValueReader } from './values.js';

export const RUNS_ELSEWHERE = 'Its source text may be run elsewhere.';

const isCode = (node: Node): boolean => isImplementation(node) || isClass(node) || isAccessor(node);

/** Whether a function uses no variable from the code around it, and no `this` or `super`. */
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
  // Flows through properties do not count here. All properties of one name share a slot, though one object may hold a
  // function there and another a string.
  const direct = new Map([...flow].map(([slot, earlier]) => [slot, isProperty(slot) ? [] : earlier]));
  const sourceTexts = leadingTo([graph.sourceTexts], direct);
  const withTags = new Set(modules.filter(({ code }) => code.includes('@unchecked')));
  const portable = code.filter(({ module, node }, index) => {
    if (sourceTexts.has(slots[index])) return true;
    // Otherwise it takes two of three weaker signs: stringified, tagged `@unchecked`, and self-contained. Each alone is
    // common in ordinary functions.
    const isStringified = stringified.has(slots[index]);
    const isTagged = withTags.has(module) && isImplementation(node) && isTaggedUnchecked(node, module);
    return (isStringified && isTagged) || ((isStringified || isTagged) && isSelfContained(node, module));
  });
  return new Set(portable.flatMap(({ node }) => nodesIn(node)).filter(isCode));
}

/** `findPortableCode` for a single file, which treats all of its imports as other packages. */
export function portableCodeIn(module: Module): Set<Node> {
  const graph = new FlowGraph();
  const values = new ValueReader(graph, module, module.path ?? '', () => 'foreign');
  const texts = findTexts(values);
  // Reading the flows takes most of the time, and they only tell which functions reach a text.
  if (texts.size > 0) readFlows(values, texts);
  return findPortableCode([module], graph);
}
