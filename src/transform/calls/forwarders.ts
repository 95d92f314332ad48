import type { Imported } from '../modules/imports.js';
import type { Project } from '../modules/project.js';
import { specifiersIn } from '../modules/specifiers.js';
import { idOf } from '../source/maps.js';
import { forwardedBy, tracedExportsOf } from './forwarded-exports.js';
import { mayMention, type Vocabulary } from './names.js';

export interface Import {
  importer: string;
  specifier: string;
}

/** Which files of a project pass the library on. It holds for one run, so that an index of many files is searched once. */
export class Forwarders {
  readonly #verdicts = new Map<string, boolean>();
  /** The files whose aliases are all known, as are those of the files that they pass on. */
  readonly #charted = new Set<string>();
  readonly #spreads = new Map<string, Imported[]>();

  constructor(
    readonly project: Project,
    readonly vocabulary: Vocabulary,
  ) {}

  /** Whether anything of the library may come from a module. */
  mayProvide(importer: string | undefined, specifier: string): boolean {
    if (this.vocabulary.modules.has(specifier)) return true;
    return this.project.resolveCode(importer, specifier).some((file) => this.mayForward(file));
  }

  /** Of the modules whose exports a file passes on whole, those that may provide the library. */
  spreadsOf(file: string): Imported[] {
    const spreads =
      this.#spreads.get(file) ??
      tracedExportsOf(file, this.project).spread.filter(({ specifier }) => this.mayProvide(file, specifier));
    this.#spreads.set(file, spreads);
    return spreads;
  }

  /** Whether a chain of re-exports leads from a file to the library. */
  mayForward(start: string): boolean {
    const reached = new Set([start]);
    for (const file of reached) {
      const known = this.#verdicts.get(file);
      const specifiers = known === undefined ? this.#forwardedSpecifiers(file) : [];
      if (known || specifiers.some((specifier) => this.vocabulary.modules.has(specifier))) {
        this.#verdicts.set(start, true);
        return true;
      }
      for (const specifier of specifiers) {
        for (const next of this.project.resolveCode(file, specifier)) reached.add(next);
      }
    }
    for (const file of reached) this.#verdicts.set(file, false);
    return false;
  }

  /** The aliases that must be learned before a source's imports can be followed, as far as they can be seen yet. */
  findUnknownAliases(importer: string, code: string): Import[] {
    const unknown: Import[] = [];
    const reached = new Set<string>();
    const areKnown = (file: string, text: string): boolean => {
      const specifiers = [...specifiersIn(text)].filter((specifier) =>
        this.project.isUnknownAlias(file, specifier),
      );
      for (const specifier of specifiers) unknown.push({ importer: file, specifier });
      return specifiers.length === 0;
    };
    const reach = (file: string, specifiers: Iterable<string>): void => {
      const files = [...specifiers].flatMap((specifier) => this.project.resolveCode(file, specifier));
      for (const next of files.filter((each) => !this.#charted.has(each))) reached.add(next);
    };

    if (areKnown(importer, code)) reach(importer, specifiersIn(code));
    for (const file of reached) {
      if (areKnown(file, this.project.textOf(file) ?? '')) reach(file, this.#forwardedSpecifiers(file));
    }
    if (unknown.length === 0) for (const file of reached) this.#charted.add(file);
    return unknown;
  }

  /** A quick look at the text spares the parser a file that imports nothing of interest. */
  #forwardedSpecifiers(file: string): string[] {
    const text = this.project.textOf(file) ?? '';
    const mayImport =
      mayMention(text, this.vocabulary) ||
      [...specifiersIn(text)].some((specifier) => this.project.resolveCode(file, specifier).length > 0);
    if (!mayImport || !text.includes('export')) return [];
    return forwardedBy(tracedExportsOf(file, this.project)).map(({ specifier }) => specifier);
  }
}

export const forwardersOf = (project: Project, vocabulary: Vocabulary): Forwarders =>
  project.once(`forwarders ${idOf(vocabulary)}`, () => new Forwarders(project, vocabulary));
