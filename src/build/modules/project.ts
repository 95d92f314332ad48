// The module graph of a run: each file is read and parsed once, and each import is resolved once.
import { dirname, extname, isAbsolute } from 'node:path';
import { isInvalidSource, SOURCE_FILE } from '../source/parse.js';
import { SourceFile } from '../source/source-file.js';
import { canonicalPath, isFile, isInstalled } from './files.js';
import { resolvePackageCode, resolvePackageTypes } from './package-imports.js';
import { resolveRelativeCode, resolveRelativeTypes } from './relative-imports.js';
import { RunCache } from './run-cache.js';
import { isRelative, mayBeAlias } from './specifiers.js';

const importKey = (importer: string, specifier: string): string => `${dirname(importer)}\0${specifier}`;

function tryParse(code: string, filename: string): SourceFile | SyntaxError {
  try {
    return new SourceFile(code, filename);
  } catch (error) {
    if (isInvalidSource(error)) return error;
    throw error;
  }
}

export class Project extends RunCache {
  /** True for a host that starts a run for each file, and so cannot look at all files in each. */
  readonly isRunPerFile: boolean;
  /** The parsed files, cached across runs. An entry is valid while the file's text is unchanged. */
  readonly #loaded = new Map<string, { code: string; parsed: SourceFile | SyntaxError }>();
  /** The files to which a bundler has resolved imports that are not relative. */
  readonly #aliases = new Map<string, string[]>();

  constructor({ isRunPerFile = false } = {}) {
    super();
    this.isRunPerFile = isRunPerFile;
  }

  override refresh(): void {
    super.refresh();
    this.#aliases.clear();
  }

  /** Parses a file that an import leads to, and keeps its tree. Throws for one that does not parse. */
  load(path: string, code: string): SourceFile {
    if (this.#loaded.get(path)?.code !== code) this.#loaded.set(path, { code, parsed: tryParse(code, path) });
    const { parsed } = this.#loaded.get(path)!;
    if (parsed instanceof SourceFile) return parsed;
    throw parsed;
  }

  /** Parses the file that is being transformed. Its source may differ from what is on the disk. */
  parse(path: string | undefined, code: string, filename: string): SourceFile {
    const known = path === undefined ? undefined : this.#loaded.get(path)?.parsed;
    return known instanceof SourceFile && known.code === code ? known : new SourceFile(code, filename);
  }

  /** Lets go of a file's tree. */
  release(path: string): void {
    this.#loaded.delete(path);
  }

  /** The files of the project that an import may run. Installed packages are no part of it. */
  resolveCode(importer: string | undefined, specifier: string): string[] {
    if (importer === undefined) return [];
    const key = importKey(importer, specifier);
    return this.#aliases.get(key) ?? this.once(`code ${key}`, () => this.#findCode(importer, specifier));
  }

  #findCode(importer: string, specifier: string): string[] {
    if (isRelative(specifier)) {
      return resolveRelativeCode(dirname(importer), specifier, this).map(canonicalPath);
    }
    if (!mayBeAlias(importer, specifier)) return [];
    const files = resolvePackageCode(importer, specifier, this).map(canonicalPath);
    return specifier.startsWith('#') ? files : files.filter((file) => !isInstalled(file));
  }

  /** The file that the compiler reads for an import. */
  resolveTypes(importer: string | undefined, specifier: string): string | undefined {
    if (importer === undefined) return undefined;
    return this.once(`types ${importKey(importer, specifier)} ${extname(importer)}`, () => {
      const file =
        isRelative(specifier) ?
          resolveRelativeTypes(importer, specifier, this)
        : resolvePackageTypes(importer, specifier, this);
      return file && canonicalPath(file);
    });
  }

  /** Whether only the bundler can resolve an import, and has not yet been asked. */
  isUnknownAlias(importer: string, specifier: string): boolean {
    const key = importKey(importer, specifier);
    return !this.#aliases.has(key) && this.once(`alias ${key}`, () => mayBeAlias(importer, specifier));
  }

  setAlias(importer: string, specifier: string, path: string | undefined): void {
    const isSource = path !== undefined && SOURCE_FILE.test(path) && isAbsolute(path) && isFile(path);
    const files = isSource ? [canonicalPath(path)].filter((file) => !isInstalled(file)) : [];
    this.#aliases.set(importKey(importer, specifier), files);
  }
}
