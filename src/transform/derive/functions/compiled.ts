// Finds the functions of a TypeScript file again in what a compiler made of it.
import type { SourceFile } from '../../source/source-file.js';
import { parentOf } from '../../source/syntax.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { type FunctionNode, functionsIn } from './find-functions.js';
import { functionName } from './function-name.js';

/** A compiler keeps these, though it may move a function to another owner, as it does a class's field. */
function keyOf(fn: FunctionNode): string {
  const isSetter = (parentOf(fn) as { kind?: string }).kind === 'set';
  const parameters = declaredParameters(fn).map(({ name, target }) => name ?? target.type);
  return `${functionName(fn).split('.').at(-1)} ${isSetter} ${parameters.join()}`;
}

function group(file: SourceFile): Map<string, FunctionNode[]> {
  const groups = new Map<string, FunctionNode[]>();
  for (const fn of functionsIn(file)) {
    const key = keyOf(fn);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(fn);
  }
  return groups;
}

/** A function is left out where there is any doubt which it became. */
export function matchCompiled(written: SourceFile, compiled: SourceFile): Map<FunctionNode, FunctionNode> {
  const candidates = group(compiled);
  const pairs = new Map<FunctionNode, FunctionNode>();
  for (const [key, functions] of group(written)) {
    const others = candidates.get(key) ?? [];
    // Where the key is not enough, the owner's name must be the same too.
    const isInOrder = functions.every(
      (fn, index) => others[index] && functionName(fn) === functionName(others[index]),
    );
    if (others.length !== functions.length || (functions.length > 1 && !isInOrder)) continue;
    functions.forEach((fn, index) => pairs.set(fn, others[index]));
  }
  return pairs;
}
