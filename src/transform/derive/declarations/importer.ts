// Reads the other files that one file's types come from.
import { dirname, extname, join, resolve } from 'node:path';
import type { Project } from '../../calls/project.js';
import { canonicalPath, isFile } from '../../calls/relative-imports.js';
import { remember } from '../../source/maps.js';
import { isInvalidSource, SOURCE_FILE } from '../../source/parse.js';
import { type AmbientFiles, ambientFilesOf } from './ambient-files.js';
import type { CompilerConfig } from './compiler-config.js';
import { Module } from './module.js';

/** These outlast a run, and count while a file's text is the same. */
const parsed = new WeakMap<Project, Map<string, Module>>();

const EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.js', '.jsx'];

/** TypeScript imports a source by the name of its output. */
const IN_PLACE_OF = new Map([
  ['.js', EXTENSIONS],
  ['.jsx', ['.tsx', '.ts', '.d.ts', '.jsx', '.js']],
  ['.mjs', ['.mts', '.d.mts', '.mjs']],
  ['.cjs', ['.cts', '.d.cts', '.cjs']],
]);

function asFile(path: string): string | undefined {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  const asWritten = SOURCE_FILE.test(path) ? [path] : [];
  const named = IN_PLACE_OF.get(extension)?.map((other) => stem + other) ?? asWritten;
  return [...named, ...EXTENSIONS.map((added) => path + added)].find(isFile);
}

function entryOf(folder: string, project: Project): string | undefined {
  try {
    const manifest = project.textOf(join(folder, 'package.json')) ?? '{}';
    const { types, typings, main } = JSON.parse(manifest.replace(/^\ufeff/, '')) as Record<string, string>;
    return asFile(resolve(folder, types ?? typings ?? main ?? 'index'));
  } catch {
    // The compiler goes on to the index too.
    return undefined;
  }
}

/** The file that the compiler takes: one by that name, and else the entry of a folder. */
function resolveImport(folder: string, specifier: string, project: Project): string | undefined {
  const path = resolve(folder, specifier);
  const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
  const file = (isFolder ? undefined : asFile(path)) ?? entryOf(path, project) ?? asFile(join(path, 'index'));
  // The compiler adds no such extension, but a bundler does.
  const found = file ?? project.resolve(join(folder, 'index'), specifier).at(0);
  return found && canonicalPath(found);
}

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

  /** The file that a relative import means. */
  resolve({ path }: Module, specifier: string): string | undefined {
    if (path === undefined) return undefined;
    const folder = dirname(path);
    return this.project.once(`import ${folder}\0${specifier}`, () =>
      resolveImport(folder, specifier, this.project),
    );
  }

  /** `undefined` for a file that cannot be read or does not parse. */
  load(path: string): Module | undefined {
    if (path === this.current.path) return this.current;
    this.dependencies.add(path);
    return remember(this.#loaded, path, () => this.#parse(path));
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

  #parse(path: string): Module | undefined {
    const modules = remember(parsed, this.project, () => new Map<string, Module>());
    const text = this.project.textOf(path);
    if (text === undefined) return undefined;
    try {
      if (modules.get(path)?.code !== text) modules.set(path, new Module(text, path, path));
      return modules.get(path);
    } catch (error) {
      if (isInvalidSource(error)) return undefined;
      throw error;
    }
  }
}
