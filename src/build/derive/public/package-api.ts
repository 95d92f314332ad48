// The public functions of one package, by the files that hold their code.
import { dirname, resolve } from 'node:path';
import { type VersionedResult, versionOfFile } from '../../modules/cross-run-cache.js';
import { canonicalPath, installedFolderOf, isUnder } from '../../modules/files.js';
import { packageFolderOf, packageNameOf } from '../../modules/manifest.js';
import type { Project } from '../../modules/project.js';
import { mayBeAmbient } from '../declarations/ambient-files.js';
import type { DeclarationFiles } from '../declarations/module-reader.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { OwnCalls } from '../own-calls/own-calls.js';
import { findOwnFiles } from '../own-calls/own-files.js';
import { FunctionFinder } from './function-finder.js';
import { ownCodeOf } from './own-code.js';
import { ownValuesIn } from './own-values.js';
import type { EntryPoint } from './package-entries.js';
import type { PublicFile } from './public-file.js';

export interface PackageApi extends VersionedResult {
  /** That of the package of its first entry. Empty where it has none. */
  name: string;
  entries: EntryPoint[];
  /** Those whose calls are the package's own. */
  files: Map<string, PublicFile>;
  /** Those of them that a run must be given, since an entry may load them. */
  requiredFiles: string[];
  /** Those that were read though no entry loads them. One may be what the build writes. */
  unloadedFiles: Set<string>;
  ownCalls: OwnCalls;
  hasOwnValues: boolean;
  /** The declarations of the entries, with the files that they refer to. */
  declarations: DeclarationFiles;
}

/** The entries, and the files that hold public functions. */
export function filesWithChecks({ entries, files }: PackageApi): string[] {
  const holding = [...files].filter(([, { functions }]) => functions.size > 0).map(([path]) => path);
  return [...new Set([...entries.map(({ path }) => path), ...holding])];
}

/** Whether its entries load a file, or take their types or options from it. */
export const isSourceOf = ({ versions, unloadedFiles }: PackageApi, path: string): boolean =>
  versions.has(path) && !unloadedFiles.has(path);

const REFERENCE = /^\s*\/\/\/\s*<reference\s+path\s*=\s*(['"])(?<path>.+?)\1/gm;

function declarationsOf(entries: EntryPoint[], project: Project): DeclarationFiles {
  const paths = new Set(entries.flatMap(({ declarations }) => declarations ?? []));
  const ambient = new Map<string, string>();
  for (const path of paths) {
    const text = project.textOf(path) ?? '';
    if (mayBeAmbient(path, text)) ambient.set(path, text);
    for (const { groups } of text.matchAll(REFERENCE)) {
      paths.add(canonicalPath(resolve(dirname(path), groups!.path)));
    }
  }
  return {
    ambient,
    found: new Set(),
    packages: new Set([...paths].flatMap((path) => installedFolderOf(path) ?? [])),
  };
}

export class ApiReader {
  constructor(readonly evaluator: PackageEvaluator) {}

  /** `output` is a folder that the run writes to. */
  read(entries: EntryPoint[], output: string | undefined): PackageApi {
    const { evaluator } = this;
    const { project } = evaluator;
    const declarations = declarationsOf(entries, project);
    const finder = new FunctionFinder(evaluator, declarations);
    finder.addEntries(entries);
    const loaded = new Set(evaluator.filesUsedBy(entries.map(({ path }) => path)));
    this.#addOwnFiles(finder, loaded, output);
    const files = [...finder.files.values()];
    const name = entries.length > 0 ? packageNameOf(entries[0].path, project) : '';
    const ownCalls = new OwnCalls(ownCodeOf(files, finder.forwarders, name, evaluator));

    const read = [...finder.dependencies, ...evaluator.modules.keys(), ...declarations.ambient.keys()];
    // A folder changes when a file is added to it.
    const paths = new Set([...read, ...read.map(dirname)]);
    const versions = new Map([...paths].map((path) => [path, versionOfFile(path)]));
    return {
      name,
      entries,
      files: finder.files,
      requiredFiles: this.#requiredFilesOf(entries),
      unloadedFiles: new Set([...evaluator.modules.keys()].filter((path) => !loaded.has(path))),
      ownCalls,
      hasOwnValues: files.some(({ ownValues }) => ownValues.length > 0),
      declarations,
      versions,
    };
  }

  #addOwnFiles(finder: FunctionFinder, loaded: Set<string>, output: string | undefined): void {
    const { evaluator } = this;
    const names = [...finder.files.values()].flatMap(({ functions }) =>
      [...functions].map(([node, { declared }]) =>
        lastKeyOf(declared?.name.split('/')[0] ?? functionName(node)),
      ),
    );
    const code = { loaded: [...loaded], publicNames: [...new Set(names)] };
    for (const path of findOwnFiles(code, output, evaluator)) {
      const module = evaluator.moduleAt(path);
      const file = module && finder.fileOf(module);
      if (file && !loaded.has(path)) file.ownValues = ownValuesIn(path, evaluator);
    }
  }

  /** An entry that only a special tool loads may be a source, and is left out. */
  #requiredFilesOf(entries: EntryPoint[]): string[] {
    const { evaluator } = this;
    // An entry that is named may lead into another package of its workspace.
    const folders = [
      ...new Set(entries.map(({ path }) => packageFolderOf(path, evaluator.project) ?? evaluator.folder)),
    ];
    const required = evaluator.filesUsedBy(
      entries.filter(({ isOptional }) => !isOptional).map(({ path }) => path),
    );
    return required.filter((path) => folders.some((folder) => isUnder(path, folder)));
  }
}
