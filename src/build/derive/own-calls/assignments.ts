// Connects each value of a file with the variables, properties, exports and results that it is given to.
import type { Class } from 'oxc-parser';
import { isExportsObject } from '../../modules/commonjs-exports.js';
import { returnedBy } from '../../modules/compiled.js';
import type { Export } from '../../modules/exports.js';
import { importedBy } from '../../modules/imports.js';
import { asNode } from '../../source/scopes.js';
import {
  closest,
  isClass,
  isConstructorMember,
  isFunction,
  isPrototype,
  type Node,
  type NodeOf,
  outermost,
  parentOf,
  unwrap,
} from '../../source/syntax.js';
import { anyKeyOf, memberKey } from '../annotations/literals.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { constructorIn, type Member } from '../evaluation/classes.js';
import { type FunctionNode, isAccessor, isImplementation } from '../functions/find-functions.js';
import { functionName } from '../functions/function-name.js';
import { usesArguments } from '../functions/shifts.js';
import { connect, LAST_POSITION, perhaps, type Reading, surely } from './flow-graph.js';
import { functionOfThis, type ValueReader } from './values.js';

/** Whether an object literal may be a lookup table of functions. A module's exports or a prototype hardly ever is. */
function mayBeTable(object: Node): boolean {
  const parent = parentOf(outermost(object));
  return (
    parent.type !== 'AssignmentExpression' || !(isExportsObject(parent.left) || isPrototype(parent.left))
  );
}

export class AssignmentReader {
  constructor(
    readonly values: ValueReader,
    readonly graph = values.graph,
    readonly module = values.module,
  ) {}

  read(): void {
    const { module, graph } = this;
    for (const node of module.file.nodes) this.#readNode(node);
    const { named, moduleValue } = module.exports;
    for (const [name, exported] of named) this.#export(name, this.#valueOfExport(exported));
    if (moduleValue) this.#export('default', this.#valueOfExport(moduleValue));
    connect([surely(graph.exported('default', this.values.path))], perhaps(graph.callbacks));
    // In a classic script, what the top level declares is a member of the global object.
    for (const variable of module.isScript ? module.scopes.top.variables : []) {
      this.#defineGlobal(variable.name, [surely(graph.slot(variable))]);
    }
  }

  #readNode(node: Node): void {
    const { values, graph, module } = this;
    if (isImplementation(node)) return this.#readFunction(node);
    if (isClass(node)) return this.#readClass(node);
    switch (node.type) {
      case 'VariableDeclarator':
        return this.#assign(node.id, values.valueOf(node.init), node.init ?? undefined);
      case 'AssignmentExpression':
        return this.#assign(node.left, values.valueOf(node.right), node.right);
      case 'ForOfStatement': {
        const { left } = node;
        const target = left.type === 'VariableDeclaration' ? left.declarations[0].id : left;
        return this.#assign(target, [perhaps(graph.items)]);
      }
      case 'Property':
        return parentOf(node).type === 'ObjectExpression' ? this.#readMember(node) : undefined;
      case 'MethodDefinition':
      case 'PropertyDefinition':
      case 'AccessorProperty':
        return this.#readMember(node);
      case 'ArrayExpression':
        return node.elements.forEach((item) => connect(values.valueOf(item), perhaps(graph.items)));
      case 'ThisExpression':
        return this.#readThis(node);
      case 'YieldExpression':
        return connect(values.valueOf(node.argument), perhaps(graph.items));
      case 'ReturnStatement':
        return this.#readResult(closest(node, isFunction), node.argument);
    }
    const imported = node.type.includes('Import') ? importedBy(node) : undefined;
    if (!imported) return;
    const value = values.importedValue(imported.specifier, imported.path[0]);
    for (const variable of module.scopes.declaredBy(node)) connect(value, surely(graph.slot(variable)));
  }

  /** `source` is the expression that a pattern takes apart. */
  #assign(target: Node, value: Reading[], source?: Node): void {
    const { values, graph, module } = this;
    const node = unwrap(target);
    switch (node.type) {
      case 'Identifier': {
        const variable = module.scopes.variableOf(node) ?? module.scopes.lookUp(node.name, node);
        return variable ? connect(value, surely(graph.slot(variable))) : this.#defineGlobal(node.name, value);
      }
      case 'MemberExpression':
        return this.#assignMember(node, value);
      case 'AssignmentPattern':
        return this.#assign(node.left, [...value, ...values.valueOf(node.right)], source);
      case 'ArrayPattern':
        return node.elements.forEach((item) => item && this.#assign(item, [perhaps(graph.items)]));
      case 'ObjectPattern':
        for (const entry of node.properties.filter((each) => each.type === 'Property')) {
          const member = values.memberValue(source, anyKeyOf(entry.key, entry.computed), entry.value);
          this.#assign(entry.value, member);
        }
    }
  }

  #assignMember(member: NodeOf<'MemberExpression'>, value: Reading[]): void {
    const { graph } = this;
    const key = memberKey(member);
    if (isExportsObject(member)) return this.#export('default', value);
    if (key !== undefined && isExportsObject(member.object)) return this.#export(key, value);
    if (key === undefined) {
      return connect(value, perhaps(this.values.holdsMembers(member.object) ? graph.members : graph.items));
    }
    // Any object may be the global one, since a UMD file receives that under a name of its own choice.
    connect(value, perhaps(graph.global(key)));
    this.#defineMember(key, value, this.values.ownerNameOf(member.object));
  }

  #defineMember(key: string, value: Reading[], owner: string | undefined): void {
    this.graph.addMember(key, value);
    if (owner !== undefined) connect(value, surely(this.graph.memberOf(owner, key)));
  }

  #defineGlobal(name: string, value: Reading[]): void {
    for (const slot of [this.graph.global(name), this.graph.property(name)]) connect(value, perhaps(slot));
  }

  #export(name: string, value: Reading[]): void {
    connect(value, surely(this.graph.exported(name, this.values.path)));
    this.graph.addMember(name, value);
  }

  #valueOfExport(exported: Export): Reading[] {
    if ('node' in exported) return this.values.valueOf(exported.node);
    if ('name' in exported) {
      const variable = this.module.scopes.top.set.get(exported.name);
      return variable ? [surely(this.graph.slot(variable))] : [];
    }
    return this.values.importedValue(exported.imported.specifier, exported.imported.path[0]);
  }

  #readMember(member: Member): void {
    const { values, graph } = this;
    const key = anyKeyOf(member.key, member.computed);
    const kind = 'kind' in member ? member.kind : 'init';
    if (isConstructorMember(member)) return;
    if (key !== undefined && kind === 'set') return graph.addSetter(key, member.value!);
    if (key !== undefined && isAccessor(member)) graph.addSetter(key, member);
    const value =
      kind === 'get' ? [surely(graph.slot(member.value!).part('result'))] : values.valueOf(member.value);
    if (key === undefined) return connect(value, perhaps(graph.items));

    const fn = member.value && isImplementation(member.value) ? member.value : undefined;
    const [owner, name] = fn ? functionName(fn).split('.') : [];
    this.#defineMember(key, value, name === undefined ? undefined : owner);
    if (member.type !== 'Property') return;
    if (mayBeTable(parentOf(member))) connect(value, perhaps(graph.items));
    // Compilers list a module's exports as functions that return them.
    const isListed = parentOf(parentOf(member)).type === 'CallExpression';
    const returned = isListed && fn?.params.length === 0 ? returnedBy(fn) : undefined;
    if (returned) connect(values.valueOf(returned), perhaps(graph.property(key)));
  }

  #declareName(node: FunctionNode | Class): void {
    const { graph, module } = this;
    for (const variable of node.id ? module.scopes.declaredBy(node) : []) {
      const isOwnName = variable.defs.some(({ name }) => asNode(name) === node.id);
      if (isOwnName) connect([surely(graph.slot(node))], surely(graph.slot(variable)));
    }
  }

  #readFunction(fn: FunctionNode): void {
    const { graph, module } = this;
    const slot = graph.slot(fn);
    const parameters = declaredParameters(fn);
    this.#declareName(fn);
    parameters.forEach(({ node }, index) => this.#assign(node, [surely(slot.part(index))]));
    if (fn.body!.type !== 'BlockStatement') this.#readResult(fn, fn.body);

    if (parameters.at(-1)?.arity !== 'rest' && !usesArguments(fn, module)) return;
    const firstListed = usesArguments(fn, module) ? 0 : parameters.length - 1;
    for (let index = firstListed; index <= LAST_POSITION; index++) {
      connect([surely(slot.part(index))], perhaps(graph.items));
    }
  }

  /** A function that uses `this`, and is no member, may be a class as ES5 writes one. */
  #readThis(node: Node): void {
    const fn = functionOfThis(node);
    const mayBeClass =
      fn?.type === 'FunctionDeclaration' || (fn && parentOf(fn).type === 'VariableDeclarator');
    if (mayBeClass) connect([surely(this.graph.slot(fn))], perhaps(this.graph.property('constructor')));
  }

  #readResult(fn: Node | undefined, result: Node | null): void {
    const { graph } = this;
    const value = this.values.valueOf(result);
    if (fn) connect(value, surely(graph.slot(fn).part('result')));
    connect(value, perhaps(graph.callbacks));
    // A promise is a container too.
    if ((fn as FunctionNode | undefined)?.async) connect(value, perhaps(graph.items));
  }

  /** A class stands for its constructor, or for that of its parent. */
  #readClass(node: Class): void {
    const { graph } = this;
    const own = constructorIn(node);
    const value = own ? [surely(graph.slot(own))] : this.values.valueOf(node.superClass);
    connect(value, surely(graph.slot(node)));
    connect(value, perhaps(graph.property('constructor')));
    this.#declareName(node);
  }
}
