// The files that a run of the build step meets. Each is read and parsed once.
import { readFileSync } from 'node:fs';
import { dirname, isAbsolute } from 'node:path';
import { remember } from '../source/maps.js';
import { SOURCE_FILE } from '../source/parse.js';
import { isMissingPeer } from '../source/peers.js';
import { SourceFile } from '../source/source-file.js';
import { isInstalled, mayBeAlias } from './aliases.js';
import { readCommonJsExports } from './commonjs-exports.js';
import { type Exports, forwardedBy, noExports, readModuleExports } from './exports.js';
import { Forwarders } from './forwarders.js';
import type { Vocabulary } from './names.js';
import { Origins } from './origins.js';
import { canonicalPath, isRelative, resolveRelative, statOf } from './relative-imports.js';

export function readExports(origins: Origins): Exports {
  const isModule = origins.file.program.body.some(({ type }) => type.startsWith('Export'));
  const found = (isModule ? undefined : readCommonJsExports(origins)) ?? readModuleExports(origins);
  const forwarded = new Set(forwardedBy(found).map(({ specifier }) => specifier));
  if (forwarded.size === 0) return found;
  const isPatched =
    origins.file.hasEval || origins.findPatched().some(({ specifier }) => forwarded.has(specifier));
  return isPatched ? noExports() : found;
}

const importKey = (importer: string, specifier: string): string => `${dirname(importer)}\0${specifier}`;

/** A parse, or why it failed. */
type Attempt = { file: SourceFile } | { error: unknown };

function tryParse(code: string, filename: string): Attempt {
  try {
    return { file: new SourceFile(code, filename) };
  } catch (error) {
    if (isMissingPeer(error)) throw error;
    return { error };
  }
}

export class Project {
  /** These outlast a run, and count while a file's text is the same. */
  readonly #exports = new Map<string, { text: string; exports: Exports }>();
  readonly #texts = new Map<string, string | undefined>();
  readonly #resolved = new Map<string, string[]>();
  /** Files that were parsed for their exports, and whose own turn is still to come. */
  readonly #waiting = new Map<string, Attempt>();
  readonly #done = new Set<string>();
  readonly #forwarders = new Map<Vocabulary, Forwarders>();
  readonly #results = new Map<string, unknown>();

  /** Starts a new run, before which any file may have changed. */
  refresh(): void {
    const caches = [this.#texts, this.#resolved, this.#waiting, this.#done, this.#forwarders, this.#results];
    for (const cache of caches) cache.clear();
  }

  /** For what is read from the disk: it is computed once in a run. */
  once<Result>(key: string, compute: () => Result): Result {
    return remember(this.#results, key, compute) as Result;
  }

  forwardersOf(vocabulary: Vocabulary): Forwarders {
    const forwarders = this.#forwarders.get(vocabulary) ?? new Forwarders(this, vocabulary);
    this.#forwarders.set(vocabulary, forwarders);
    return forwarders;
  }

  /** The files that an import may mean. One that is not relative means none, until a bundler has been asked. */
  resolve(importer: string | undefined, specifier: string): string[] {
    if (importer === undefined) return [];
    const key = importKey(importer, specifier);
    if (!this.#resolved.has(key) && isRelative(specifier)) {
      this.#resolved.set(key, resolveRelative(dirname(importer), specifier).map(canonicalPath));
    }
    return this.#resolved.get(key) ?? [];
  }

  /** Whether only a bundler can tell what an import means, and has not yet. */
  isUnknownAlias(importer: string, specifier: string): boolean {
    const key = importKey(importer, specifier);
    if (this.#resolved.has(key) || isRelative(specifier)) return false;
    if (mayBeAlias(importer, specifier)) return true;
    this.#resolved.set(key, []);
    return false;
  }

  learnAlias(importer: string, specifier: string, path: string | undefined): void {
    const isSource =
      path !== undefined && SOURCE_FILE.test(path) && isAbsolute(path) && statOf(path) !== undefined;
    const files = isSource ? [canonicalPath(path)] : [];
    this.#resolved.set(
      importKey(importer, specifier),
      files.filter((file) => !isInstalled(file)),
    );
  }

  textOf(path: string): string | undefined {
    if (!this.#texts.has(path)) {
      try {
        this.#texts.set(path, readFileSync(path, 'utf8'));
      } catch {
        this.#texts.set(path, undefined);
      }
    }
    return this.#texts.get(path);
  }

  /** A file that cannot be read or parsed has none. Its own turn reports that. */
  exportsOf(path: string): Exports {
    const text = this.textOf(path);
    if (text === undefined) return noExports();
    const known = this.#exports.get(path);
    if (known?.text === text) return known.exports;

    const attempt = tryParse(text, path);
    if (!this.#done.has(path)) this.#waiting.set(path, attempt);
    return this.#learn(path, text, attempt);
  }

  /** Parses the source of a file whose turn it is. It may differ from what is on the disk. */
  parse(path: string | undefined, code: string, filename: string): SourceFile {
    if (path === undefined) return new SourceFile(code, filename);
    const isOnDisk = this.textOf(path) === code;
    const attempt = (isOnDisk ? this.#waiting.get(path) : undefined) ?? tryParse(code, filename);
    if (isOnDisk && this.#exports.get(path)?.text !== code) this.#learn(path, code, attempt);
    if ('error' in attempt) throw attempt.error;
    return attempt.file;
  }

  /** Lets go of the syntax tree of a file that has had its turn. */
  finish(path: string): void {
    this.#waiting.delete(path);
    this.#done.add(path);
  }

  #learn(path: string, text: string, attempt: Attempt): Exports {
    let exports = noExports();
    try {
      if ('file' in attempt) exports = readExports(new Origins(attempt.file));
    } catch (error) {
      // The analysis of scopes runs out of stack on an expression that is thousands of levels deep.
      if (!(error instanceof RangeError)) throw error;
    }
    this.#exports.set(path, { text, exports });
    return exports;
  }
}
