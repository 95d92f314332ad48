import { type Aliases, insistNames, libraryNamesFor } from '../calls/names.js';
import { Project } from '../modules/project.js';
import { rewriteCalls } from '../calls/rewrite-calls.js';
import { createStripper } from './strip.js';

/** Removes insist's checks from source. */
export class Remover {
  readonly #names: Record<string, string>;

  constructor(options?: { aliases?: Aliases }) {
    this.#names = insistNames(options?.aliases);
  }

  removeInsist(source: string): string {
    const libraryNames = libraryNamesFor(this.#names);
    const settings = { createPass: createStripper, libraryNames, project: new Project(), insistOnly: true };
    return rewriteCalls(source, undefined, settings).code;
  }
}
