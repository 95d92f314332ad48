// The code that goes around a package's own call, so that its callee can tell it from a user's.
import { groupBy } from '../../source/collections.js';
import { childrenOf } from '../../source/parse.js';
import {
  closest,
  hasSpread,
  isConstructorMember,
  isFunction,
  isOneOf,
  type Node,
  type NodeOf,
  outerFirst,
  outermost,
  parentOf,
  type Stretch,
  unwrap,
} from '../../source/syntax.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { type CheckableNode, isAccessor } from '../functions/find-functions.js';
import type { CallSite, FirstArgument } from '../own-calls/call-sites.js';
import { calleeName, type Invocation } from '../own-calls/values.js';
import { type Code, js } from '../../source/code.js';
import { afterComma, boundsOfList } from './lists.js';
import type { OutputOptions } from './options.js';
import type { MarkHelpers } from './support/marks.js';

/** Code for both sides of a stretch of the source, which may be empty. */
export interface Wrapping extends Stretch {
  before: Code;
  after: Code;
}

type MarkedCall = CallSite & { first: Exclude<FirstArgument, { in: 'callback' }> };

const CALLS = ['CallExpression', 'NewExpression', 'TaggedTemplateExpression'];

const RUNS_CODE = [
  ...CALLS,
  'AwaitExpression',
  'YieldExpression',
  'AssignmentExpression',
  'UpdateExpression',
  'SpreadElement',
];

/** The outermost parts of an expression that run other code as it is evaluated. */
function activePartsOf(expression: Node, types = RUNS_CODE): Node[] {
  const nodes = [expression];
  const active: Node[] = [];
  for (const node of nodes) {
    if (types.includes(node.type)) active.push(node);
    else if (!isFunction(node)) for (const child of childrenOf(node)) nodes.push(child);
  }
  return active;
}

const PASSES_CONTEXT = /^((Conditional|Logical|Array|Object|Chain)Expression|Property|SpreadElement)$/;

const isInert = (expression: Node): boolean => activePartsOf(expression).length === 0;

/** To end a chain such as `a?.b().c` early would change what its `?.` skips. */
function wholeChainOf(call: Node): Node {
  let node = call;
  for (;;) {
    const parent = parentOf(node) as Node & { object?: Node; callee?: Node };
    if (parent.type === 'ChainExpression') return parent;
    if (parent.object !== node && parent.callee !== node && parent.type !== 'TSNonNullExpression') {
      return call;
    }
    node = parent;
  }
}

/** TypeScript infers the type of an argument together with its call, which a call between the two would prevent. */
function outermostCallOf(call: Node): Node {
  let node = call;
  while (PASSES_CONTEXT.test(parentOf(node).type)) node = parentOf(node);
  const parent = parentOf(node);
  const isArgument =
    isOneOf(parent, 'CallExpression', 'NewExpression') && (parent as Invocation).callee !== node;
  return isArgument ? outermostCallOf(parent) : call;
}

/** Whether a call in its place would be taken for the class, as in `new new Maker().Thing()`. */
function startsCalleeOfNew(node: Node): boolean {
  const parent = parentOf(node) as Node & { object?: Node; tag?: Node };
  if (parent.type === 'NewExpression') return parent.callee === node;
  return (parent.object === node || parent.tag === node) && startsCalleeOfNew(parent);
}

const PURE_ANNOTATION = /\/\*\s*[#@]__PURE__\s*\*\/[\s(]*$/;

class CallMarker {
  readonly wrappings: Wrapping[] = [];
  readonly #restored = new Set<Node>();
  readonly #callbacks: Set<Node>;
  readonly marks: MarkHelpers;

  constructor(
    readonly code: MarkedCode,
    readonly module: Module,
    readonly options: OutputOptions,
  ) {
    this.marks = options.marks;
    this.#callbacks = new Set(
      code.sites.filter(({ first }) => first.in === 'callback').map(({ node }) => node),
    );
  }

  /** The sites of one node. It may be a callback, and at once the call that makes that. */
  mark(sites: CallSite[]): void {
    const calls = sites.filter((site): site is MarkedCall => site.first.in !== 'callback');
    if (calls.length < sites.length) this.surround(sites[0].node, js`${this.marks.markCallback}(`);
    if (calls.length > 0) this.#markCall(calls);
  }

  /** There are two sites where it may call a method named `call` or `apply`, or the one that every function has. */
  #markCall([{ node, first }, ...others]: MarkedCall[]): void {
    const { marks } = this;
    const whole = this.module.isTypeScript ? outermostCallOf(node) : node;
    if (this.#canRestoreAfter(whole)) this.restoreAfter(whole);
    if (first.in === 'engine') return this.#markEngineCall(node);
    if (first.in === 'assignment') {
      return this.#wrap((node as NodeOf<'AssignmentExpression'>).right, js`${marks.markOwn}(`);
    }
    const call = node as Invocation;
    const args: Node[] = call.arguments;
    const own = args.at(first.index);
    if (others.length > 0 || hasSpread(args.slice(0, first.index))) return this.#append(call, this.#anyMark);
    if (!own) return this.#append(call, js`...${marks.markLast}(void 0)`);
    const isAlone = own.type !== 'SpreadElement' && args.slice(first.index + 1).every(isInert);
    if (first.in === 'list') {
      return isAlone ? this.#wrap(own, js`${marks.markList}(`) : this.#append(call, this.#anyMark);
    }
    // A call around an argument could change the types that the compiler infers, and what it narrows.
    if (this.module.isTypeScript) return this.#append(call, this.#markAfterArguments(own, call));
    if (isAlone) return this.#wrap(own, js`${marks.markOwn}(`);
    const { start, end } = this.#boundsOf(call)!;
    const from =
      first.index === 0 ? start : afterComma(args[first.index - 1].end, own.start, this.module.code);
    this.surround({ start: from, end }, js`...${marks.markList}([`, js`])`);
  }

  /** The mark that is waiting when an expression starts is there again when it is over. */
  restoreAfter(call: Node): void {
    const { marks } = this;
    const node = wholeChainOf(call);
    const parent = parentOf(outermost(node)) as Node & { callee?: Node; tag?: Node; operator?: string };
    const isReference = node !== call && (parent.callee ?? parent.tag) === outermost(node);
    if (this.#restored.has(node) || isReference || (node !== call && parent.operator === 'delete')) return;
    this.#restored.add(node);
    const isInParentheses = this.module.code[node.start - 1] === '(' && this.module.code[node.end] === ')';
    if (startsCalleeOfNew(node) && !isInParentheses) this.surround(node, js`(`);
    // The annotation then covers the marks too, so a bundler still drops the whole where it is unused.
    if (this.#isPure(node) && !this.options.isCoverageSafe && !closest(node, isFunction)) {
      this.surround(node, js`${marks.callPure}(() => `);
    }
    this.surround(node, js`${marks.restoreMark}(${marks.takeMark}(), `);
  }

  /** `after` closes a call, unless it is given. */
  surround({ start, end }: Stretch, before: Code, after: Code = js`)`): void {
    this.wrappings.push({ start, end, before, after });
  }

  get #anyMark(): Code {
    return js`...${this.marks.markAny}([]${{ kind: 'types', text: ' as []' }})`;
  }

  #isPure(node: Node): boolean {
    const textBefore = this.module.code.slice(Math.max(0, node.start - 40), node.start);
    if (!PURE_ANNOTATION.test(textBefore)) return false;
    return childrenOf(node).every((child) => activePartsOf(child).every((part) => this.#isPure(part)));
  }

  /** Compilers want `super(…)` as a statement of its own, and TypeScript narrows by no call that is inside another. */
  #canRestoreAfter(node: Node): boolean {
    if (node.type !== 'CallExpression') return true;
    if (node.callee.type === 'Super') return false;
    if (!this.module.isTypeScript) return true;
    const name = calleeName(node);
    const chain = wholeChainOf(node);
    const isTested = /^(If|While|Conditional|Logical|Unary|Binary)/.test(parentOf(chain).type);
    return !(chain !== node && isTested) && !/^is[A-Z]/.test(name) && !this.code.narrowingNames().has(name);
  }

  /** `a, b` in parentheses must stay one argument. */
  #wrap(node: Node, opening: Code): void {
    if (node.type === 'SequenceExpression') this.surround(node, js`${opening}(`, js`))`);
    else this.surround(node, opening);
  }

  #markEngineCall(node: Node): void {
    const last =
      node.type === 'TaggedTemplateExpression' ?
        node.quasi.expressions.at(-1)
      : (node as { right?: Node }).right;
    if (last) this.#wrap(last, js`${this.marks.markAny}(`);
    else this.surround(node, js`(${this.marks.markAny}(0), `);
  }

  /** The first argument is named once more, where that is sure to give the same value. */
  #markAfterArguments(first: Node, call: Invocation): Code {
    const { scopes, code } = this.module;
    const node = unwrap(first);
    const variable = scopes.variableOf(node);
    const isKept = variable !== undefined && (scopes.isFixed(variable) || call.arguments.every(isInert));
    const isSame =
      isKept || node.type === 'ThisExpression' || (node.type === 'Literal' && !('regex' in node));
    const text = code.slice(node.start, node.end);
    const canRepeat = isSame && !this.#callbacks.has(first) && !/[\r\n]/.test(text);
    return canRepeat ? js`...${this.marks.markLast}(${text})` : this.#anyMark;
  }

  #boundsOf(call: Invocation): ReturnType<typeof boundsOfList> {
    return boundsOfList(call.arguments, (call.typeArguments ?? call.callee).end, call.end, this.module.code);
  }

  /** Adds what spreads to no argument. */
  #append(call: Invocation, mark: Code): void {
    const bounds = this.#boundsOf(call);
    if (bounds) this.surround(bounds, [], js`${bounds.separator}${mark}`);
    else this.surround(call, [], js`(${mark})`);
  }
}

/** The calls that run between the mark of a call to a function and its body: in its parameters, and in a class's fields. */
function callsBeforeBodyOf(fn: CheckableNode): Node[] {
  if (isAccessor(fn)) return [];
  const member = parentOf(fn);
  const members = isConstructorMember(member) ? (parentOf(member) as NodeOf<'ClassBody'>).body : [];
  const fields = members.flatMap((each) =>
    each.type === 'PropertyDefinition' && !each.static ? (each.value ?? []) : [],
  );
  const parameters = declaredParameters(fn).map(({ node }) => node);
  return [...parameters, ...fields].flatMap((node) => activePartsOf(node, CALLS));
}

interface MarkedCode {
  sites: CallSite[];
  /** The functions of the file that read marks. */
  called: CheckableNode[];
  ownValues: Node[];
  /** Those of the functions by whose calls TypeScript narrows. */
  narrowingNames: () => Set<string>;
}

/** Where several wrappings have one stretch, the outer comes first. */
export function markOwnCalls(code: MarkedCode, module: Module, options: OutputOptions): Wrapping[] {
  const marker = new CallMarker(code, module, options);
  const sites = [...code.sites].sort((one, other) => outerFirst(one.node, other.node));
  for (const some of groupBy(sites, ({ node }) => node).values()) marker.mark(some);
  for (const call of code.called.flatMap(callsBeforeBodyOf)) marker.restoreAfter(call);
  for (const literal of code.ownValues) marker.surround(literal, js`${options.marks.ownValue}(`);
  return marker.wrappings;
}
