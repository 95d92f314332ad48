// The public functions of one package, by the files that hold their code.
import { dirname, resolve } from 'node:path';
import { compilerConfigOf } from '../../modules/compiler-config.js';
import { type VersionedResult, versionOfFile } from '../../modules/cross-run-cache.js';
import { canonicalPath, installedFolderOf, isUnder } from '../../modules/files.js';
import { packageFolderOf, packageNameOf } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute, groupBy, idOf } from '../../source/collections.js';
import { isInvalidSource } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
import { mayBeAmbient } from '../declarations/ambient-files.js';
import { DeclarationFinder } from '../declarations/finder.js';
import { type DeclarationFiles, ModuleReader } from '../declarations/module-reader.js';
import { type Module, readModule } from '../declarations/module.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import type { CheckableNode } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { OwnCalls } from '../own-calls/own-calls.js';
import { findOwnFiles } from '../own-calls/own-files.js';
import { DeclarationReader } from './declaration-reader.js';
import { ownCodeOf } from './own-code.js';
import { ownValuesIn } from './own-values.js';
import type { EntryPoint } from './package-entries.js';
import { type DeclaredFunction, type FunctionPair, Pairing } from './pairing.js';
import { isStub, type PublicFunction, publicFunctionOf } from './public-functions.js';
import { reachableClosures } from './undeclared.js';

export interface PublicFile {
  /** The file as it is on the disk. */
  module: Module;
  functions: Map<CheckableNode, PublicFunction>;
  /** For an entry, what its declarations have and its code was not found to. */
  missing: DeclaredFunction[];
  notes: NoteReason[];
  /** The object literals that it exports, where no entry loads it. Users hand those back, as they do a locale. */
  ownValues: Node[];
}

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

/** Throws where it cannot be read, or does not parse. */
function readModuleOrThrow(path: string, project: Project): Module {
  let module: Module | undefined;
  try {
    module = readModule(path, project);
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    throw projectError(
      path,
      `It does not parse at line ${error.line}: ${error.message.replace(/^.*?:\d+:\d+: /, '')}`,
    );
  }
  if (!module) throw projectError(path, 'It cannot be read.');
  return module;
}

export class ApiReader {
  readonly #files = new Map<string, PublicFile>();
  readonly #dependencies = new Set<string>();
  readonly #forwarders = new Set<Node>();

  constructor(readonly evaluator: PackageEvaluator) {}

  /** `output` is a folder that the run writes to. */
  read(entries: EntryPoint[], output: string | undefined): PackageApi {
    const { evaluator } = this;
    const { project } = evaluator;
    const declarations = declarationsOf(entries, project);
    const [declared, undeclared] = [true, false].map((has) =>
      entries.filter((entry) => Boolean(entry.declarations) === has),
    );
    for (const { path } of entries) this.#fileOf(readModuleOrThrow(path, project));

    // Each entry is loaded before any is read, so that what one adds to another is there.
    for (const { path } of declared) evaluator.loadEntry(path);
    const typedFiles = new Set(evaluator.filesLoadedBy(declared.map(({ path }) => path)));
    this.#addDeclared(declared, declarations);
    const declaredPaths = new Set(declared.map(({ path }) => path));
    for (const { path } of undeclared.filter((entry) => !declaredPaths.has(entry.path))) {
      this.#addUndeclared(path, typedFiles);
    }
    const loaded = new Set(evaluator.filesUsedBy(entries.map(({ path }) => path)));
    this.#addOwnFiles(loaded, output);
    const files = [...this.#files.values()];
    const name = entries.length > 0 ? packageNameOf(entries[0].path, project) : '';
    const ownCalls = new OwnCalls(ownCodeOf(files, this.#forwarders, name, evaluator));

    const read = [...this.#dependencies, ...evaluator.modules.keys(), ...declarations.ambient.keys()];
    // A folder changes when a file is added to it.
    const paths = new Set([...read, ...read.map(dirname)]);
    const versions = new Map([...paths].map((path) => [path, versionOfFile(path)]));
    return {
      name,
      entries,
      files: this.#files,
      requiredFiles: this.#requiredFilesOf(entries),
      unloadedFiles: new Set([...evaluator.modules.keys()].filter((path) => !loaded.has(path))),
      ownCalls,
      hasOwnValues: files.some(({ ownValues }) => ownValues.length > 0),
      declarations,
      versions,
    };
  }

  #addOwnFiles(loaded: Set<string>, output: string | undefined): void {
    const { evaluator } = this;
    const names = [...this.#files.values()].flatMap(({ functions }) =>
      [...functions].map(([node, { declared }]) =>
        lastKeyOf(declared?.name.split('/')[0] ?? functionName(node)),
      ),
    );
    const code = { loaded: [...loaded], publicNames: [...new Set(names)] };
    for (const path of findOwnFiles(code, output, evaluator)) {
      const module = evaluator.moduleAt(path);
      const file = module && this.#fileOf(module);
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

  #fileOf(module: Module): PublicFile {
    return getOrCompute(this.#files, module.path!, () => ({
      module,
      functions: new Map(),
      missing: [],
      notes: [],
      ownValues: [],
    }));
  }

  #note(entry: string, reason: NoteReason): void {
    const { notes } = this.#files.get(entry)!;
    if (!notes.some(({ text }) => text === reason.text)) notes.push(reason);
  }

  #addDeclared(entries: EntryPoint[], declarations: DeclarationFiles): void {
    if (entries.length === 0) return;
    const { evaluator } = this;
    const { project } = evaluator;
    const [first] = entries;
    const moduleReader = new ModuleReader(
      project,
      readModuleOrThrow(first.path, project),
      compilerConfigOf(first.path, project),
      declarations,
    );
    const reader = new DeclarationReader(new DeclarationFinder(moduleReader));
    const pairings = entries.map((entry) => {
      const module = readModuleOrThrow(entry.declarations!, project);
      const name = packageNameOf(entry.path, project);
      const declared = reader.ofExports(module.exportsFor(`${name}${entry.subpath?.slice(1) ?? ''}`));
      this.#dependencies.add(entry.declarations!);
      const pairing = new Pairing(reader, evaluator, declared, evaluator.loadEntry(entry.path));
      for (const node of pairing.forwarders) this.#forwarders.add(node);
      for (const reason of reader.reasons.splice(0)) this.#note(entry.path, reason);
      return { entry, pairing };
    });
    for (const path of moduleReader.dependencies) this.#dependencies.add(path);

    for (const { signatures } of pairings.flatMap(({ pairing }) => pairing.pairs)) {
      for (const { node } of signatures) declarations.found.add(node);
    }
    this.#addPairings(pairings);
  }

  #addPairings(pairings: { entry: EntryPoint; pairing: Pairing }[]): void {
    const served = new Set(
      pairings.filter(({ pairing }) => !isStub(pairing.pairs)).map(({ entry }) => entry.subpath),
    );
    const pairs: FunctionPair[][] = [];
    const missed = new Set<string>();
    for (const { entry, pairing } of pairings) {
      const file = this.#files.get(entry.path)!;
      const { missing } = pairing;
      if (missing.length > 0 && isStub(pairing.pairs) && served.has(entry.subpath)) {
        this.#note(entry.path, {
          text: 'This entry has none of the functions that are declared for it. Another build of it has them.',
        });
        continue;
      }
      pairs.push(pairing.pairs);
      // Entries may share their code, as an ES module does that wraps CommonJS.
      for (const each of missing) {
        const key = `${each.name} ${each.holders.length > 0 ? each.holders.map(idOf) : entry.path}`;
        if (!missed.has(key)) file.missing.push(each);
        missed.add(key);
      }
    }
    for (const [node, some] of groupBy(pairs.flat(), ({ closure }) => closure.node as CheckableNode)) {
      this.#fileOf(some[0].closure.frame.module).functions.set(node, publicFunctionOf(some));
    }
  }

  /** The comments in the files behind a declared entry are not what users are shown. */
  #addUndeclared(path: string, typedFiles: Set<string>): void {
    if (typedFiles.has(path)) {
      this.#note(path, {
        text: 'This entry has no declarations, and the others have. What only it exports is not checked.',
      });
      return;
    }
    for (const {
      node,
      isWrapped,
      frame: { module },
    } of reachableClosures(this.evaluator.loadEntry(path), this.evaluator)) {
      if (!typedFiles.has(module.path!)) {
        this.#fileOf(module).functions.set(node as CheckableNode, { isWrapped });
      }
    }
  }
}
