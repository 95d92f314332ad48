// A session holds a plugin's state and logic, whatever its bundler. Each adapter only connects a bundler's hooks to it.
// The adapters use no wrapper library, since they need what one would hide: the order of loaders, the source map that a
// loader is handed, and the files that another plugin loaded.
import { type Audit, auditSettings, isAudited } from '../audit/audited-process.js';
import { type LibraryNames, libraryNamesFor } from '../calls/names.js';
import { reExportersOf } from '../calls/re-exporters.js';
import { canonicalPath } from '../modules/files.js';
import { missingFilesOf } from '../modules/lookups.js';
import { Project } from '../modules/project.js';
import { type FindMap, type RewriteResult, type SharedModule, unchangedResult } from '../options/results.js';
import { importsLibrary } from '../rewrite/components.js';
import { type Fingerprint, takeFingerprint } from '../rewrite/fingerprint.js';
import { AS_OPTIONS, type SeenFile, warningIfNothingChecked } from '../rewrite/nothing-checked.js';
import { rewrite, type Settings } from '../rewrite/rewrite.js';
import { isInvalidSource, SOURCE_FILE } from '../source/parse.js';
import { isExcluded, type ResolvedPluginOptions } from './options.js';

/** What the bundler's own configuration says. */
export type BundlerSettings = Pick<Settings, 'root' | 'inputs'>;

/** One module of a bundle, which other plugins or loaders may have compiled already. */
export interface BundledModule extends Pick<Settings, 'specifierFor'> {
  code: string;
  filename: string;
  findMap?: FindMap;
  /** The source that still has the types, where `code` has lost them. */
  originalSource?: string;
  /** Set for a bundler that caches a module by its own text, and so would miss a changed type in another file. */
  needsFingerprint?: boolean;
}

/** The bundler's own answer to what an import means. */
export type ResolveImport = (specifier: string, importer: string) => Promise<string | false | undefined>;

/** What a session must know of a module. It is plain data, so that a bundler's cache can keep it. */
export interface ModuleRecord extends SeenFile {
  sharedModules: SharedModule[];
  fingerprint?: Fingerprint;
}

export interface RewrittenModule extends RewriteResult {
  /** The files that are not there, and would change the result if they were. */
  missingFiles: string[];
  record: ModuleRecord;
}

/** A module that does not parse may be in a dialect or a language that another plugin reads. */
function rewriteIfItParses(module: BundledModule, settings: Settings): RewriteResult {
  const { code, filename, findMap, originalSource, specifierFor } = module;
  try {
    return rewrite(code, filename, { ...settings, specifierFor }, findMap, originalSource);
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    if (settings.mode === 'derive') {
      const { line, column } = error;
      const reason = 'The file does not parse, and gets no checks.';
      return { ...unchangedResult(code, [{ line, column, reason }]), doesNotParse: true };
    }
    if (SOURCE_FILE.test(filename)) throw error;
    const reason = 'The file imports checks, and no plugin has compiled it to JavaScript.';
    const isMissed = settings.mode === 'strip' && importsLibrary(code, filename, settings);
    return unchangedResult(code, isMissed ? [{ line: 1, column: 1, reason }] : []);
  }
}

export class Session {
  readonly project = new Project();
  readonly isDeriving: boolean;
  /** The record of each module, by path. These last across builds, since a rebuild transforms only some modules. */
  readonly records = new Map<string, ModuleRecord>();
  /** Set while Vite's development server runs, as it does under Vitest. */
  server: { audit: Audit | undefined } | undefined;
  readonly #libraryNames: LibraryNames;

  constructor(
    readonly options: ResolvedPluginOptions,
    public bundler: BundlerSettings = {},
    /** The source of each shared module, by its name. */
    readonly sharedSources = new Map<string, string>(),
  ) {
    this.isDeriving = options.mode === 'derive';
    this.#libraryNames = libraryNamesFor(options.names ?? []);
  }

  get settings(): Settings {
    const { options, bundler, project, server } = this;
    return {
      ...options,
      ...bundler,
      project,
      libraryNames: this.#libraryNames,
      isCoverageSafe: server !== undefined,
      ...(server?.audit && auditSettings(server.audit)),
    };
  }

  /** `id` is a path, and may end in a query. */
  isWanted(id: string): boolean {
    const audit = this.server?.audit;
    return !isExcluded(id, this.options) && (!audit || isAudited(canonicalPath(id.split('?')[0]), audit));
  }

  /** Asks the bundler about each alias through which the library may come, and then rewrites the module. */
  async transform(module: BundledModule, resolveImport: ResolveImport): Promise<RewrittenModule> {
    if (this.isDeriving) return this.rewrite(module);
    const reExporters = reExportersOf(this.project, this.#libraryNames);
    const aliases = reExporters.findUnknownAliases(canonicalPath(module.filename), module.code);
    if (aliases.length === 0) return this.rewrite(module);

    const resolutions = aliases.map(async ({ importer, specifier }) => {
      // An error is ignored: the text may only look like an import, and the bundler reports a real one itself.
      const path = await resolveImport(specifier, importer).catch(() => undefined);
      this.project.setAlias(importer, specifier, path || undefined);
    });
    await Promise.all(resolutions);
    // The files behind these aliases may have aliases of their own.
    return this.transform(module, resolveImport);
  }

  /** Rewrites a module with no help from the bundler. */
  rewrite(module: BundledModule): RewrittenModule {
    const { settings } = this;
    const result = rewriteIfItParses(module, settings);
    const { hasChecks = false, sharedModules = [], lookups } = result;
    const record: ModuleRecord = { path: module.filename, hasChecks, sharedModules };
    if (module.needsFingerprint && lookups) {
      record.fingerprint = takeFingerprint(canonicalPath(module.filename), lookups, settings);
    }
    this.remember(record);
    this.server?.audit?.journal.addFile(canonicalPath(module.filename), result);
    return { ...result, missingFiles: missingFilesOf(lookups, this.project), record };
  }

  /** An adapter calls this for a module that comes from the bundler's cache, and so is not rewritten again. */
  remember(record: ModuleRecord): void {
    this.records.set(record.path, record);
    for (const { name, source } of record.sharedModules) this.sharedSources.set(name, source);
  }

  sharedSourceOf(name: string): string {
    const source = this.sharedSources.get(name);
    if (source !== undefined) return source;
    throw new Error(`No file of this build made the check "${name}". Delete the bundler's cache.`);
  }

  /** What to say at the end of a build, if anything. An audit has its own report. */
  finalWarning(): string | undefined {
    if (!this.isDeriving || this.server?.audit) return undefined;
    return warningIfNothingChecked([...this.records.values()], this.settings, AS_OPTIONS);
  }
}
