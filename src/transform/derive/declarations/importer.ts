// Reads the other files that one file's types come from.
import type { CompilerConfig } from '../../modules/compiler-config.js';
import { canonicalPath, installedFolderOf, isUnder } from '../../modules/files.js';
import type { Project } from '../../modules/project.js';
import { remember } from '../../source/maps.js';
import { type AmbientFiles, ambientFilesOf } from './ambient-files.js';
import { loadModule, type Module } from './module.js';

export class Importer {
  readonly dependencies = new Set<string>();
  readonly #loaded = new Map<string, Module | undefined>();
  readonly #ambient = new Map<string, Module[]>();

  /** `current` is the file that is being changed. It may differ from what is on the disk. */
  constructor(
    readonly project: Project,
    readonly current: Module,
    readonly config: CompilerConfig,
  ) {}

  /** `undefined` for a file that cannot be read or does not parse. */
  load(path: string): Module | undefined {
    if (path === this.current.path) return this.current;
    this.dependencies.add(path);
    return remember(this.#loaded, path, () => loadModule(path, this.project));
  }

  /** Whether it is a file of another package, which is installed. */
  isForeign({ path }: Module): boolean {
    const folder = path && installedFolderOf(path);
    return folder !== undefined && !isUnder(this.current.path ?? '', folder);
  }

  get ambientFiles(): AmbientFiles {
    return ambientFilesOf(this.config, this.project);
  }

  /** The modules that may declare a name as a global, or add to it in another module. */
  ambientModules(name: string): Module[] {
    return remember(this.#ambient, name, () => {
      const paths = [...this.ambientFiles.texts].filter(([, text]) => text.includes(name));
      const modules = paths.flatMap(([path]) => this.load(canonicalPath(path)) ?? []);
      return [...new Set([this.current, ...modules])];
    });
  }
}
