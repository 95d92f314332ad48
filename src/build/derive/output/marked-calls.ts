// Wraps a package's own calls in marks, so that a callee can tell them from a user's. support/marks.ts explains marks.
// `node.append(child, index)` becomes `restoreMark(takeMark(), node.append(markOwn(child), index))`.
// The arguments are still evaluated in the same order, and no line moves.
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

/** Code to insert before and after a range of the source. The range may be empty. */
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

/** The optional chain around a call, or else the call. Wrapping a part of `a?.b().c` would change what `?.` skips. */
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

/**
 * The outermost call that has this one among its arguments. TypeScript infers an argument's type from the call around
 * it, and a wrapper between the two would prevent that.
 */
function outermostCallOf(call: Node): Node {
  let node = call;
  while (PASSES_CONTEXT.test(parentOf(node).type)) node = parentOf(node);
  const parent = parentOf(node);
  const isArgument =
    isOneOf(parent, 'CallExpression', 'NewExpression') && (parent as Invocation).callee !== node;
  return isArgument ? outermostCallOf(parent) : call;
}

/**
 * Whether a node starts the callee of a `new`, as in `new new Maker().Thing()`. A wrapper there needs parentheses, or
 * `new` would construct the wrapper.
 */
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

  /** Marks the sites of one node. A node can be both a callback and a call, as `fn.bind(x)` is in `map(fn.bind(x))`. */
  mark(sites: CallSite[]): void {
    const calls = sites.filter((site): site is MarkedCall => site.first.in !== 'callback');
    if (calls.length < sites.length) this.surround(sites[0].node, js`${this.marks.markCallback}(`);
    if (calls.length > 0) this.#markCall(calls);
  }

  /**
   * `x.call(…)` and `x.apply(…)` have two sites: one for `Function.prototype`'s method, and one for a method of the
   * package with that name. They disagree on which argument is first, so the mark then matches any.
   */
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
    // Wrapping an argument could change what TypeScript infers and narrows, so the mark is an empty spread at the end.
    if (this.module.isTypeScript) return this.#append(call, this.#markAfterArguments(own, call));
    if (isAlone) return this.#wrap(own, js`${marks.markOwn}(`);
    const { start, end } = this.#boundsOf(call)!;
    const from =
      first.index === 0 ? start : afterComma(args[first.index - 1].end, own.start, this.module.code);
    this.surround({ start: from, end }, js`...${marks.markList}([`, js`])`);
  }

  /** Wraps a call so that the mark that was pending before it is pending again after it. */
  restoreAfter(call: Node): void {
    const { marks } = this;
    const node = wholeChainOf(call);
    const parent = parentOf(outermost(node)) as Node & { callee?: Node; tag?: Node; operator?: string };
    const isReference = node !== call && (parent.callee ?? parent.tag) === outermost(node);
    if (this.#restored.has(node) || isReference || (node !== call && parent.operator === 'delete')) return;
    this.#restored.add(node);
    const isInParentheses = this.module.code[node.start - 1] === '(' && this.module.code[node.end] === ')';
    if (startsCalleeOfNew(node) && !isInParentheses) this.surround(node, js`(`);
    // `callPure` puts the marks under the `@__PURE__` annotation too, so a bundler can still drop an unused call.
    if (this.#isPure(node) && !this.options.isCoverageSafe && !closest(node, isFunction)) {
      this.surround(node, js`${marks.callPure}(() => `);
    }
    this.surround(node, js`${marks.restoreMark}(${marks.takeMark}(), `);
  }

  /** By default, `after` closes the call that `before` opens. */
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

  /**
   * Whether a call may be wrapped. Compilers need `super(…)` to be a statement of its own, and TypeScript does not
   * narrow by a type guard, an assertion or an optional chain that is inside another call.
   */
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

  /**
   * The mark to append to the arguments. It repeats the first argument if that is sure to give the same value again,
   * and otherwise matches any argument.
   */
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

  /** Appends a mark that spreads an empty list, and so adds no argument. */
  #append(call: Invocation, mark: Code): void {
    const bounds = this.#boundsOf(call);
    if (bounds) this.surround(bounds, [], js`${bounds.separator}${mark}`);
    else this.surround(call, [], js`(${mark})`);
  }
}

/**
 * The calls in a function's parameters, and for a constructor in its class's fields. They run after the caller has set
 * the mark and before the body reads it, so they must restore it.
 */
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
  /** The names of the functions whose calls TypeScript narrows by, such as type guards. */
  narrowingNames: () => Set<string>;
}

/** Of several wrappings of the same range, the outer comes first in the result. */
export function markOwnCalls(code: MarkedCode, module: Module, options: OutputOptions): Wrapping[] {
  const marker = new CallMarker(code, module, options);
  const sites = [...code.sites].sort((one, other) => outerFirst(one.node, other.node));
  for (const some of groupBy(sites, ({ node }) => node).values()) marker.mark(some);
  for (const call of code.called.flatMap(callsBeforeBodyOf)) marker.restoreAfter(call);
  for (const literal of code.ownValues) marker.surround(literal, js`${options.marks.ownValue}(`);
  return marker.wrappings;
}
