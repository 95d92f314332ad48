// Derives the checks of each file as a running program loads it: for `register`, and for Jest.
import { createRequire } from 'node:module';
import { basename, dirname, sep } from 'node:path';
import { derive } from '../derive/derive.js';
import type { DeriveSettings } from '../derive/settings.js';
import { canonicalPath, isInstalled, statOf } from '../modules/files.js';
import { NO_LOOKUPS } from '../modules/lookups.js';
import { Project } from '../modules/project.js';
import type { ResolvedDeriveOptions } from '../options/options.js';
import type { SourceMap } from '../source/source-map.js';
import type { RewriteResult } from '../options/results.js';
import { lazily } from '../source/lazily.js';
import { isInvalidSource, SOURCE_FILE } from '../source/parse.js';
import { pathAsUrl } from '../source/source-maps.js';
import { type Audit, auditSettings, isAudited } from '../audit/audited-process.js';
import { DerivedCache } from './cache/derived-cache.js';
import { findOriginalSource, isOriginalSource } from '../rewrite/original-source.js';
import { findLinkedMap } from '../rewrite/stored-map.js';

export interface DerivedFile extends Pick<
  RewriteResult,
  'hasChecks' | 'parameters' | 'spans' | 'doesNotParse' | 'hasLostFunctions'
> {
  /** `undefined` where nothing changed. The sources of the map are relative to the file. */
  output?: { code: string; map: SourceMap };
}

/** How long the files that have been read are taken to be unchanged. */
const REFRESH_INTERVAL_MS = 2000;

/** This package's folder, whose files get no checks. It lies outside `node_modules` if the package is linked. */
const ownFolder = lazily(() => dirname(createRequire(import.meta.url).resolve('./index.cjs')) + sep);

export class LoadTimeDeriver {
  readonly settings: DeriveSettings;
  readonly #cache = lazily(() => new DerivedCache<DerivedFile>(this.settings));
  readonly #loaded = new Set<string>();
  #refreshTime = Date.now();

  constructor(
    options: ResolvedDeriveOptions,
    root: string,
    readonly audit: Audit | undefined,
  ) {
    const project = new Project({ isRunPerFile: true });
    this.settings = { ...options, root, project, isCoverageSafe: true, ...(audit && auditSettings(audit)) };
  }

  isWanted(path: string): boolean {
    const isSource = SOURCE_FILE.test(path) && !isInstalled(path) && !path.startsWith(ownFolder());
    return isSource && (!this.audit || isAudited(path, this.audit));
  }

  /** Only for a file that `isWanted` accepts. */
  derive(code: string, filename: string): DerivedFile {
    const path = canonicalPath(filename);
    this.#refreshBefore(path);
    const file = this.#cache().read(path, code) ?? this.#deriveAnew(code, path);
    this.audit?.journal.addFile(path, file);
    return file;
  }

  /** Drops the cached reads when they may be stale: a program may write its files, or reload them after an edit. */
  #refreshBefore(path: string): void {
    const now = Date.now();
    const isOld = Math.abs(now - this.#refreshTime) > REFRESH_INTERVAL_MS;
    if (isOld || this.#loaded.has(path) || (statOf(path)?.ctimeMs ?? 0) >= this.#refreshTime) {
      this.settings.project.refresh();
      this.#loaded.clear();
      this.#refreshTime = now;
    }
    this.#loaded.add(path);
  }

  #deriveAnew(code: string, path: string): DerivedFile {
    const { settings } = this;
    const linked = lazily(() => findLinkedMap(path, code));
    const originalSource = findOriginalSource(code, path, settings.project);
    let result: RewriteResult;
    try {
      result = derive(code, path, settings, () => linked()?.map, originalSource);
    } catch (error) {
      // Node reports such a file better, or another tool compiles it.
      if (isInvalidSource(error)) return { doesNotParse: true };
      throw error;
    }

    const { map, hasChecks, hasLostFunctions, parameters, spans, lookups = NO_LOOKUPS } = result;
    const file: DerivedFile = { hasChecks, hasLostFunctions, parameters, spans };
    if (map) {
      const own = { sources: [pathAsUrl(basename(path))], sourcesContent: undefined };
      file.output = { code: result.code, map: { ...map, ...(!linked() && own) } };
    }
    // A file that needed no parser is derived faster than it is read from the cache.
    const tookParsing =
      result.lookups || settings.functions === 'public' || !isOriginalSource(code, path, settings.project);
    if (tookParsing) {
      const mapPath = map ? linked()?.path : undefined;
      this.#cache().write(path, code, { ...lookups, files: lookups.files.concat(mapPath ?? []) }, file);
    }
    return file;
  }
}
