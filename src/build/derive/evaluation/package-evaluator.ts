// An abstract interpreter that follows what a package's modules do as they load, to learn which function ends up under
// which name. Nothing of the package is run: it reads syntax, takes each branch that may run, tracks objects and
// strings, and drops every other value.
import type { Export, ExportTable } from '../../modules/exports.js';
import { type Imported, importedBy, isTypeOnly } from '../../modules/imports.js';
import { getOrCompute } from '../../source/collections.js';
import { asNode, valueDefinitionOf } from '../../source/scopes.js';
import { parentOf } from '../../source/syntax.js';
import { componentsOf } from '../../source/strongly-connected.js';
import type { Module } from '../declarations/module.js';
import { createGlobals, functionWith, namespaceOf } from './built-ins.js';
import { mergeValues } from './cell.js';
import { construct } from './classes.js';
import { Evaluation } from './evaluation.js';
import { evaluate } from './expressions.js';
import type { PackageFiles } from './package-files.js';
import { rememberGetter } from './properties.js';
import { execute } from './statements.js';
import { TrialCalls } from './trial-calls.js';
import { type Frame, objectsIn, ObjectValue, readKey, stringsIn, type Values } from './values.js';
import { declareVariable, readVariable } from './variables.js';

export class PackageEvaluator {
  readonly evaluation = new Evaluation();
  readonly trialCalls = new TrialCalls(this.evaluation);
  readonly #globals = createGlobals();
  /** The object that each file has as `module`. */
  readonly #records = new Map<string, ObjectValue>();
  readonly #instances = new Map<ObjectValue, ObjectValue[]>();

  constructor(readonly files: PackageFiles) {}

  /** What `require` gives for an entry file. Its files run in branches, since a user may load only some entries. */
  loadEntry(path: string): Values {
    const isNew = (file: string): boolean => !this.#records.has(file);
    // Dependencies load first, so that a long chain of imports cannot overflow the stack.
    for (const [file] of componentsOf([path], (each) => this.files.importsLoadedBy(each).filter(isNew))) {
      this.evaluation.inBranch(() => this.#load(file));
    }
    return this.#load(path);
  }

  /** The exports object of a file that has been loaded, and its default export. */
  valuesOf(path: string): ObjectValue[] {
    const whole = this.#records.get(path)?.read('exports') ?? [];
    return objectsIn(mergeValues([whole, readKey(whole, 'default')]));
  }

  /** What `new` gives, for arguments that are not known. */
  instancesOf(constructor: ObjectValue): ObjectValue[] {
    const { evaluation } = this;
    return getOrCompute(this.#instances, constructor, () =>
      objectsIn(evaluation.inBranch(() => construct([constructor], [], evaluation))),
    );
  }

  #require(importer: Module, specifier: string): Values {
    return mergeValues(this.files.resolve(importer.path!, specifier).map((file) => this.#load(file)));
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
      const module = this.files.moduleAt(path);
      if (module) this.#run(module, record, exported);
    }
    return this.#records.get(path)!.read('exports');
  }

  #run(module: Module, record: ObjectValue, exported: ObjectValue): void {
    const { program } = module.file;
    const table = module.exports;
    this.trialCalls.allowFor(module);
    const require = functionWith(({ args: [specifiers = []] }) =>
      mergeValues(stringsIn(specifiers).map((specifier) => this.#require(module, specifier))),
    );
    const frame: Frame = {
      evaluation: this.evaluation,
      module,
      globals: this.#globals,
      commonJsNames: new Map(Object.entries({ module: [record], exports: [exported], require: [require] })),
      exported,
      owner: program,
      cells: new Map(),
      receiver: [exported],
      parents: [],
      argumentList: () => [],
      returned: [],
    };
    this.#declareImports(frame);

    const isModule = !table.isCommonJs && table.named.size + table.starExports.length > 0;
    if (isModule) this.#declareExports(table, exported, frame);
    for (const file of isModule ? this.files.importsLoadedBy(module.path!) : []) this.#load(file);
    execute(program, frame);

    for (const starExport of table.starExports.filter(({ isType }) => !isType)) {
      for (const target of objectsIn(record.read('exports'))) {
        reExportAll(this.#valuesOfExport(starExport, frame), target);
      }
    }
    // Reading each export now stores its value, so that a long chain of re-exports cannot overflow the stack later.
    for (const key of isModule ? table.named.keys() : []) exported.read(key);
  }

  #declareImports(frame: Frame): void {
    const { module } = frame;
    for (const variable of module.scopes.top.variables) {
      const node = asNode(valueDefinitionOf(variable)?.node ?? module.file.program);
      const imported = importedBy(node);
      if (imported && !isTypeOnly(node) && !isTypeOnly(parentOf(node))) {
        declareVariable(variable, [() => this.#import(module, imported)], frame);
      } else if (!imported && node.type === 'TSImportEqualsDeclaration') {
        declareVariable(variable, [() => evaluate(node.moduleReference, frame)], frame);
      }
    }
  }

  /** Declares an ES module's exports before it runs, so that a circular import sees them. */
  #declareExports({ named }: ExportTable, exported: ObjectValue, frame: Frame): void {
    exported.isNamespace = true;
    for (const [key, each] of named) {
      const isDefaultExpression = 'node' in each && parentOf(each.node).type === 'ExportDefaultDeclaration';
      if (each.isType || isDefaultExpression) continue;
      const read = rememberGetter(() => this.#valuesOfExport(each, frame));
      exported.write(key, [() => read(exported)]);
      exported.definitions.set(key, { module: frame.module, node: each.statement! });
    }
  }

  #valuesOfExport(exported: Export, frame: Frame): Values {
    if ('imported' in exported) return this.#import(frame.module, exported.imported);
    if ('node' in exported) return evaluate(exported.node, frame);
    const variable = frame.module.scopes.top.set.get(exported.name);
    return variable ? readVariable(variable, frame) : [];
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
