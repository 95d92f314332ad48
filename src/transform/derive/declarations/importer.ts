// Reads the files that types are imported from.
import { dirname, join, resolve } from 'node:path';
import type { Project } from '../../calls/project.js';
import { canonicalPath, statOf } from '../../calls/relative-imports.js';
import { isInvalidSource, isTypeScriptFile } from '../../source/parse.js';
import { SourceFile } from '../../source/source-file.js';
import { Module } from './module.js';

/** These outlast a run, and count while a file's text is the same. */
const parsed = new WeakMap<Project, Map<string, Module>>();

function declarationFiles(path: string): string[] {
  const beside = path.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
  const candidates = [...(beside === path ? [] : [beside]), `${path}.d.ts`, join(path, 'index.d.ts')];
  return candidates
    .filter((file) => statOf(file)?.isFile())
    .slice(0, 1)
    .map(canonicalPath);
}

export class Importer {
  readonly dependencies = new Set<string>();
  readonly #modules: Map<string, Module>;

  /** `current` is the file that is being changed. It may differ from what is on the disk. */
  constructor(
    readonly project: Project,
    readonly current: Module,
  ) {
    this.#modules = parsed.get(project) ?? new Map();
    parsed.set(project, this.#modules);
  }

  /** The files that a relative import may mean, in the order in which the compiler tries them. */
  resolve({ path }: Module, specifier: string): string[] {
    if (path === undefined) return [];
    const sources = this.project.resolve(path, specifier);
    const declarations = declarationFiles(resolve(dirname(path), specifier));
    return [...new Set([...sources.filter(isTypeScriptFile), ...declarations, ...sources])];
  }

  /** `undefined` for a file that cannot be read or does not parse. */
  load(path: string): Module | undefined {
    if (path === this.current.path) return this.current;
    this.dependencies.add(path);
    const text = this.project.textOf(path);
    if (text === undefined) return undefined;
    try {
      if (this.#modules.get(path)?.file.code !== text) {
        this.#modules.set(path, new Module(new SourceFile(text, path), path));
      }
      return this.#modules.get(path);
    } catch (error) {
      if (isInvalidSource(error)) return undefined;
      throw error;
    }
  }
}
