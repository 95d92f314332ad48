// The code files of a package, and which of them import which.
import { installedFolderOf, isUnder } from '../../modules/files.js';
import { loadedSpecifiers, usedSpecifiers } from '../../modules/imports.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute } from '../../source/collections.js';
import { isTypeScriptFile } from '../../source/parse.js';
import { componentsOf } from '../../source/strongly-connected.js';
import { loadModule, type Module } from '../declarations/module.js';

export class PackageFiles {
  /** Each file that was asked for. One that cannot be read or parsed has no module. */
  readonly modules = new Map<string, Module | undefined>();
  /** The files that a file imports as it loads. */
  readonly importsLoadedBy = this.#importReader(loadedSpecifiers);
  /** The files that a file imports, as it loads or later. */
  readonly importsUsedBy = this.#importReader(usedSpecifiers);

  /** No file outside `folder` is read, since it would get no checks. */
  constructor(
    readonly folder: string,
    readonly project: Project,
  ) {}

  moduleAt(path: string): Module | undefined {
    return getOrCompute(this.modules, path, () => loadModule(path, this.project));
  }

  resolve(importer: string, specifier: string): string[] {
    const isOwn = (file: string): boolean =>
      isUnder(file, this.folder) && installedFolderOf(file) === installedFolderOf(importer);
    const files = this.project.resolveCode(importer, specifier).filter(isOwn);
    // A compiler may have left its output beside its source.
    const sameLanguage = files.filter((file) => isTypeScriptFile(file) === isTypeScriptFile(importer));
    return sameLanguage.length > 0 ? sameLanguage : files;
  }

  /** These files, and all that they load. */
  loadedBy(paths: string[]): string[] {
    return componentsOf(paths, this.importsLoadedBy).flat();
  }

  /** These files, and all that they may load, at once or later. */
  usedBy(paths: string[]): string[] {
    const files = new Set(paths);
    for (const path of files) for (const file of this.importsUsedBy(path)) files.add(file);
    return [...files];
  }

  #importReader(specifiersIn: typeof usedSpecifiers): (path: string) => string[] {
    const known = new Map<string, string[]>();
    return (path) =>
      getOrCompute(known, path, () => {
        const module = this.moduleAt(path);
        return module ? specifiersIn(module.file).flatMap((specifier) => this.resolve(path, specifier)) : [];
      });
  }
}
