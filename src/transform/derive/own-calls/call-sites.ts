// The places in a file where a function may be called, and what each call is given.
import type { Class, MethodDefinition } from 'oxc-parser';
import { returnedBy } from '../../modules/compiled.js';
import {
  hasSpread,
  isWritten,
  keyName,
  type Node,
  type NodeOf,
  objectMethod,
  outermost,
  parentOf,
  stringValue,
  unwrap,
} from '../../source/syntax.js';
import { isImplementation } from '../functions/find-functions.js';
import { RUNS_ELSEWHERE } from '../functions/selection.js';
import { connect, LAST_POSITION, perhaps, type Reading, Slot, surely } from './flow-graph.js';
import {
  CALLED_BY_PARENT,
  GIVE_MEMBERS,
  neverCalls,
  STORE,
  TAKE_CALLBACK,
  TAKE_LISTENER,
  TAKE_SECOND_CALLBACK,
} from './known-calls.js';
import { isIndex, isPlainObject } from './plain-writes.js';
import { calleeName, type Invocation, keyOf, memberKey, type ValueReader } from './values.js';

/** Where a site has the first argument of the function that it calls. */
export type FirstArgument =
  /** Among its own arguments, or as the first item of a list there, as `apply` has it. */
  | { in: 'arguments' | 'list'; index: number }
  /** On the right of an assignment, for a setter. */
  | { in: 'assignment' }
  /** The engine makes it, as for a tagged template or `++`. */
  | { in: 'engine' }
  /** The site is no call, but a function that other code is about to call. */
  | { in: 'callback' };

export interface CallSite {
  node: Node;
  callee: Slot;
  first: FirstArgument;
}

/** These call the function in one argument with the list in another. */
const LIST_CALLS = new Map([
  ['Reflect.apply', 2],
  ['Reflect.construct', 1],
]);

/** Babel's and swc's form of `super(…)`. */
const CALLS_SUPER = /^_call_?super\d*$/i;

export class CallSiteReader {
  readonly sites: CallSite[] = [];

  /** A forwarder stands for the function that it passes its arguments to, and so leaves that call to its own caller. */
  constructor(
    readonly values: ValueReader,
    readonly forwarders: Set<Node>,
  ) {}

  read(): CallSite[] {
    const forwarded = new Map([...this.forwarders].map((fn) => [returnedBy(fn), fn]));
    for (const node of this.values.module.file.nodes) {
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
      case 'Decorator':
        return this.#handOver(node, values.valueOf(node.expression));
      case 'JSXOpeningElement':
        return this.#handOver(node, values.valueOf(node.name));
      case 'JSXExpressionContainer':
        return this.#handOver(node, values.valueOf(node.expression));
      case 'TemplateLiteral':
        return node.expressions.forEach((part) => this.#stringify(part));
      case 'BinaryExpression': {
        const sides: Node[] = [node.left, node.right];
        const isText = node.operator === '+' && sides.some((side) => stringValue(side) !== undefined);
        return isText ? sides.forEach((side) => this.#stringify(side)) : undefined;
      }
    }
  }

  #slotFor(node: Node, value: Reading[]): Slot {
    const slot = new Slot();
    slot.call = { module: this.values.module, node };
    connect(value, surely(slot));
    return slot;
  }

  #add(node: Node, callee: Reading[], first: FirstArgument): void {
    if (callee.length > 0) this.sites.push({ node, callee: this.#slotFor(node, callee), first });
  }

  #handOver(node: Node, value: Reading[]): void {
    connect([surely(this.#slotFor(node, value))], surely(this.values.graph.unmarkable));
  }

  #stringify(node: Node | undefined): void {
    connect(this.values.valueOf(node), surely(this.values.graph.stringified));
  }

  #readForwarder(fn: Node, call: Invocation): void {
    const { callee } = call;
    const target = calleeName(call) === 'apply' ? (callee as NodeOf<'MemberExpression'>).object : callee;
    connect(this.values.valueOf(target), surely(this.values.graph.slot(fn)));
  }

  #readOverride(method: MethodDefinition): void {
    const { superClass } = parentOf(parentOf(method)) as Class;
    const isCalled = !method.static && CALLED_BY_PARENT.has(keyOf(method.key, method.computed) ?? '');
    if (isCalled && superClass && this.values.isForeign(superClass)) {
      this.#handOver(superClass, this.values.valueOf(method.value));
    }
  }

  #readCall(call: Invocation): void {
    const { values } = this;
    const { graph } = values;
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
    const isIndirect = receiver !== undefined && (name === 'call' || name === 'apply');
    const called = values.calleeOf(call, () => values.valueOf(isIndirect ? receiver : callee));
    if (!isIndirect) {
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

  /** What the functions of the language do, beside calling what they are given. */
  #readEffects(call: Invocation, name: string, receiver: Node | undefined): void {
    const { values } = this;
    const { graph } = values;
    const args: Node[] = call.arguments;
    if (name === 'bind' && receiver && (args.length > 1 || hasSpread(args))) {
      this.#handOver(call, values.functionValueOf(receiver));
    }
    if (name === 'toString') this.#stringify(receiver);
    const isToStringCall = receiver?.type === 'MemberExpression' && memberKey(receiver) === 'toString';
    if (name === 'String' || isToStringCall || RUNS_ELSEWHERE.test(name)) this.#stringify(args[0]);
    if (GIVE_MEMBERS.has(name) && values.holdsMembers(args[0])) {
      connect([perhaps(graph.members)], perhaps(graph.items));
    }
    const isReflectSet = name === 'set' && receiver !== undefined && keyName(receiver, false) === 'Reflect';
    const isAssign = call.type === 'CallExpression' && objectMethod(call) === 'assign';
    if ((isAssign || isReflectSet) && args.length > 1 && !isPlainObject(args[0], values.module)) {
      this.#handOver(call, isAssign ? args.slice(1).flatMap(this.#settersFor) : [surely(graph.setters)]);
    }
  }

  /** Those that run when the properties of an object are copied. */
  readonly #settersFor = (source: Node): Reading[] => {
    const { graph } = this.values;
    const keys = (source.type === 'ObjectExpression' ? source.properties : [source]).map((entry) =>
      entry.type === 'Property' ? keyOf(entry.key, entry.computed) : undefined,
    );
    return keys.map((key) => surely(key === undefined ? graph.setters : graph.setter(key)));
  };

  #pass(args: Node[], callee: Slot, name: string): void {
    const { values } = this;
    const { graph } = values;
    if (hasSpread(args)) this.#passItems(callee);
    args.forEach((argument, index) => {
      const takesCallback = (index === 0 ? TAKE_CALLBACK : TAKE_SECOND_CALLBACK).has(name) && index < 2;
      // A class is looked for, and not called.
      if (takesCallback && !/^[A-Z]/.test(keyName(argument, false) ?? ''))
        return this.#passCallback(argument);
      if (TAKE_LISTENER.has(name) && index === Math.min(1, args.length - 1)) {
        this.#handOver(callee.call!.node, values.functionValueOf(argument));
      }
      const value = values.valueOf(argument);
      connect(value, perhaps(graph.callbacks));
      if (STORE.has(name)) connect(value, perhaps(graph.items));
      connect(value, neverCalls(name) ? perhaps(callee.part(index)) : surely(callee.part(index)));
    });
  }

  #passItems(callee: Slot): void {
    for (let index = 0; index <= LAST_POSITION; index++) {
      connect([perhaps(this.values.graph.items)], perhaps(callee.part(index)));
    }
  }

  #passCallback(argument: Node): void {
    const { values } = this;
    const value = values.valueOf(argument);
    this.#add(argument, value, { in: 'callback' });
    connect(value, perhaps(values.graph.callbacks));
    if (isImplementation(unwrap(argument))) this.#passItems(value[0].slot);
  }

  #readWrite(member: NodeOf<'MemberExpression'>): void {
    const { graph, module } = this.values;
    const key = memberKey(member);
    if (isIndex(member, module) || isPlainObject(member.object, module)) return;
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
