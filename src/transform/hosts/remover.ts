import { type Aliases, insistNames, vocabularyFor } from '../calls/names.js';
import { Project } from '../calls/project.js';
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
    const vocabulary = vocabularyFor(this.#names);
    return rewrite(source, undefined, { mode: 'strip', vocabulary, project: new Project(), insistOnly: true })
      .code;
  }
}
