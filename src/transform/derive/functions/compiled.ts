// Finds the functions of a TypeScript file again in what a compiler made of it.
import { groupBy } from '../../source/maps.js';
import type { SourceFile } from '../../source/source-file.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { type Callable, callablesIn, isAccessor, isSetter } from './find-functions.js';
import { functionName } from './function-name.js';

/** A compiler keeps these, though it may move a function to another owner, as it does a class's field. */
function keyOf(fn: Callable): string {
  // A compiler chooses the name of an accessor's parameter.
  const parameters =
    isAccessor(fn) || isSetter(fn) ?
      []
    : declaredParameters(fn).map(({ name, target }) => name ?? target.type);
  return `${functionName(fn).split('.').at(-1)} ${isSetter(fn)} ${parameters.join()}`;
}

const group = (file: SourceFile): Map<string, Callable[]> => groupBy(callablesIn(file), keyOf);

/** A function is left out where there is any doubt which it became. */
export function matchCompiled(written: SourceFile, compiled: SourceFile): Map<Callable, Callable> {
  const candidates = group(compiled);
  const pairs = new Map<Callable, Callable>();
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
