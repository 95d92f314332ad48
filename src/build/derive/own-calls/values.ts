// Finds the slots of the flow graph (flow-graph.ts) that an expression may take its value from.
import type { Class } from 'oxc-parser';
import { helperName, isInterop } from '../../modules/compiled.js';
import { isExportsObject } from '../../modules/commonjs-exports.js';
import { importedBy, requiredBy } from '../../modules/imports.js';
import { getOrCompute } from '../../source/collections.js';
import { asNode, type Variable } from '../../source/scopes.js';
import {
  type Call,
  CALLING_METHODS,
  closest,
  isClass,
  isOneOf,
  isPrototype,
  keyName,
  type Node,
  type NodeOf,
  outermost,
  parentOf,
  stringValue,
  unwrap,
} from '../../source/syntax.js';
import { memberKey } from '../annotations/literals.js';
import type { Module } from '../declarations/module.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, isWrapper } from '../functions/function-name.js';
import { connect, type FlowGraph, perhaps, type Reading, Slot, surely } from './flow-graph.js';
import * as known from './known-calls.js';

export type Invocation = Call | NodeOf<'NewExpression'>;

/** The package's files that an import leads to. The list is empty if only a bundler can resolve the specifier. */
type ResolveImport = (specifier: string) => string[] | 'foreign';

/** The last name in a callee: `parse` for `parse(…)`, `api.parse(…)` and `(0, api.parse)(…)`. */
export const calleeName = ({ callee }: Invocation): string => helperName({ callee: unwrap(callee) } as Call);

/** The function that a call runs, which is `fn` for `fn.call(…)` and `fn.apply(…)` too. */
export function calledBy(call: Invocation): Node {
  const callee = unwrap(call.callee);
  return callee.type === 'MemberExpression' && ['call', 'apply'].includes(calleeName(call)) ?
      callee.object
    : callee;
}

export const functionOfThis = (node: Node): Node | undefined =>
  closest(node, (around) => isOneOf(around, 'FunctionExpression', 'FunctionDeclaration'));

/** The `a` of `a.b.c`. */
export function rootOf(expression: Node): Node {
  let node = unwrap(expression);
  while (node.type === 'MemberExpression') node = unwrap(node.object);
  return node;
}

/**
 * Whether a value's methods are all built in. That includes `require` and `import.meta`: bundlers look for calls such
 * as `require.resolve(…)` by their syntax, so those must not be marked.
 */
const isBuiltInValue = (node: Node): boolean =>
  isOneOf(node, 'Literal', 'TemplateLiteral') ||
  keyName(node, false) === 'require' ||
  (node.type === 'MetaProperty' && node.meta.name === 'import');

function isCalled(expression: Node): boolean {
  const node = outermost(expression);
  const parent = parentOf(node);
  if (parent.type === 'MemberExpression') {
    return parent.object === node && CALLING_METHODS.includes(memberKey(parent) ?? '');
  }
  if (isOneOf(parent, 'LogicalExpression', 'ConditionalExpression', 'SequenceExpression')) {
    return isCalled(parent);
  }
  return (parent as Invocation).callee === node;
}

export class ValueReader {
  readonly #callees = new Map<Node, Slot>();
  readonly #calledVariables = new Map<Variable, boolean>();

  constructor(
    readonly graph: FlowGraph,
    readonly module: Module,
    readonly path: string,
    readonly resolveImport: ResolveImport,
  ) {}

  valueOf(expression: Node | null | undefined): Reading[] {
    if (!expression) return [];
    const { graph } = this;
    const node = unwrap(expression);
    if (isImplementation(node) || isClass(node)) return [surely(graph.slot(node))];
    switch (node.type) {
      case 'Identifier':
      case 'JSXIdentifier':
        return this.#valueOfName(node);
      case 'MemberExpression':
        return this.memberValue(node.object, memberKey(node), node);
      case 'CallExpression':
      case 'NewExpression':
        return this.#resultOf(node);
      case 'ConditionalExpression':
        return [...this.valueOf(node.consequent), ...this.valueOf(node.alternate)];
      case 'LogicalExpression':
        return [...(node.operator === '&&' ? [] : this.valueOf(node.left)), ...this.valueOf(node.right)];
      case 'AssignmentExpression':
        return [...(node.operator === '=' ? [] : this.valueOf(node.left)), ...this.valueOf(node.right)];
      case 'SequenceExpression':
        return this.valueOf(node.expressions.at(-1));
      case 'AwaitExpression':
        return this.valueOf(node.argument);
      case 'Super':
        return this.valueOf((closest(node, isClass) as Class | undefined)?.superClass);
      case 'ThisExpression':
      case 'MetaProperty':
        return this.#isUsedAsFunction(node) ? [perhaps(graph.property('constructor'))] : [];
      default:
        return [];
    }
  }

  /** Reads a member. `key` is `undefined` if it is computed. `use` is the expression or name that gets the value. */
  memberValue(object: Node | undefined, key: string | undefined, use: Node): Reading[] {
    const { graph } = this;
    const specifier = object && this.#specifierOf(object);
    if (specifier !== undefined && key !== undefined) {
      const imported = this.importedValue(specifier, key);
      const isOwn = imported.some(({ slot }) => slot !== graph.foreign);
      return isOwn && key !== 'default' ? [...imported, perhaps(graph.property(key))] : imported;
    }
    const root = object && this.#globalAtRootOf(object);
    if (root !== undefined && known.PASSIVE_GLOBALS.has(root)) return [];
    if (known.HOST_GLOBALS.has(root ?? '') || (object && isBuiltInValue(object))) {
      return [surely(graph.foreign)];
    }
    if (object && key !== undefined && this.#hasBuiltInMethod(object, key)) return [surely(graph.foreign)];
    if (key === undefined || /^\d+$/.test(key)) {
      const mayBeMember = key === undefined && (this.#isUsedAsFunction(use) || this.holdsMembers(object));
      return [perhaps(graph.items), ...(mayBeMember ? [perhaps(graph.members)] : [])];
    }
    if (key === '__proto__') return [perhaps(graph.property('constructor'))];

    const value = [perhaps(graph.property(key))];
    if (object && isExportsObject(unwrap(object))) value.push(surely(graph.exported(key, this.path)));
    // `iterator.next().value` may be any item of a container.
    if (key === 'value' && this.#isUsedAsFunction(use)) value.push(perhaps(graph.items));
    // Compilers turn a default import into `imported.default`.
    if (key === 'default') value.push(...this.valueOf(object));
    const owner = object && this.ownerNameOf(object);
    return owner ? [...value, surely(graph.memberOf(owner, key))] : value;
  }

  /** Like `valueOf`, for an expression that must be a function. A match by property name then counts as sure. */
  functionValueOf(expression: Node): Reading[] {
    const node = unwrap(expression);
    const key = node.type === 'MemberExpression' ? memberKey(node) : undefined;
    const named = key === undefined ? undefined : this.graph.property(key);
    return this.valueOf(node).map((reading) => (reading.slot === named ? surely(named) : reading));
  }

  /** An import of a whole module counts as one of its default export. */
  importedValue(specifier: string, name = 'default'): Reading[] {
    const files = this.resolveImport(specifier);
    if (files === 'foreign') return [surely(this.graph.foreign)];
    if (files.length === 0) return [perhaps(this.graph.property(name))];
    return files.map((file) => surely(this.graph.exported(name, file)));
  }

  /** A new slot for what a site calls. Its parts are the call's arguments and result. */
  calleeSlot(node: Node, value: Reading[]): Slot {
    const slot = new Slot();
    slot.call = { module: this.module, node };
    connect(value, surely(slot));
    return slot;
  }

  calleeOf(call: Invocation): Slot {
    return getOrCompute(this.#callees, call, () => this.calleeSlot(call, this.valueOf(calledBy(call))));
  }

  /** The name of the class or the object that an expression is, or is an instance or the prototype of. */
  ownerNameOf(expression: Node): string | undefined {
    const node = unwrap(expression);
    if (isPrototype(node)) return this.ownerNameOf((node as NodeOf<'MemberExpression'>).object);
    if (node.type === 'Identifier') return this.#isDeclaredAs(node, 'Parameter') ? undefined : node.name;
    if (node.type !== 'ThisExpression') return undefined;
    const method = functionOfThis(node);
    return (method && functionName(method).split('.')[0]) || undefined;
  }

  /** Whether an expression is a module or a prototype, and so has functions for its members. */
  holdsMembers(expression: Node | undefined): boolean {
    const node = expression && unwrap(expression);
    return node !== undefined && (isPrototype(node) || this.isModule(node));
  }

  isModule(expression: Node): boolean {
    return isExportsObject(expression) || this.#specifierOf(expression) !== undefined;
  }

  /** Whether an expression is a global, comes from another package, or is a member of either. */
  isForeign(expression: Node): boolean {
    const root = rootOf(expression);
    const declaration = asNode(this.module.scopes.variableOf(root)?.defs[0]?.node ?? root);
    const init = declaration.type === 'VariableDeclarator' ? declaration.init : undefined;
    const specifier = importedBy(declaration)?.specifier ?? this.#specifierOf(init ? rootOf(init) : root);
    if (specifier === undefined) return this.module.scopes.isGlobal(root);
    return this.resolveImport(specifier) === 'foreign';
  }

  isCalledVariable(variable: Variable): boolean {
    return getOrCompute(this.#calledVariables, variable, () =>
      variable.references.some(({ identifier }) => isCalled(asNode(identifier))),
    );
  }

  #valueOfName(node: NodeOf<'Identifier' | 'JSXIdentifier'>): Reading[] {
    const { graph } = this;
    const variable = this.module.scopes.variableOf(node);
    if (variable) return [surely(graph.slot(variable))];
    if (['undefined', 'require'].includes(node.name) || known.PASSIVE_GLOBALS.has(node.name)) return [];
    return [surely(graph.foreign), perhaps(graph.global(node.name))];
  }

  #resultOf(call: Invocation): Reading[] {
    const { graph } = this;
    const specifier = this.#specifierOf(call);
    if (specifier !== undefined) return this.importedValue(specifier);
    const callee = unwrap(call.callee);
    const name = calleeName(call);
    if (name === 'bind' && callee.type === 'MemberExpression') {
      const bound = this.functionValueOf(callee.object);
      return [...bound, surely(graph.property(name).part('result'))];
    }
    if (known.GIVE_ARGUMENT.has(name) && this.#globalAtRootOf(callee)) return this.valueOf(call.arguments[0]);
    if (/get_?prototype_?of$/i.test(name)) return [perhaps(graph.property('constructor'))];
    if (name === 'get' && this.#globalAtRootOf(callee) === 'Reflect') return [perhaps(graph.members)];
    if (name === 'require') return [perhaps(graph.property('default'))];
    if (call.type === 'NewExpression') return [];

    // As in `get(prototype, 'put').call(this)`, which compilers write for `super.put()`.
    const keys = isCalled(call) ? call.arguments.flatMap((argument) => stringValue(argument) ?? []) : [];
    const isParameter = this.#isDeclaredAs(callee, 'Parameter');
    return [
      surely(this.calleeOf(call).part('result')),
      ...keys.map((key) => perhaps(graph.property(key))),
      ...(isWrapper(callee) ? call.arguments.flatMap((argument) => this.#wrappedValue(argument)) : []),
      ...(known.GIVE_ITEM.has(name) || isParameter ? [perhaps(graph.items)] : []),
    ];
  }

  /** The result of `memo(fn)` or the like may stand for `fn`. */
  #wrappedValue(argument: Node): Reading[] {
    const node = unwrap(argument);
    const isFunction = isImplementation(node) || this.#isDeclaredAs(node, 'FunctionName');
    return isFunction ? this.valueOf(node).map(({ slot }) => perhaps(slot)) : [];
  }

  /** Whether a key is surely a built-in method, as `push` is on a variable that always holds an array. */
  #hasBuiltInMethod(object: Node, key: string): boolean {
    const { scopes } = this.module;
    const value = scopes.fixedValueOf(object) ?? object;
    if (value.type === 'ArrayExpression') return known.ARRAY_METHODS.has(key);
    const isCollection =
      value.type === 'NewExpression' && /^(Weak)?(Map|Set)$/.test(this.#globalAtRootOf(value.callee) ?? '');
    return isCollection && known.COLLECTION_METHODS.has(key);
  }

  #isDeclaredAs(name: Node, kind: 'Parameter' | 'FunctionName'): boolean {
    return this.module.scopes.variableOf(name)?.defs[0]?.type === kind;
  }

  #globalAtRootOf(expression: Node): string | undefined {
    const node = rootOf(expression);
    return this.module.scopes.isGlobal(node) ? keyName(node, false) : undefined;
  }

  /** The specifier of the module that an expression stands for, as a whole or as its default export. */
  #specifierOf(expression: Node, isDirect = false): string | undefined {
    const node = unwrap(expression);
    if (node.type === 'CallExpression') {
      return isInterop(node) ? this.#specifierOf(node.arguments[0], true) : requiredBy(node);
    }
    const variable = isDirect ? undefined : this.module.scopes.variableOf(node);
    const [definition] = variable?.defs ?? [];
    if (!definition || !this.module.scopes.isFixed(variable!)) return undefined;
    const declaration = asNode(definition.node);
    if (declaration.type !== 'VariableDeclarator') {
      const imported = importedBy(declaration);
      return (imported?.path[0] ?? 'default') === 'default' ? imported?.specifier : undefined;
    }
    const { id, init } = declaration;
    return init && id.type === 'Identifier' ? this.#specifierOf(init, true) : undefined;
  }

  /** Whether a value is called, directly or through the variable that it is assigned to. */
  #isUsedAsFunction(use: Node): boolean {
    if (isCalled(use)) return true;
    const holder = closest(
      use,
      (node) => !/(Member|Logical|Conditional|Chain|TS\w+|This)Expression/.test(node.type),
    );
    const name = (holder as { id?: Node; left?: Node }).id ?? (holder as { left?: Node }).left ?? holder!;
    const variable = this.module.scopes.variableOf(name);
    return variable !== undefined && this.isCalledVariable(variable);
  }
}
