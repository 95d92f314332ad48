import type { Library } from '../calls/library.js';
import { type Aliases, insistNames, libraryNamesFor } from '../calls/names.js';
import { type Pass, rewriteCalls } from '../calls/rewrite-calls.js';
import { Project } from '../modules/project.js';
import type { Editor } from '../source/editor.js';
import { createStripper } from './strip.js';

/** Like the remover of insist-types, this pass removes only insist's calls, and leaves imports alone. */
const createPass = (library: Library, editor: Editor): Pass => ({
  targets: ['insist.args', 'insist.ofType'],
  change: createStripper(library, editor).change,
});

/** Removes insist's checks from source. */
export class Remover {
  readonly #names: Record<string, string>;

  constructor(options?: { aliases?: Aliases }) {
    this.#names = insistNames(options?.aliases);
  }

  removeInsist(source: string): string {
    const settings = { createPass, libraryNames: libraryNamesFor(this.#names), project: new Project() };
    return rewriteCalls(source, undefined, settings).code;
  }
}
