// Own values are those that a package makes and its users hand back, such as a locale. The kinds that are found here
// pass even if they contradict the package's types.
import { returnedBy } from '../../modules/compiled.js';
import { getOrCompute } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import { asNode } from '../../source/scopes.js';
import { isOneOf, type Node, parentOf } from '../../source/syntax.js';
import { anyKeyOf, isUndefined, memberKey } from '../annotations/literals.js';
import type { Module } from '../declarations/module.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import { isSetter } from '../functions/find-functions.js';
import type { Guard } from '../guards/guard.js';

/** Whether an object literal holds any data, and not just functions. */
const holdsData = (literal: Node): boolean =>
  literal.type === 'ObjectExpression' &&
  literal.properties.some(
    (entry) =>
      entry.type === 'Property' && isOneOf(entry.value, 'Literal', 'ArrayExpression', 'ObjectExpression'),
  );

/** The expressions that give the data which a file exports as a whole. */
export function ownValuesIn({ path, file, exports }: Module, evaluator: PackageEvaluator): Node[] {
  evaluator.loadEntry(path!);
  return evaluator.valuesOf(path!).flatMap(({ literal }) => {
    if (!literal || !holdsData(literal) || !file.nodes.includes(literal)) return [];
    if (literal !== exports.literal) return literal;
    // Node finds the named exports of CommonJS by the text `module.exports = {`, which must stay in one piece.
    return parentOf(literal).type === 'AssignmentExpression' ? parentOf(literal) : [];
  });
}

const isEmpty = (value: Node | null): boolean =>
  value === null || isUndefined(value) || (value.type === 'Literal' && value.raw === 'null');

/** The field that a node declares or assigns, with `null` or with nothing. */
function emptyFieldOf(node: Node): string | undefined {
  if (node.type === 'PropertyDefinition') {
    return isEmpty(node.value) ? anyKeyOf(node.key, node.computed) : undefined;
  }
  const isAssigned = node.type === 'AssignmentExpression' && isEmpty(node.right);
  return isAssigned && node.left.type === 'MemberExpression' ? memberKey(node.left) : undefined;
}

/** The keys of a class or an object whose getters give a variable or a field that may be empty. */
function emptyGettersOf(holder: Node, { scopes }: Module): Set<string | undefined> {
  const nodes = nodesIn(holder);
  const fields = new Set(nodes.flatMap((node) => emptyFieldOf(node) ?? []));
  function mayBeEmpty(value: Node): boolean {
    if (value.type === 'MemberExpression') return fields.has(memberKey(value) ?? '');
    const declaration = asNode(scopes.variableOf(value)?.defs[0]?.node ?? value);
    return declaration.type === 'VariableDeclarator' && isEmpty(declaration.init);
  }
  const keys = nodes.flatMap((node) => {
    const isGetter = (node.type === 'MethodDefinition' || node.type === 'Property') && node.kind === 'get';
    const value = isGetter ? returnedBy(node.value) : undefined;
    return isGetter && value && mayBeEmpty(value) ? anyKeyOf(node.key, node.computed) : [];
  });
  return new Set(keys);
}

const emptyGetters = new WeakMap<Node, Set<string | undefined>>();

/**
 * Whether a function is a setter whose getter may return `null` or `undefined`. The setter must accept those too, since
 * a user may save the value and restore it later.
 */
export function startsEmpty(fn: Node, module: Module): boolean {
  if (!isSetter(fn)) return false;
  const member = parentOf(fn) as Node & { key: Node; computed: boolean };
  const holder = parentOf(member);
  const keys = getOrCompute(emptyGetters, holder, () => emptyGettersOf(holder, module));
  return keys.has(anyKeyOf(member.key, member.computed));
}

/** Lets `null` and `undefined` through a setter for which `startsEmpty` is true. */
export const EMPTY_VALUE: Guard = { index: 0, key: undefined, tests: [{ kind: 'nullish' }] };
