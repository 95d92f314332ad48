// Derives the checks of each file as a running program loads it: for `register`, and for Jest.
import { createRequire } from 'node:module';
import { basename, dirname, sep } from 'node:path';
import { derive } from '../derive/derive.js';
import type { DeriveSettings } from '../derive/settings.js';
import { canonicalPath, isInstalled, statOf } from '../modules/files.js';
import { NO_LOOKUPS } from '../modules/lookups.js';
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

/** What has been read of the project is trusted for so long. */
const REFRESH_INTERVAL_MS = 2000;

const ownFolder = lazily(() => dirname(createRequire(import.meta.url).resolve('./index.cjs')) + sep);

export class LoadTimeDeriver {
  readonly settings: DeriveSettings;
  readonly #cache: () => DerivedCache<DerivedFile>;
  readonly #loaded = new Set<string>();
  #refreshTime = Date.now();

  constructor(
    settings: DeriveSettings,
    readonly audit: Audit | undefined,
  ) {
    this.settings = { ...settings, isCoverageSafe: true, ...(audit && auditSettings(audit)) };
    this.#cache = lazily(() => new DerivedCache(this.settings));
  }

  isWanted(path: string): boolean {
    const isOwn = SOURCE_FILE.test(path) && !isInstalled(path) && !path.startsWith(ownFolder());
    return isOwn && (!this.audit || isAudited(path, this.audit));
  }

  /** For a file that is wanted. */
  derive(code: string, filename: string): DerivedFile {
    const path = canonicalPath(filename);
    this.#refreshBefore(path);
    const file = this.#cache().read(path, code) ?? this.#deriveAnew(code, path);
    this.audit?.journal.addFile(path, file);
    return file;
  }

  /** A program may write its files, or load them again after an edit. */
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
    let result: RewriteResult;
    try {
      result = derive(
        code,
        path,
        settings,
        () => linked()?.map,
        findOriginalSource(code, path, settings.project),
      );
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
    const tookParsing =
      result.lookups || settings.functions === 'public' || !isOriginalSource(code, path, settings.project);
    if (tookParsing) {
      const mapPath = map ? linked()?.path : undefined;
      this.#cache().write(path, code, { ...lookups, files: lookups.files.concat(mapPath ?? []) }, file);
    }
    return file;
  }
}
