// The functions that another module can call: by export, or as members of what is exported or returned.
import type { Class } from 'oxc-parser';
import { isExportsObject } from '../../modules/commonjs-exports.js';
import { type ExportTable, readStatements } from '../../modules/exports.js';
import { append } from '../../source/collections.js';
import { asNode, type Variable } from '../../source/scopes.js';
import {
  type Call,
  closest,
  isFunction,
  isOneOf,
  isPrototype,
  keyName,
  type Node,
  objectMethod,
  outermost,
  parentOf,
  unwrap,
} from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { branchesOf } from './branches.js';
import { type FunctionNode, isAccessor, isImplementation } from './find-functions.js';
import { isWrapper } from './function-name.js';

/** The methods of `Object` that return their first argument, after adding what any others hold. */
const ADDING_METHODS = ['assign', 'defineProperty', 'defineProperties', 'freeze', 'seal'];

const isAdding = (node: Node): node is Call =>
  node.type === 'CallExpression' && ADDING_METHODS.includes(objectMethod(node) ?? '');

export const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];

/** Expressions, by the function that contains them. The key `undefined` is for those outside any function. */
type ValuesByFunction = Map<Node | undefined, Node[]>;

function returnedValuesIn({ file }: Module): ValuesByFunction {
  const values: ValuesByFunction = new Map();
  for (const node of file.nodes) {
    if (node.type === 'ArrowFunctionExpression' && node.expression) append(values, node, node.body);
    if (node.type === 'ReturnStatement' && node.argument) {
      append(values, closest(node, isFunction), node.argument);
    }
  }
  return values;
}

/** What each function returns or assigns to `this`. Values put on the global object go under `undefined`. */
function escapingValuesIn(module: Module): ValuesByFunction {
  const values = returnedValuesIn(module);
  for (const node of module.file.nodes) {
    if (node.type !== 'AssignmentExpression' || node.left.type !== 'MemberExpression') continue;
    const { object } = node.left;
    if (GLOBAL_OBJECTS.includes(keyName(object, false) ?? '')) append(values, undefined, node.right);
    if (object.type === 'ThisExpression') append(values, closest(node, isFunction), node.right);
  }
  return values;
}

class ExportFinder {
  readonly functions = new Set<Node>();
  /**
   * The work list. Iterating a Set also visits what is added meanwhile, so a long chain of names needs no recursion.
   */
  readonly #values = new Set<Node>();
  readonly #variables = new Set<Variable>();
  /** What exported functions return. A function among these gets no check, but the objects that it returns do. */
  readonly #results = new Set<Node>();
  readonly #returnedValues: ValuesByFunction;

  /** `escapingValues` has what each function hands to its caller. Those values are followed too. */
  constructor(
    readonly module: Module,
    readonly escapingValues?: ValuesByFunction,
  ) {
    this.#returnedValues = returnedValuesIn(module);
    this.#addExports(module.exports);
    // An export may be set more than once, or be given members.
    for (const node of module.file.nodes.filter(isExportsObject)) this.#addUse(node);
    for (const value of escapingValues?.get(undefined) ?? []) this.#add(value);
    for (const value of this.#values) this.#follow(value);
  }

  #add(...values: (Node | null | undefined)[]): void {
    for (const value of values) if (value) this.#values.add(unwrap(value));
  }

  #addExports({ named, starExports, moduleValue }: ExportTable): void {
    for (const exported of [...named.values(), ...starExports, ...(moduleValue ? [moduleValue] : [])]) {
      if ('node' in exported) this.#add(exported.node);
      if (!('name' in exported)) continue;
      this.#add(exported.declaration);
      this.#addDeclared(exported.declaration);
    }
  }

  #addVariable(variable: Variable | undefined): void {
    if (!variable || this.#variables.has(variable)) return;
    this.#variables.add(variable);
    for (const { type, node, name } of variable.defs) {
      const declaration = asNode(node);
      if (declaration.type !== 'VariableDeclarator') {
        this.#add(type === 'Parameter' ? undefined : declaration);
      } else if (declaration.id === asNode(name)) this.#add(declaration.init);
    }
    for (const { identifier } of variable.references) this.#addUse(asNode(identifier));
  }

  /** What one mention of an exported object assigns to it, or to a member of it. */
  #addUse(use: Node): void {
    const node = outermost(use);
    const parent = parentOf(node);
    if (parent.type === 'MemberExpression' && parent.object === node) {
      this.#addUse(parent);
    } else if (parent.type === 'AssignmentExpression' && parent.left === node) {
      const isHidden =
        isPrototype(node.type === 'MemberExpression' ? node.object : node) && this.#isHidden(parent);
      if (!isHidden) this.#add(parent.right);
    } else if (isAdding(parent) && parent.arguments[0] === node) {
      this.#add(...parent.arguments.slice(1));
    } else if (parent.type === 'VariableDeclarator' && parent.init === node && isPrototype(unwrap(node))) {
      this.#addDeclared(parent);
    }
  }

  #addDeclared(declaration: Node): void {
    for (const variable of this.module.scopes.declaredBy(declaration)) {
      if (variable.defs[0].type !== 'Parameter') this.#addVariable(variable);
    }
  }

  #isHidden(member: Node): boolean {
    return this.module.comments.hasTag(member, 'private', 'protected');
  }

  #followClass(node: Class): void {
    this.#addDeclared(node);
    this.#add(node.superClass);
    for (const member of node.body.body) {
      if (member.type !== 'MethodDefinition' && member.type !== 'PropertyDefinition' && !isAccessor(member)) {
        continue;
      }
      const isPublic =
        member.key.type !== 'PrivateIdentifier' && (member.accessibility ?? 'public') === 'public';
      if (!isPublic || this.#isHidden(member)) continue;
      if (isAccessor(member)) this.functions.add(member);
      this.#add(member.value);
    }
  }

  #followFunction(fn: FunctionNode): void {
    this.functions.add(fn);
    this.#addReturnedObjects(fn);
    for (const value of this.escapingValues?.get(fn) ?? []) this.#add(value);
    if (fn.type === 'FunctionDeclaration') this.#addDeclared(fn);
    // A module may export a function that adds its methods to the class that it is given.
    for (const { references, defs } of this.module.scopes.declaredBy(fn)) {
      const uses =
        defs[0].type === 'Parameter' ? references.map(({ identifier }) => parentOf(asNode(identifier))) : [];
      for (const use of uses.filter(isPrototype)) this.#addUse(use);
    }
  }

  #addReturnedObjects(fn: FunctionNode): void {
    const pending: Node[] = [fn];
    for (const node of pending) {
      if (this.#results.has(node)) continue;
      this.#results.add(node);
      const value = this.module.scopes.declaredValueOf(node) ?? node;
      if (isOneOf(value, 'ObjectExpression', 'NewExpression') || isAdding(value)) this.#add(node);
      else {
        for (const source of value === node ? this.#sourcesOf(node) : [value]) pending.push(unwrap(source));
      }
    }
  }

  /** The expressions that a result may come from. */
  #sourcesOf(result: Node): Node[] {
    if (isImplementation(result)) return this.#returnedValues.get(result) ?? [];
    if (result.type === 'CallExpression') return [result.callee];
    return result.type === 'AwaitExpression' ? [result.argument] : branchesOf(result);
  }

  /** Whether an argument is a function, or another wrapper's call around one. */
  #isWrapped(argument: Node): boolean {
    const node = unwrap(argument);
    return (
      node.type === 'CallExpression' || isImplementation(this.module.scopes.declaredValueOf(node) ?? node)
    );
  }

  #followCall(call: Call): void {
    const callee = unwrap(call.callee);
    if (isImplementation(callee)) {
      // An IIFE, such as the one around a class that was compiled to ES5.
      this.#add(...(this.#returnedValues.get(callee) ?? []));
    } else if (isWrapper(callee)) {
      this.#add(...call.arguments.filter((argument) => this.escapingValues ?? this.#isWrapped(argument)));
    }
    if (isAdding(call)) this.#add(...call.arguments);
  }

  #follow(node: Node): void {
    if (isImplementation(node)) return this.#followFunction(node);
    switch (node.type) {
      case 'Identifier':
        return this.#addVariable(this.module.scopes.variableOf(node));
      case 'ClassDeclaration':
      case 'ClassExpression':
        return this.#followClass(node);
      case 'TSModuleDeclaration':
        return this.#addExports(readStatements(node.body?.body ?? [], false));
      case 'ObjectExpression':
        return node.properties.forEach((entry) =>
          this.#add(entry.type === 'Property' ? entry.value : entry.argument),
        );
      case 'AssignmentExpression':
        return this.#add(node.left, node.right);
      case 'ArrayExpression':
        return this.escapingValues && node.elements.forEach((item) => this.#add(item));
      case 'NewExpression':
        return this.#add(node.callee);
      case 'CallExpression':
        return this.#followCall(node);
      default:
        return this.#add(...branchesOf(node));
    }
  }
}

export const exportedFunctions = (module: Module): Set<Node> => new ExportFinder(module).functions;

/** The exported functions, and those that a caller may get hold of in another way, such as a returned function. */
export const reachableFunctions = (module: Module): Set<Node> =>
  new ExportFinder(module, escapingValuesIn(module)).functions;
