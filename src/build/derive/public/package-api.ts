// The public functions of one package, by the files that hold their code.
import { dirname, resolve } from 'node:path';
import { type VersionedResult, versionOfFile } from '../../modules/cross-run-cache.js';
import { canonicalPath, installedFolderOf, isUnder } from '../../modules/files.js';
import { packageFolderOf, packageNameOf } from '../../modules/manifest.js';
import type { Project } from '../../modules/project.js';
import type { Node } from '../../source/syntax.js';
import { mayBeAmbient } from '../declarations/ambient-files.js';
import type { DeclarationFiles } from '../declarations/module-reader.js';
import { PackageEvaluator } from '../evaluation/package-evaluator.js';
import type { PackageFiles } from '../evaluation/package-files.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { OwnCalls } from '../own-calls/own-calls.js';
import { findOwnFiles } from '../own-calls/own-files.js';
import { FunctionFinder } from './function-finder.js';
import { ownValuesIn } from './own-values.js';
import type { EntryPoint } from './package-entries.js';
import type { PublicFile } from './public-file.js';
import { mayGetCheck } from './typed-functions.js';

export interface PackageApi extends VersionedResult {
  /** The name of the first entry's package. Empty where it has none. */
  name: string;
  entries: EntryPoint[];
  /** The files whose calls are the package's own. */
  files: Map<string, PublicFile>;
  /** The `files` that a run must be given, since an entry may load them. */
  requiredFiles: string[];
  /** The files that were read although no entry loads them. They may include the build's own output. */
  unloadedFiles: Set<string>;
  ownCalls: OwnCalls;
  hasOwnValues: boolean;
  /** The declarations of the entries, with the files that they refer to. */
  declarations: DeclarationFiles;
}

/** Whether a package's entries load a file, or take their types or options from it. */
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
  const packages = new Set([...paths].flatMap((path) => installedFolderOf(path) ?? []));
  return { ambient, found: new Set(), packages };
}

function addOwnFiles(finder: FunctionFinder, loaded: Set<string>, output: string | undefined): void {
  const { evaluator } = finder;
  const names = [...finder.files.values()]
    .flatMap(({ functions }) => [...functions])
    .map(([node, { declared }]) => lastKeyOf(declared?.name.split('/')[0] ?? functionName(node)));
  const code = { loaded: [...loaded], publicNames: [...new Set(names)] };
  for (const path of findOwnFiles(code, output, evaluator.files)) {
    const module = evaluator.files.moduleAt(path);
    const file = module && finder.fileOf(module);
    if (file && !loaded.has(path)) file.ownValues = ownValuesIn(module, evaluator);
  }
}

function ownCallsOf(finder: FunctionFinder, packageName: string): OwnCalls {
  const files = [...finder.files.values()];
  const callees = files.flatMap(({ module, functions }) =>
    [...functions].flatMap(([node, fn]) => (mayGetCheck(node, fn, module) ? { ...fn, module, node } : [])),
  );
  const checked = new Set<Node>(callees.map(({ node }) => node));
  return new OwnCalls({
    packageName,
    evaluator: finder.evaluator,
    modules: callees.length > 0 ? files.map(({ module }) => module) : [],
    callees,
    // A forwarder with its own check clears the mark, so the call inside it needs a new one.
    forwarders: new Set([...finder.forwarders].filter((node) => !checked.has(node))),
  });
}

/** An entry under a custom condition is left out, since it may be the source and not a part of the build. */
function requiredFilesOf(entries: EntryPoint[], files: PackageFiles): string[] {
  // An entry that the user names may import other packages of its workspace, whose files are not required.
  const folders = [
    ...new Set(entries.map(({ path }) => packageFolderOf(path, files.project) ?? files.folder)),
  ];
  const required = files.usedBy(entries.filter(({ isOptional }) => !isOptional).map(({ path }) => path));
  return required.filter((path) => folders.some((folder) => isUnder(path, folder)));
}

/** `output` is a folder that the run writes to. */
export function readPackageApi(
  entries: EntryPoint[],
  output: string | undefined,
  files: PackageFiles,
): PackageApi {
  const declarations = declarationsOf(entries, files.project);
  const finder = new FunctionFinder(new PackageEvaluator(files), declarations);
  finder.addEntries(entries);
  const loaded = new Set(files.usedBy(entries.map(({ path }) => path)));
  addOwnFiles(finder, loaded, output);
  const name = entries.length > 0 ? packageNameOf(entries[0].path, files.project) : '';
  const ownCalls = ownCallsOf(finder, name);

  const read = [...finder.dependencies, ...files.modules.keys()];
  // Folders are tracked too, to notice new files.
  const paths = new Set([...read, ...read.map(dirname)]);
  return {
    name,
    entries,
    files: finder.files,
    requiredFiles: requiredFilesOf(entries, files),
    unloadedFiles: new Set([...files.modules.keys()].filter((path) => !loaded.has(path))),
    ownCalls,
    hasOwnValues: [...finder.files.values()].some(({ ownValues }) => ownValues.length > 0),
    declarations,
    versions: new Map([...paths].map((path) => [path, versionOfFile(path)])),
  };
}
