// Evaluates the modules of one package, each once, in the order in which they would load.
import type { Export, ExportTable } from '../../modules/exports.js';
import { installedFolderOf, isUnder } from '../../modules/files.js';
import {
  type Imported,
  importedBy,
  isTypeOnly,
  loadedSpecifiers,
  usedSpecifiers,
} from '../../modules/imports.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute } from '../../source/collections.js';
import { isTypeScriptFile } from '../../source/parse.js';
import { asNode, valueDefinitionOf } from '../../source/scopes.js';
import { parentOf } from '../../source/syntax.js';
import { componentsOf } from '../checks/strongly-connected.js';
import { loadModule, type Module } from '../declarations/module.js';
import type { GivenName } from '../own-calls/own-code.js';
import { builtInFunction } from './built-ins.js';
import { construct } from './classes.js';
import { Evaluation } from './evaluation.js';
import { evaluate } from './expressions.js';
import { Frame } from './frame.js';
import { rememberGetter } from './properties.js';
import { TrialCalls } from './trial-calls.js';
import { execute } from './statements.js';
import {
  type Getter,
  mergeValues,
  NO_BRANCH,
  objectsIn,
  ObjectValue,
  objectWith,
  readKey,
  stringsIn,
  type Values,
} from './values.js';

const ES_MODULE = '__esModule';

/** What `import * as` gives. Node's default export of CommonJS is the whole, and a bundler's may be its `default`. */
export function namespaceOf(exported: Values): ObjectValue {
  const [first, ...others] = objectsIn(exported);
  if (first?.isNamespace && others.length === 0) return first;
  const compiled = objectsIn(exported).filter(({ properties }) => properties.has(ES_MODULE));
  const readDefault: Getter = () => mergeValues([readKey(compiled, 'default'), exported]);
  return objectWith({ default: [readDefault] }, objectsIn(exported));
}

export class PackageEvaluator {
  readonly evaluation = new Evaluation();
  readonly trialCalls = new TrialCalls(this.evaluation);
  /** Each file that was asked for. One that cannot be read or parsed has no module. */
  readonly modules = new Map<string, Module | undefined>();
  /** The object that each has as `module`. */
  readonly #records = new Map<string, ObjectValue>();

  readonly #imports = new Map<string, string[]>();
  readonly #usedImports = new Map<string, string[]>();
  readonly #instances = new Map<ObjectValue, ObjectValue[]>();

  /** No file outside `folder` is read, since it would get no checks. */
  constructor(
    readonly folder: string,
    readonly project: Project,
  ) {}

  /** What `require` gives for an entry. It may or may not be loaded beside the others. */
  loadEntry(path: string): Values {
    const isNew = (file: string): boolean => !this.#records.has(file);
    // The deepest come first, so that a long chain of imports needs no stack.
    for (const [file] of componentsOf([path], (each) => this.#importsOf(each).filter(isNew))) {
      this.evaluation.inBranch(() => this.#load(file));
    }
    return this.#load(path);
  }

  /** These files, and all that they load. */
  filesLoadedBy(paths: string[]): string[] {
    return componentsOf(paths, (path) => this.#importsOf(path)).flat();
  }

  /** These files, and all that they may load, at once or later. */
  filesUsedBy(paths: string[]): string[] {
    const files = new Set(paths);
    for (const path of files) for (const file of this.importsUsedBy(path)) files.add(file);
    return [...files];
  }

  /** The files of the package that a file imports, at once or later. */
  importsUsedBy(path: string): string[] {
    return getOrCompute(this.#usedImports, path, () => {
      const module = this.moduleAt(path);
      return (module ? usedSpecifiers(module.file) : []).flatMap((specifier) =>
        this.resolve(path, specifier),
      );
    });
  }

  /** The whole of what a file that was loaded exports, and its default export. */
  valuesOf(path: string): ObjectValue[] {
    const whole = this.#records.get(path)?.read('exports') ?? [];
    return objectsIn(mergeValues([whole, readKey(whole, 'default')]));
  }

  /** Those that the functions have got in the files that were loaded. */
  givenNames(): GivenName[] {
    const ofModules = [...this.#records.keys()].flatMap((path) =>
      this.valuesOf(path).flatMap(({ closure }): GivenName[] =>
        closure ? [{ node: closure.node, as: 'module', path }] : [],
      ),
    );
    return [...this.evaluation.givenNames.values(), ...ofModules];
  }

  /** What `new` gives, for arguments that are not known. */
  instancesOf(constructor: ObjectValue): ObjectValue[] {
    const { evaluation } = this;
    return getOrCompute(this.#instances, constructor, () =>
      objectsIn(evaluation.inBranch(() => construct([constructor], [], evaluation))),
    );
  }

  moduleAt(path: string): Module | undefined {
    return getOrCompute(this.modules, path, () => loadModule(path, this.project));
  }

  resolve(importer: string, specifier: string): string[] {
    const files = this.project
      .resolveCode(importer, specifier)
      .filter(
        (file) => isUnder(file, this.folder) && installedFolderOf(file) === installedFolderOf(importer),
      );
    // A compiler may have left its output beside its source.
    const sameLanguage = files.filter((file) => isTypeScriptFile(file) === isTypeScriptFile(importer));
    return sameLanguage.length > 0 ? sameLanguage : files;
  }

  #importsOf(path: string): string[] {
    return getOrCompute(this.#imports, path, () => {
      const module = this.moduleAt(path);
      return (module ? loadedSpecifiers(module.file) : []).flatMap((specifier) =>
        this.resolve(path, specifier),
      );
    });
  }

  #require(importer: Module, specifier: string): Values {
    return mergeValues(this.resolve(importer.path!, specifier).map((file) => this.#load(file)));
  }

  #import(importer: Module, { specifier, path }: Imported): Values {
    const exported = this.#require(importer, specifier);
    return path.length === 0 ? exported : path.reduce(readKey, [namespaceOf(exported)]);
  }

  #load(path: string): Values {
    if (!this.#records.has(path)) {
      const exported = new ObjectValue();
      const record = new ObjectValue();
      record.write('exports', [exported], this.evaluation.branch);
      this.#records.set(path, record);
      const module = this.moduleAt(path);
      if (module) this.#run(module, record, exported);
    }
    return this.#records.get(path)!.read('exports');
  }

  #run(module: Module, record: ObjectValue, exported: ObjectValue): void {
    const { program } = module.file;
    const table = module.exports;
    this.trialCalls.allowFor(module);
    const require = builtInFunction(({ args: [specifiers = []] }) =>
      mergeValues(stringsIn(specifiers).map((specifier) => this.#require(module, specifier))),
    );
    const implicit = { module: [record], exports: [exported], this: [exported], export: [exported], require };
    const frame = new Frame(this.evaluation, module, program, undefined, implicit);
    this.#declareImports(frame);

    const isModule = !table.isCommonJs && table.named.size + table.starExports.length > 0;
    if (isModule) this.#declareExports(table, exported, frame);
    for (const file of isModule ? this.#importsOf(module.path!) : []) this.#load(file);
    execute(program, frame);

    for (const starExport of table.starExports.filter(({ isType }) => !isType)) {
      for (const target of objectsIn(record.read('exports'))) {
        reExportAll(this.#valuesOfExport(starExport, frame), target);
      }
    }
    // Each is read now, while those that it depends on are known. Later, a long chain of them would need a stack.
    for (const key of isModule ? table.named.keys() : []) exported.read(key);
  }

  #declareImports(frame: Frame): void {
    const { module } = frame;
    for (const variable of module.scopes.top.variables) {
      const node = asNode(valueDefinitionOf(variable)?.node ?? module.file.program);
      const imported = importedBy(node);
      if (imported && !isTypeOnly(node) && !isTypeOnly(parentOf(node))) {
        frame.declare(variable, [() => this.#import(module, imported)]);
      } else if (!imported && node.type === 'TSImportEqualsDeclaration') {
        frame.declare(variable, [() => evaluate(node.moduleReference, frame)]);
      }
    }
  }

  /** An ES module's exports are there before it runs, for those that import it in a circle. */
  #declareExports({ named }: ExportTable, exported: ObjectValue, frame: Frame): void {
    exported.isNamespace = true;
    for (const [key, each] of named) {
      const isDefaultExpression = 'node' in each && parentOf(each.node).type === 'ExportDefaultDeclaration';
      if (each.isType || isDefaultExpression) continue;
      const read = rememberGetter(() => this.#valuesOfExport(each, frame));
      exported.write(key, [() => read(exported)], NO_BRANCH);
      exported.definitions.set(key, { module: frame.module, node: each.statement! });
    }
  }

  #valuesOfExport(exported: Export, frame: Frame): Values {
    if ('imported' in exported) return this.#import(frame.module, exported.imported);
    if ('node' in exported) return evaluate(exported.node, frame);
    const variable = frame.module.scopes.top.set.get(exported.name);
    return variable ? frame.read(variable) : [];
  }
}

/** As `export *` does. */
function reExportAll(sources: Values, target: ObjectValue): void {
  for (const source of objectsIn(sources)) {
    for (const key of source.keys.filter((each) => each !== 'default' && !target.properties.has(each))) {
      target.properties.set(key, source.properties.get(key)!);
      const definition = source.definitions.get(key);
      if (definition) target.definitions.set(key, definition);
    }
  }
}
