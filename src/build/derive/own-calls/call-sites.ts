// The places in a file where a function may be called, and what each call is given.
import type { Class, MethodDefinition } from 'oxc-parser';
import { returnedBy } from '../../modules/compiled.js';
import {
  CALLING_METHODS,
  hasSpread,
  isWritten,
  keyName,
  type Node,
  type NodeOf,
  objectMethod,
  outermost,
  parentOf,
  unwrap,
} from '../../source/syntax.js';
import { anyKeyOf, memberKey } from '../annotations/literals.js';
import { isImplementation } from '../functions/find-functions.js';
import { connect, LAST_POSITION, perhaps, type Reading, type Slot, surely } from './flow-graph.js';
import * as known from './known-calls.js';
import { isIndex, isPlainObject } from './plain-writes.js';
import { calledBy, calleeName, type Invocation, type ValueReader } from './values.js';

/** Where a call site has the callee's first argument, which is the value that a mark records. */
export type FirstArgument =
  /** Among its own arguments, or as the first item of a list there, as `apply` has it. */
  | { in: 'arguments' | 'list'; index: number }
  /** On the right of an assignment, for a setter. */
  | { in: 'assignment' }
  /** The engine computes the argument, as for a tagged template or a setter under `++`. */
  | { in: 'engine' }
  /** The site is no call, but a function that other code is about to call. */
  | { in: 'callback' };

export interface CallSite {
  node: Node;
  callee: Slot;
  first: FirstArgument;
}

/** Built-ins that call their first argument, each with the position of its list of arguments. */
const LIST_CALLS = new Map([
  ['Reflect.apply', 2],
  ['Reflect.construct', 1],
]);

/** Babel's and swc's form of `super(…)`. */
const CALLS_SUPER = /^_call_?super\d*$/i;

export class CallSiteReader {
  readonly sites: CallSite[] = [];

  /**
   * A forwarder only passes its arguments on to another function, and counts as that function. Its inner call gets no
   * mark, so that a user's call through it is still checked.
   */
  constructor(
    readonly values: ValueReader,
    readonly forwarders: Set<Node>,
    readonly graph = values.graph,
    readonly module = values.module,
  ) {}

  read(): CallSite[] {
    const forwarded = new Map([...this.forwarders].map((fn) => [returnedBy(fn), fn]));
    for (const node of this.module.file.nodes) {
      if (forwarded.has(node)) this.#readForwarder(forwarded.get(node)!, node as Invocation);
      else this.#readNode(node);
    }
    return this.sites;
  }

  #readNode(node: Node): void {
    const { values } = this;
    switch (node.type) {
      case 'CallExpression':
      case 'NewExpression':
        return this.#readCall(node);
      case 'TaggedTemplateExpression':
        return this.#add(node, values.valueOf(node.tag), { in: 'engine' });
      case 'MemberExpression':
        return isWritten(node) ? this.#readWrite(node) : undefined;
      case 'MethodDefinition':
        return this.#readOverride(node);
      case 'Property':
        return this.#readDescriptor(node);
      case 'Decorator':
        return this.#handOver(node, values.valueOf(node.expression));
      case 'JSXOpeningElement':
        return this.#handOver(node, values.valueOf(node.name));
      case 'JSXExpressionContainer':
        return this.#handOver(node, values.valueOf(node.expression));
    }
  }

  #add(node: Node, value: Reading[], first: FirstArgument): void {
    if (value.length > 0) this.sites.push({ node, callee: this.values.calleeSlot(node, value), first });
  }

  /** Records that other code may call a value where no mark can be placed. Such a function loses its check. */
  #handOver(node: Node, value: Reading[]): void {
    connect([surely(this.values.calleeSlot(node, value))], surely(this.graph.unmarkable));
  }

  #readForwarder(fn: Node, call: Invocation): void {
    connect(this.values.valueOf(calledBy(call)), surely(this.graph.slot(fn)));
  }

  /** A function that is passed as the `set` of a descriptor runs at writes to a key that is not its name. */
  #readDescriptor({ key, computed, value, parent }: NodeOf<'Property'>): void {
    const call = parentOf(parent as Node);
    const isDescriptor = call.type === 'CallExpression' && calleeName(call) === 'defineProperty';
    if (isDescriptor && keyName(key, computed) === 'set' && !isImplementation(value)) {
      this.#handOver(call, this.values.valueOf(value));
    }
  }

  #readOverride(method: MethodDefinition): void {
    const { superClass } = parentOf(parentOf(method)) as Class;
    if (method.static || !superClass || !this.values.isForeign(superClass)) return;
    const key = anyKeyOf(method.key, method.computed) ?? '';
    const isCalled = known.isCalledByParent(key, keyName(superClass, false) ?? '');
    if (isCalled) this.#handOver(superClass, this.values.valueOf(method.value));
  }

  #readCall(call: Invocation): void {
    const { values, graph } = this;
    const name = calleeName(call);
    const callee = unwrap(call.callee);
    const receiver = callee.type === 'MemberExpression' ? callee.object : undefined;
    const args: Node[] = call.arguments;
    const listIndex = receiver && LIST_CALLS.get(`${keyName(receiver, false)}.${name}`);
    if (listIndex) return this.#add(call, values.valueOf(args[0]), { in: 'list', index: listIndex });
    if (CALLS_SUPER.test(name)) {
      return this.#add(call, [perhaps(graph.property('constructor'))], { in: 'list', index: 2 });
    }

    this.#readEffects(call, name, receiver);
    const called = values.calleeOf(call);
    if (calledBy(call) === callee) {
      this.sites.push({ node: call, callee: called, first: { in: 'arguments', index: 0 } });
      return this.#pass(args, called, name);
    }
    // The package may have a method of that name too.
    this.#add(call, [perhaps(graph.property(name))], { in: 'arguments', index: 0 });
    const first = { in: name === 'call' ? 'arguments' : 'list', index: 1 } as const;
    this.sites.push({ node: call, callee: called, first });
    if (name === 'call') this.#pass(args.slice(1), called, '');
    else this.#passItems(called);
  }

  /** Models built-ins that run a function or a setter indirectly, or that list an object's members. */
  #readEffects(call: Invocation, name: string, receiver: Node | undefined): void {
    const { values, graph } = this;
    const args: Node[] = call.arguments;
    if (name === 'bind' && receiver && (args.length > 1 || hasSpread(args))) {
      this.#handOver(call, values.functionValueOf(receiver));
    }
    // As in `Function.prototype.apply.call(fn, self, list)`.
    const isOnCallingMethod =
      receiver?.type === 'MemberExpression' && CALLING_METHODS.includes(memberKey(receiver) ?? '');
    if (isOnCallingMethod && args.length > 0) this.#handOver(call, values.functionValueOf(args[0]));
    if (known.GIVE_MEMBERS.has(name) && values.holdsMembers(args[0])) {
      connect([perhaps(graph.members)], perhaps(graph.items));
    }
    const isReflectSet = name === 'set' && receiver !== undefined && keyName(receiver, false) === 'Reflect';
    const isAssign = call.type === 'CallExpression' && objectMethod(call) === 'assign';
    if ((isAssign || isReflectSet) && args.length > 1 && !isPlainObject(args[0], this.module)) {
      this.#handOver(call, isAssign ? args.slice(1).flatMap(this.#settersFor) : [surely(graph.setters)]);
    }
  }

  /** The setters that run when the properties of an object are copied. */
  readonly #settersFor = (source: Node): Reading[] => {
    const keys = (source.type === 'ObjectExpression' ? source.properties : [source]).map((entry) =>
      entry.type === 'Property' ? anyKeyOf(entry.key, entry.computed) : undefined,
    );
    return keys.map((key) => surely(key === undefined ? this.graph.setters : this.graph.setter(key)));
  };

  #pass(args: Node[], callee: Slot, name: string): void {
    const { values, graph } = this;
    const call = callee.call!.node as Invocation;
    if (hasSpread(args)) this.#passItems(callee);
    args.forEach((argument, index) => {
      const value = values.valueOf(argument);
      connect(value, perhaps(graph.callbacks));
      const isCallback = known.takesCallback(name, index) && !this.#isOwnFunction(call.callee);
      for (const { slot } of isCallback ? value.filter(({ isSure }) => isSure) : []) this.#passItems(slot);
      if (isCallback && this.#namesFunction(argument)) return this.#add(argument, value, { in: 'callback' });
      if (isCallback || known.takesListener(name, index, args.length)) {
        this.#handOver(call, values.functionValueOf(argument));
      }
      if (known.STORE.has(name)) connect(value, perhaps(graph.items));
      connect(value, known.neverCalls(name) ? perhaps(callee.part(index)) : surely(callee.part(index)));
    });
  }

  /** The package's own `forEach(list, visit)` or `utils.forEach(list, visit)` must not be taken for an array's. */
  #isOwnFunction(callee: Node): boolean {
    const node = unwrap(callee.type === 'SequenceExpression' ? callee.expressions.at(-1)! : callee);
    const isNamed = node.type !== 'MemberExpression' || this.values.isModule(node.object);
    return isNamed && !this.values.isForeign(node);
  }

  /**
   * Whether an argument names a function, and so may be wrapped in a Proxy that marks its calls. Any other argument may
   * be data, or a user's function.
   */
  #namesFunction(argument: Node): boolean {
    const node = unwrap(argument);
    // A capitalised name is taken for a class, which a method such as `find` searches for and does not call.
    if (/^[A-Z]/.test(keyName(node, false) ?? '')) return false;
    if (node.type === 'CallExpression') return calleeName(node) === 'bind';
    if (node.type === 'MemberExpression') {
      return !node.computed && this.values.ownerNameOf(node.object) !== undefined;
    }
    const { scopes } = this.module;
    return (
      isImplementation(scopes.declaredValueOf(node) ?? node) || scopes.variableOf(node)?.scope === scopes.top
    );
  }

  #passItems(callee: Slot): void {
    for (let index = 0; index <= LAST_POSITION; index++) {
      connect([perhaps(this.graph.items)], perhaps(callee.part(index)));
    }
  }

  #readWrite(member: NodeOf<'MemberExpression'>): void {
    const { graph, module } = this;
    const key = memberKey(member);
    if (isIndex(member, module) || (key === undefined && isPlainObject(member.object, module))) return;
    const setters = [key === undefined ? perhaps(graph.setters) : surely(graph.setter(key))];
    const write = parentOf(outermost(member));
    if (write.type === 'AssignmentExpression') {
      const isPlain = ['=', '||=', '&&=', '??='].includes(write.operator);
      this.#add(write, setters, { in: isPlain ? 'assignment' : 'engine' });
    } else if (write.type === 'UpdateExpression') {
      this.#add(write, setters, { in: 'engine' });
    } else if (write.type !== 'UnaryExpression') {
      this.#handOver(write, setters);
    }
  }
}
