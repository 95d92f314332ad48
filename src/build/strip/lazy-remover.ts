// `/insist` loads the build step on first use, so that a program which only checks never loads or bundles it. The
// `require` uses the package's name and not a relative path, so that it also works from a bundle.
import { createRequire } from 'node:module';
import type { Aliases } from '../calls/names.js';
import type * as loaded from './remover.js';

/**
 * Removes insist's checks from source. The parser is loaded on first use.
 * @example new insist.Remover().removeInsist(source)
 */
export class Remover {
  readonly #remover: loaded.Remover;

  constructor(options?: { aliases?: Aliases }) {
    const buildStep = createRequire(import.meta.url)('typeof-args/dist/remover.cjs') as typeof loaded;
    this.#remover = new buildStep.Remover(options);
  }

  removeInsist(source: string): string {
    return this.#remover.removeInsist(source);
  }
}
