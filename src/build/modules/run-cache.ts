// Caches what a run reads from the disk. A run is the time for which files are taken to be unchanged, such as one
// command, one build of a bundler or one call of `transform`.
import { readFileSync } from 'node:fs';
import { getOrCompute } from '../source/collections.js';
import { isFile } from './files.js';

/** To read a FIFO or a device may take for ever. */
function readText(path: string): string | undefined {
  try {
    return isFile(path) ? readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

export class RunCache {
  readonly #results = new Map<string, unknown>();

  /** Starts a new run, before which any file may have changed. */
  refresh(): void {
    this.#results.clear();
  }

  /** Computes a result once in a run. */
  once<Result>(key: string, compute: () => Result): Result {
    return getOrCompute(this.#results, key, compute) as Result;
  }

  textOf(path: string): string | undefined {
    return this.once(`text of ${path}`, () => readText(path));
  }
}
