import type { Imported } from '../modules/imports.js';
import type { ImportRequest } from '../modules/lookups.js';
import type { Project } from '../modules/project.js';
import { specifiersIn } from '../modules/specifiers.js';
import { getOrCompute, idOf } from '../source/collections.js';
import { type LibraryNames, mayMention } from './names.js';
import { reExportedBy, tracedExportsOf } from './traced-exports.js';

/**
 * Tells which files of a project re-export the library. The answers are cached for one run, so that a barrel file with
 * many exports is searched only once.
 */
export class ReExporters {
  readonly #verdicts = new Map<string, boolean>();
  /** The files whose aliased imports are all resolved, including those of the files that they re-export. */
  readonly #filesWithKnownAliases = new Set<string>();
  readonly #starExports = new Map<string, Imported[]>();

  constructor(
    readonly project: Project,
    readonly libraryNames: LibraryNames,
  ) {}

  /** Whether anything of the library may come from a module. */
  mayProvide(importer: string | undefined, specifier: string): boolean {
    if (this.libraryNames.modules.has(specifier)) return true;
    return this.project.resolveCode(importer, specifier).some((file) => this.mayReExport(file));
  }

  /** The targets of a file's `export *` that may provide the library. */
  starExportsOf(file: string): Imported[] {
    return getOrCompute(this.#starExports, file, () =>
      tracedExportsOf(file, this.project).starExports.filter(({ specifier }) =>
        this.mayProvide(file, specifier),
      ),
    );
  }

  /** Whether a chain of re-exports leads from a file to the library. */
  mayReExport(start: string): boolean {
    const reached = new Set([start]);
    for (const file of reached) {
      const known = this.#verdicts.get(file);
      const specifiers = known === undefined ? this.#reExportedSpecifiers(file) : [];
      if (known || specifiers.some((specifier) => this.libraryNames.modules.has(specifier))) {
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

  /** The aliases that the bundler must resolve to follow this source's imports. Resolving them may reveal more. */
  findUnknownAliases(importer: string, code: string): ImportRequest[] {
    const unknown: ImportRequest[] = [];
    const reached = new Set<string>();
    const areKnown = (file: string, text: string): boolean => {
      const specifiers = [...specifiersIn(text)].filter((specifier) =>
        this.project.isUnknownAlias(file, specifier),
      );
      for (const specifier of specifiers) unknown.push({ importer: file, specifier });
      return specifiers.length === 0;
    };
    const addImportsOf = (file: string, specifiers: Iterable<string>): void => {
      const files = [...specifiers].flatMap((specifier) => this.project.resolveCode(file, specifier));
      for (const next of files.filter((each) => !this.#filesWithKnownAliases.has(each))) reached.add(next);
    };

    if (areKnown(importer, code)) addImportsOf(importer, specifiersIn(code));
    for (const file of reached) {
      if (areKnown(file, this.project.textOf(file) ?? '')) {
        addImportsOf(file, this.#reExportedSpecifiers(file));
      }
    }
    if (unknown.length === 0) for (const file of reached) this.#filesWithKnownAliases.add(file);
    return unknown;
  }

  /**
   * The modules that a file re-exports from. It is parsed only if its text may import the library or a project file.
   */
  #reExportedSpecifiers(file: string): string[] {
    const text = this.project.textOf(file) ?? '';
    const mayImport =
      mayMention(text, this.libraryNames) ||
      [...specifiersIn(text)].some((specifier) => this.project.resolveCode(file, specifier).length > 0);
    if (!mayImport || !text.includes('export')) return [];
    return reExportedBy(tracedExportsOf(file, this.project)).map(({ specifier }) => specifier);
  }
}

export const reExportersOf = (project: Project, libraryNames: LibraryNames): ReExporters =>
  project.once(`re-exporters ${idOf(libraryNames)}`, () => new ReExporters(project, libraryNames));
