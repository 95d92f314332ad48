// Reads the other files that one file's types come from.
import type { CompilerConfig } from '../../modules/compiler-config.js';
import { canonicalPath, installedFolderOf, isUnder } from '../../modules/files.js';
import type { ImportRequest, Lookups } from '../../modules/lookups.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute } from '../../source/collections.js';
import type { Node } from '../../source/syntax.js';
import { type AmbientFiles, ambientFilesOf } from './ambient-files.js';
import { loadModule, type Module } from './module.js';

/** What a package's own declarations add to the files of its project. */
export interface DeclarationFiles {
  /** The text of each declaration file that may declare globals or augment a module, by its path. */
  ambient: Map<string, string>;
  /** The folders of installed packages that hold these declarations, such as an `@types` package. */
  packages: Set<string>;
  /** The signatures whose code was found. */
  found: Set<Node>;
}

export class ModuleReader {
  readonly dependencies = new Set<string>();
  readonly #imports = new Map<string, ImportRequest>();
  #hasGlobals = false;
  readonly #loaded = new Map<string, Module | undefined>();
  readonly #ambient = new Map<string, Module[]>();

  /** `current` is the file that is being changed. It may differ from what is on the disk. */
  constructor(
    readonly project: Project,
    readonly current: Module,
    readonly config: CompilerConfig,
    readonly declarations?: DeclarationFiles,
  ) {}

  /** `undefined` for a file that cannot be read or does not parse. */
  load(path: string): Module | undefined {
    if (path === this.current.path) return this.current;
    this.dependencies.add(path);
    return getOrCompute(this.#loaded, path, () => loadModule(path, this.project));
  }

  /** The file that the compiler reads for an import. */
  resolve({ path: importer }: Module, specifier: string): string | undefined {
    if (importer !== undefined) this.#imports.set(`${importer}\0${specifier}`, { importer, specifier });
    return this.project.resolveTypes(importer, specifier);
  }

  get lookups(): Lookups {
    return {
      files: [...this.dependencies],
      imports: [...this.#imports.values()],
      hasGlobals: this.#hasGlobals,
    };
  }

  /** Whether a module belongs to an installed package, other than the one being derived and its `@types`. */
  isThirdParty({ path }: Module): boolean {
    const folder = path && installedFolderOf(path);
    return (
      folder !== undefined &&
      !this.declarations?.packages.has(folder) &&
      !isUnder(this.current.path ?? '', folder)
    );
  }

  get ambientFiles(): AmbientFiles {
    this.#hasGlobals = true;
    return ambientFilesOf(this.config, this.project);
  }

  /** The modules that may declare a name as a global, or add to it in another module. */
  ambientModules(name: string): Module[] {
    return getOrCompute(this.#ambient, name, () => {
      const paths = [...this.ambientFiles.texts, ...(this.declarations?.ambient ?? [])].filter(([, text]) =>
        text.includes(name),
      );
      const modules = paths.flatMap(([path]) => this.load(canonicalPath(path)) ?? []);
      return [...new Set([this.current, ...modules])];
    });
  }
}
