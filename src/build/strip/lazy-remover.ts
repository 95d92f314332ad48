// The build step is CommonJS, which would stop a program that is bundled as an ES module from loading at all.
// So the ES module of `/insist` loads it on first use, by the package's name, which a bundle can find too.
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
    const insist = createRequire(import.meta.url)('typeof-args/insist') as typeof loaded;
    this.#remover = new insist.Remover(options);
  }

  removeInsist(source: string): string {
    return this.#remover.removeInsist(source);
  }
}
