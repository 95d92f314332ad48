// The module graph of a run: each file is read and parsed once, and each import is resolved once.
import { readFileSync } from 'node:fs';
import { dirname, extname, isAbsolute } from 'node:path';
import { getOrCompute } from '../source/collections.js';
import { SOURCE_FILE } from '../source/parse.js';
import { isMissingPeer } from '../source/peers.js';
import { SourceFile } from '../source/source-file.js';
import { canonicalPath, isFile, isInstalled, statOf } from './files.js';
import { resolvePackageCode, resolvePackageTypes } from './package-imports.js';
import { resolveRelativeCode, resolveRelativeTypes } from './relative-imports.js';
import { isRelative, mayBeAlias } from './specifiers.js';

const importKey = (importer: string, specifier: string): string => `${dirname(importer)}\0${specifier}`;

/** A parse of some text, or why it failed. */
type ParseOutcome = { code: string } & ({ file: SourceFile } | { error: unknown });

function tryParse(code: string, filename: string): ParseOutcome {
  try {
    return { code, file: new SourceFile(code, filename) };
  } catch (error) {
    if (isMissingPeer(error)) throw error;
    return { code, error };
  }
}

function fileOf(outcome: ParseOutcome): SourceFile {
  if ('error' in outcome) throw outcome.error;
  return outcome.file;
}

/** To read a FIFO or a device may take for ever. */
function readText(path: string): string | undefined {
  try {
    return isFile(path) ? readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

export class Project {
  readonly isRunPerFile: boolean;
  /** These outlast a run, and count while a file's text is the same. */
  readonly #loaded = new Map<string, ParseOutcome>();
  readonly #texts = new Map<string, string | undefined>();
  /** What a bundler has said of imports that are not relative. */
  readonly #aliases = new Map<string, string[]>();
  readonly #results = new Map<string, unknown>();

  /**
   * `isRunPerFile` is for an integration that starts a run for each file, and so cannot look at all files in
   * each.
   */
  constructor({ isRunPerFile = false } = {}) {
    this.isRunPerFile = isRunPerFile;
  }

  /** Starts a new run, before which any file may have changed. */
  refresh(): void {
    for (const cache of [this.#texts, this.#aliases, this.#results]) cache.clear();
  }

  /** For what is read from the disk: it is computed once in a run. */
  once<Result>(key: string, compute: () => Result): Result {
    return getOrCompute(this.#results, key, compute) as Result;
  }

  textOf(path: string): string | undefined {
    return getOrCompute(this.#texts, path, () => readText(path));
  }

  /** Parses a file that an import leads to, and keeps its tree. Throws for one that does not parse. */
  load(path: string, code: string): SourceFile {
    if (this.#loaded.get(path)?.code !== code) this.#loaded.set(path, tryParse(code, path));
    return fileOf(this.#loaded.get(path)!);
  }

  /** Parses the file that is being transformed. Its source may differ from what is on the disk. */
  parse(path: string | undefined, code: string, filename: string): SourceFile {
    const known = path === undefined ? undefined : this.#loaded.get(path);
    return known?.code === code && 'file' in known ? known.file : new SourceFile(code, filename);
  }

  /** Lets go of a file's tree. */
  release(path: string): void {
    this.#loaded.delete(path);
  }

  /** The files of the project that an import may run. Installed packages are no part of it. */
  resolveCode(importer: string | undefined, specifier: string): string[] {
    if (importer === undefined) return [];
    const key = importKey(importer, specifier);
    return (
      this.#aliases.get(key) ??
      this.once(`code ${key}`, () => {
        if (isRelative(specifier)) {
          return resolveRelativeCode(dirname(importer), specifier).map(canonicalPath);
        }
        if (!mayBeAlias(importer, specifier)) return [];
        const files = resolvePackageCode(importer, specifier, this).map(canonicalPath);
        return specifier.startsWith('#') ? files : files.filter((file) => !isInstalled(file));
      })
    );
  }

  /** The file that the compiler reads for an import. */
  resolveTypes(importer: string | undefined, specifier: string): string | undefined {
    if (importer === undefined) return undefined;
    return this.once(`types ${importKey(importer, specifier)} ${extname(importer)}`, () => {
      const file =
        isRelative(specifier) ?
          resolveRelativeTypes(dirname(importer), specifier, this)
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
    const isSource =
      path !== undefined && SOURCE_FILE.test(path) && isAbsolute(path) && statOf(path) !== undefined;
    const files = isSource ? [canonicalPath(path)] : [];
    this.#aliases.set(
      importKey(importer, specifier),
      files.filter((file) => !isInstalled(file)),
    );
  }
}
