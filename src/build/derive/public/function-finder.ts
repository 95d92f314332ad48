// Finds the public functions of a package's entries, with or without declarations.
import { compilerConfigOf } from '../../modules/compiler-config.js';
import { packageNameOf } from '../../modules/manifest.js';
import { projectError } from '../../modules/project-error.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute, groupBy, idOf } from '../../source/collections.js';
import { isInvalidSource } from '../../source/parse.js';
import type { Node } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
import { DeclarationFinder } from '../declarations/finder.js';
import { type DeclarationFiles, ModuleReader } from '../declarations/module-reader.js';
import { type Module, readModule } from '../declarations/module.js';
import type { PackageEvaluator } from '../evaluation/package-evaluator.js';
import type { CheckableNode } from '../functions/find-functions.js';
import { overloadsOf } from '../functions/typescript-parameters.js';
import { DeclarationReader } from './declaration-reader.js';
import { placeOf } from './declared-value.js';
import { createOtherSignatureFinder } from './other-signatures.js';
import type { PublicFile } from './public-file.js';
import type { EntryPoint } from './package-entries.js';
import { type FunctionPair, type MissingFunction, Pairing, placesOf } from './pairing.js';
import { isChecked, isStub, publicFunctionOf } from './public-functions.js';
import { ResultReader } from './result-reader.js';
import { hasParameterTypes } from './typed-functions.js';
import { ReachableCode } from './undeclared.js';

interface EntryPairing {
  entry: EntryPoint;
  pairing: Pairing;
}

/** Throws a project error if the file cannot be read or parsed. */
function readModuleOrThrow(path: string, project: Project): Module {
  try {
    const module = readModule(path, project);
    if (module) return module;
  } catch (error) {
    if (!isInvalidSource(error)) throw error;
    const cause = error.message.replace(/^.*?:\d+:\d+: /, '');
    throw projectError(path, `It does not parse at line ${error.line}: ${cause}`);
  }
  throw projectError(path, 'It cannot be read.');
}

const ONLY_UNDECLARED =
  'This entry has no declarations, and the others have. What only it exports is not checked.';
const STUB = 'This entry has none of the functions that are declared for it. Another build of it has them.';

export class FunctionFinder {
  readonly files = new Map<string, PublicFile>();
  /** The files that types were read from. */
  readonly dependencies = new Set<string>();
  readonly forwarders = new Set<Node>();
  /** The functions that are checked by their own annotations, with their overloads. */
  readonly #annotated = new Set<Node>();

  constructor(
    readonly evaluator: PackageEvaluator,
    readonly declarations: DeclarationFiles,
  ) {}

  addEntries(entries: EntryPoint[]): void {
    const { evaluator } = this;
    for (const { path } of entries) this.fileOf(readModuleOrThrow(path, evaluator.files.project));
    const declared = entries.filter(({ declarations }) => declarations);
    const declaredPaths = new Set(declared.map(({ path }) => path));
    // All entries are loaded first, since one may add members to what another exports.
    for (const path of declaredPaths) evaluator.loadEntry(path);
    if (declared.length > 0) this.#addDeclared(declared);

    // Users are shown an entry's declarations, so the annotations in the files that such an entry loads are not used.
    const typedFiles = new Set(evaluator.files.loadedBy([...declaredPaths]));
    for (const { path } of entries) {
      if (!declaredPaths.has(path) && typedFiles.has(path)) this.#note(path, { text: ONLY_UNDECLARED });
    }
    const undeclared = entries.filter(({ path }) => !typedFiles.has(path));
    if (undeclared.length > 0) this.#addUndeclared(undeclared, typedFiles);
  }

  fileOf(module: Module): PublicFile {
    return getOrCompute(this.files, module.path!, () => ({
      module,
      functions: new Map(),
      missing: [],
      notes: [],
      ownValues: [],
    }));
  }

  #note(entry: string, reason: NoteReason): void {
    const { notes } = this.files.get(entry)!;
    if (!notes.some(({ text }) => text === reason.text)) notes.push(reason);
  }

  #readerFor({ path }: EntryPoint): DeclarationReader {
    const { project } = this.evaluator.files;
    const module = this.files.get(path)!.module;
    const moduleReader = new ModuleReader(
      project,
      module,
      compilerConfigOf(path, project),
      this.declarations,
    );
    return new DeclarationReader(new DeclarationFinder(moduleReader));
  }

  #addDeclared(entries: EntryPoint[]): void {
    const { evaluator, declarations } = this;
    const { project } = evaluator.files;
    const reader = this.#readerFor(entries[0]);
    const results = new ResultReader(reader);
    const pairings = entries.map((entry) => {
      const module = readModuleOrThrow(entry.declarations!, project);
      const name = packageNameOf(entry.path, project);
      const declared = reader.ofExports(module.exportsFor(`${name}${entry.subpath?.slice(1) ?? ''}`));
      const pairing = new Pairing(results, evaluator);
      pairing.addExports(declared, entry.path);
      for (const reason of reader.reasons.splice(0)) this.#note(entry.path, reason);
      return { entry, pairing };
    });
    for (const { signatures } of pairings.flatMap(({ pairing }) => pairing.pairs)) {
      for (const { node } of signatures) declarations.found.add(node);
    }
    const paths = [...entries.map((entry) => entry.declarations!), ...declarations.ambient.keys()];
    for (const path of paths) this.dependencies.add(path);
    this.#addPairings(this.#withoutStubs(pairings), paths, reader, () => true);
  }

  /** Drops, with a note, each entry that has only placeholders while another build of its subpath has the real code. */
  #withoutStubs(pairings: EntryPairing[]): EntryPairing[] {
    const working = pairings.filter(({ pairing }) => !isStub(pairing.pairs));
    const served = new Set(working.map(({ entry }) => entry.subpath));
    return pairings.filter(({ entry, pairing }) => {
      if (pairing.missing.length === 0 || !isStub(pairing.pairs) || !served.has(entry.subpath)) return true;
      this.#note(entry.path, { text: STUB });
      return false;
    });
  }

  #addUndeclared(entries: EntryPoint[], typedFiles: Set<string>): void {
    const { evaluator } = this;
    const reader = this.#readerFor(entries[0]);
    const results = new ResultReader(reader);
    const pairings = entries.map((entry) => {
      const reachable = new ReachableCode(evaluator.loadEntry(entry.path), evaluator, results);
      for (const { node, module, isWrapped, isReturned } of reachable.functions) {
        if (typedFiles.has(module.path!)) continue;
        this.fileOf(module).functions.set(node, { isWrapped });
        if (isReturned && !hasParameterTypes(node, module)) continue;
        for (const each of [node, ...overloadsOf(node, module)]) this.#annotated.add(each);
      }
      const pairing = new Pairing(results, evaluator);
      pairing.addResultsOf(reachable.callables, reachable.instances);
      return { entry, pairing };
    });
    const paths = evaluator.files.loadedBy(entries.map(({ path }) => path));
    this.#addPairings(pairings, paths, reader, (node, module) => {
      if (typedFiles.has(module.path!) || this.#annotated.has(node)) return false;
      // A method's own JSDoc wins over its object's type, which often declares it only as `Function`.
      const isDocumented = !module.isTypeScript && hasParameterTypes(node, module);
      if (isDocumented) this.fileOf(module).functions.set(node, {});
      return !isDocumented;
    });
  }

  /** `paths` are the files that the types start from. */
  #addPairings(
    pairings: EntryPairing[],
    paths: string[],
    reader: DeclarationReader,
    takesDeclaredTypes: (node: CheckableNode, module: Module) => boolean,
  ): void {
    const { dependencies } = reader.finder.moduleReader;
    const pairs = pairings.flatMap(({ pairing }) => pairing.pairs);
    const missing = this.#addMissing(pairings, pairs);
    const othersOf = createOtherSignatureFinder(pairs, missing, [...paths, ...dependencies], reader);
    for (const [node, some] of groupBy(pairs, ({ closure }) => closure.node as CheckableNode)) {
      const { module } = some[0].closure;
      if (some.some(isChecked) && takesDeclaredTypes(node, module)) {
        this.fileOf(module).functions.set(node, publicFunctionOf(some, othersOf(some)));
      }
    }
    for (const { pairing } of pairings) for (const node of pairing.forwarders) this.forwarders.add(node);
    for (const path of dependencies) this.dependencies.add(path);
  }

  #addMissing(pairings: EntryPairing[], pairs: FunctionPair[]): MissingFunction[] {
    const found = placesOf(pairs);
    const byKey = new Map<string, MissingFunction>();
    const firstEntries = new Map<string, string>();
    for (const { entry, pairing } of pairings) {
      for (const each of pairing.missing) {
        const { name, holders, source, signatures } = each;
        const places = signatures.map(placeOf);
        // Each missing function is reported once, though entries may return the same objects or share their code, as an
        // ES module does that wraps CommonJS.
        const key = source ? `${places}` : `${name} ${holders.length > 0 ? holders.map(idOf) : entry.path}`;
        const isFound =
          places.every((place) => found.has(place)) ||
          signatures.some(({ node }) => this.#annotated.has(node));
        const isOfOtherEntry =
          getOrCompute(firstEntries, `${name} ${places}`, () => entry.path) !== entry.path;
        if (byKey.has(key) || isOfOtherEntry || (source && isFound)) continue;
        byKey.set(key, each);
        this.files.get(entry.path)!.missing.push(each);
      }
    }
    return [...byKey.values()];
  }
}
