import { type Aliases, insistNames } from '../calls/names.js';
import { rewrite } from '../rewrite.js';

/**
 * Removes insist's checks from source. The parser is loaded on first use.
 * @example new insist.Remover().removeInsist(source)
 */
export class Remover {
  readonly #names: Record<string, string>;

  constructor(options?: { aliases?: Aliases }) {
    this.#names = insistNames(options?.aliases);
  }

  removeInsist(source: string): string {
    return rewrite(source, { mode: 'strip', names: this.#names }, { insistOnly: true }).code;
  }
}
