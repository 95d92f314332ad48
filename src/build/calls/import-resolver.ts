// Resolves an import to the export of the library that it means, through any modules that re-export it.
import type { Project } from '../modules/project.js';
import { looksLikeAlias } from '../modules/specifiers.js';
import { getOrCompute } from '../source/collections.js';
import {
  CALL_KEY,
  isMiniEntry,
  type KnownName,
  type LibraryNames,
  MAIN_FUNCTION,
  targetAt,
} from './names.js';
import { MAX_PATH_LENGTH, type Origin } from './origins.js';
import { type ReExporters, reExportersOf } from './re-exporters.js';
import { OWN_VALUE, type TracedExport, tracedExportsOf } from './traced-exports.js';

export interface LibraryExport {
  target: string;
  /** True if it comes from the package `typeof-args` itself. A module in `names` may only be compatible with it. */
  isTypeofArgs?: boolean;
  isMini?: boolean;
  /**
   * `guessed`: the default export of a module in `names` that could not be read. `ambiguous`: the import may mean
   * several files, which export different things.
   */
  uncertainty?: 'guessed' | 'ambiguous';
}

/** `undefined` where nothing is known. */
type Resolution = LibraryExport | typeof OWN_VALUE | undefined;

const isLibraryExport = (resolution: Resolution): resolution is LibraryExport =>
  typeof resolution === 'object';

/** Trusts the option `names`, for a module that cannot be shown to re-export the library. */
function resolveByGivenName(
  { target, basis }: KnownName,
  path: string[],
  resolution: Resolution,
): Resolution {
  const keys = path[0] === 'default' ? path.slice(1) : path;
  const isTheModule = keys.length === 0 || keys[0] === CALL_KEY;
  if (resolution === OWN_VALUE && !(isTheModule && basis === 'stated')) return OWN_VALUE;
  const found = targetAt(target, keys);
  if (!found) return undefined;
  const isGuess = isTheModule && target === MAIN_FUNCTION && basis === 'guessed';
  return { target: found, uncertainty: isGuess ? 'guessed' : undefined };
}

/** The imports of one file. */
export class ImportResolver {
  /** The files whose exports a verdict depends on. */
  readonly dependencies = new Set<string>();
  readonly #resolutions = new Map<string, Resolution>();
  readonly #reExporters: ReExporters;

  /** With no `importer`, no import is followed. */
  constructor(
    readonly libraryNames: LibraryNames,
    readonly project: Project,
    readonly importer: string | undefined,
  ) {
    this.#reExporters = reExportersOf(project, libraryNames);
  }

  /** Whether a module is the library and nothing more, so that importing it has no effect. */
  isPackage(specifier: string | undefined): boolean {
    return this.libraryNames.modules.get(specifier ?? '')?.basis === 'package';
  }

  /** Whether anything of the library may come from a module. */
  mayProvide(specifier: string): boolean {
    return this.#reExporters.mayProvide(this.importer, specifier);
  }

  /** Whether it looks like an alias, but is not among the names and leads to no file of the project. */
  readonly isUnresolvedAlias = (specifier: string): boolean =>
    looksLikeAlias(specifier) &&
    !this.libraryNames.modules.has(specifier) &&
    this.project.resolveCode(this.importer, specifier).length === 0;

  libraryExportOf({ specifier, path }: Omit<Origin, 'start'>): LibraryExport | undefined {
    if (specifier === undefined) return this.#libraryExportOfGlobal(path);
    const key = JSON.stringify([specifier, path]);
    const find = (): Resolution => this.#find(this.importer, specifier, path, new Map());
    const resolution = getOrCompute(this.#resolutions, key, find);
    return isLibraryExport(resolution) ? resolution : undefined;
  }

  #libraryExportOfGlobal(path: string[]): LibraryExport | undefined {
    for (let length = path.length; length > 0; length--) {
      const known = this.libraryNames.globals.get(path.slice(0, length).join('.'));
      if (!known) continue;
      const target = targetAt(known.target, path.slice(length));
      return target ? { target } : undefined;
    }
    return undefined;
  }

  /** `seen` holds the lookups that this search has made, which stops it in circular re-exports. */
  #find(
    importer: string | undefined,
    specifier: string,
    path: string[],
    seen: Map<string, Resolution>,
  ): Resolution {
    const named = this.libraryNames.modules.get(specifier);
    if (named?.basis === 'package') {
      const target = targetAt(named.target, path[0] === 'default' ? path.slice(1) : path);
      const isMini = isMiniEntry(specifier);
      if (!target || (isMini && target !== MAIN_FUNCTION)) return undefined;
      return { target, isTypeofArgs: specifier.startsWith('typeof-args'), isMini };
    }

    const files = this.project.resolveCode(importer, specifier);
    const resolutions = files.map((file) =>
      named || this.#reExporters.mayReExport(file) ? this.#findIn(file, path, seen) : undefined,
    );
    const libraryExport = resolutions.find(isLibraryExport);
    if (!libraryExport) return named ? resolveByGivenName(named, path, resolutions[0]) : resolutions[0];
    const isAgreed = resolutions.every(
      (resolution) => isLibraryExport(resolution) && resolution.target === libraryExport.target,
    );
    return isAgreed ? libraryExport : { ...libraryExport, uncertainty: 'ambiguous' };
  }

  #findIn(file: string, path: string[], seen: Map<string, Resolution>): Resolution {
    if (path.length > MAX_PATH_LENGTH) return undefined;
    const key = JSON.stringify([file, path]);
    return getOrCompute(seen, key, () => {
      seen.set(key, undefined);
      this.dependencies.add(file);
      return this.#findExport(file, path, seen);
    });
  }

  #findExport(file: string, path: string[], seen: Map<string, Resolution>): Resolution {
    const { named, moduleValue, isCommonJs } = tracedExportsOf(file, this.project);
    const follow = (exported: TracedExport, keys: string[]): Resolution =>
      exported === OWN_VALUE ? OWN_VALUE : (
        this.#find(file, exported.specifier, [...exported.path, ...keys], seen)
      );

    const [key, ...rest] = path;
    if (named.has(key)) return follow(named.get(key)!, rest);
    if (key === 'default') return isCommonJs ? this.#findExport(file, rest, seen) : undefined;
    if (moduleValue) {
      return moduleValue === OWN_VALUE && path.length > 0 ? undefined : follow(moduleValue, path);
    }
    if (path.length === 0) return undefined;
    for (const origin of this.#reExporters.starExportsOf(file)) {
      const resolution = follow(origin, path);
      if (resolution) return resolution;
    }
    return undefined;
  }
}
