// The values that a package makes and its users hand back, which may contradict its own types.
import { keyName, type Node } from '../../source/syntax.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import type { PublicFile } from './package-api.js';

export interface PackageTraits {
  /** Whether it calls `new String(…)`, as a way to tag a text. Its checks then take such an object for a string. */
  boxesStrings: boolean;
  hasOwnValues: boolean;
}

/** The object literals that a file exports as a whole. */
export function ownValuesIn(path: string, evaluator: PackageEvaluator): Node[] {
  evaluator.loadEntry(path);
  const nodes = new Set(evaluator.moduleAt(path)!.file.nodes);
  return evaluator.valuesOf(path).flatMap(({ literal }) => (literal && nodes.has(literal) ? literal : []));
}

const boxesString = (node: Node): boolean =>
  node.type === 'NewExpression' && keyName(node.callee, false) === 'String';

export const traitsOf = (files: PublicFile[]): PackageTraits => ({
  boxesStrings: files.some(({ module }) => module.file.nodes.some(boxesString)),
  hasOwnValues: files.some(({ ownValues }) => ownValues.length > 0),
});
