// With the result `Promise<T>`, a `typed` wrapper turns a throw into a rejection and a thenable into a native promise.
// `strip` must keep a wrapper for which that could matter.
import { parseExpression } from '../../expression/parser.js';
import { parseSignature } from '../../expression/signatures.js';
import type { TypeNode } from '../../expression/syntax-tree.js';
import type { Library } from '../calls/library.js';
import { BUILDERS } from '../calls/names.js';
import { nodesIn } from '../source/parse.js';
import {
  type Call,
  closest,
  isClass,
  isFunction,
  isOneOf,
  keyName,
  type Node,
  type NodeOf,
  stringValue,
  unwrap,
} from '../source/syntax.js';

/** Expressions whose value is never a thenable. */
const PLAIN_VALUES = ['Literal', 'TemplateLiteral', 'BinaryExpression', 'UnaryExpression', 'ArrayExpression'];

/** Expressions that, as types, are never a `Promise<T>`: RegExps, lists and schemas. */
const PLAIN_TYPES = ['Literal', 'ArrayExpression', 'ObjectExpression'];

/** What a constant holds, or else the expression itself. Only earlier aliases are followed, so no cycle is. */
function valueOf(expression: Node, library: Library): Node {
  const node = unwrap(expression);
  const value = library.scopes.fixedValueOf(node) ?? node;
  const isAlias = value.type === 'Identifier' && value.start < node.start;
  return isAlias ? valueOf(value, library) : value;
}

/** The values in an object by their keys, if the source shows them all. */
function entriesOf(object: Node | undefined, library: Library): Map<string, Node> | undefined {
  const entries = new Map<string, Node>();
  if (!object || library.isUndefined(object)) return entries;
  const literal = valueOf(object, library);
  if (literal.type !== 'ObjectExpression') return undefined;
  for (const entry of literal.properties) {
    if (entry.type !== 'Property' || entry.computed) return undefined;
    entries.set(keyName(entry.key, false) ?? '', entry.value);
  }
  return entries;
}

/** Whether a text is read as a signature or as a single type. */
type Role = 'signature' | 'type';

function parseResults(text: string, role: Role, names: string[]): (TypeNode | undefined)[] {
  try {
    if (role === 'type') return [parseExpression(text, names).root];
    return parseSignature(text, names).map(({ result }) => result);
  } catch {
    // With a mistake in its types, the call makes no wrapper.
    return [];
  }
}

/** The result types in a text: the node of each named type, and `true` for one that may be a `Promise<T>`. */
function resultsOfText(text: string, role: Role, names: Map<string, Node> | undefined): (Node | true)[] {
  function read(type: TypeNode | undefined): Node | true | undefined {
    if (type?.type === 'union') return type.members.length === 1 ? read(type.members[0]) : undefined;
    if (type?.type === 'reference') return names?.get(type.name);
    const mayBeNamed = !names && type?.type === 'name' && /^[A-Z]/.test(type.text);
    return mayBeNamed || type?.type === 'promise' || undefined;
  }
  return parseResults(text, role, [...(names?.keys() ?? [])]).flatMap((type) => read(type) ?? []);
}

/** Whether a type may be a `Promise<T>`, or a signature may have one as a result. */
function mayPromise(types: Node, role: Role, library: Library, seen = new Set<Node>()): boolean {
  const node = valueOf(types, library);
  if (seen.has(node)) return false;
  seen.add(node);

  const call = node.type === 'CallExpression' && node.arguments.length > 0 ? node : undefined;
  const builder = (call && library.targetOf(call.callee)) ?? '';
  if (builder === 'withMessage') return mayPromise(call!.arguments[0], role, library, seen);
  const [source, names] = builder === 'define' || builder === 'signature' ? call!.arguments : [node];
  const text = stringValue(valueOf(source, library));
  if (text !== undefined) {
    const results = resultsOfText(text, role, entriesOf(names, library));
    return results.some((result) => result === true || mayPromise(result, 'type', library, seen));
  }
  if (call) return source !== node || !BUILDERS.has(builder);
  const isConstructor =
    isClass(node) || isFunction(node) || (role === 'type' && library.scopes.isGlobal(node));
  return !(isConstructor || isOneOf(node, ...PLAIN_TYPES) || library.isUndefined(node));
}

/** Whether a function can return, and never returns a thenable, so that its result type cannot be a promise. */
function returnsPlainValues(fn: NodeOf<'ArrowFunctionExpression'>): boolean {
  const { body } = fn;
  if (body.type !== 'BlockStatement') return isOneOf(unwrap(body), ...PLAIN_VALUES);
  const returns = nodesIn(body)
    .filter((node) => node.type === 'ReturnStatement')
    .filter((node) => closest(node, isFunction) === fn);
  if (returns.length === 0) return body.body.at(-1)?.type !== 'ThrowStatement';
  return returns.every(({ argument }) => !argument || isOneOf(unwrap(argument), ...PLAIN_VALUES));
}

/** Whether a function may return or throw something else without the wrapper of this call of `typed`. */
export function mayNeedPromise({ arguments: [types, wrapped, options] }: Call, library: Library): boolean {
  const returns = entriesOf(options, library)?.get('returns');
  const hasReturns = returns !== undefined && mayPromise(returns, 'type', library);
  if (!hasReturns && !mayPromise(types, 'signature', library)) return false;

  const fn = valueOf(wrapped, library) as NodeOf<'ArrowFunctionExpression'>;
  // The result of `new` is never awaited.
  if (!isFunction(fn) || !fn.body) return !isClass(fn);
  return !(fn.async || fn.generator || returnsPlainValues(fn));
}
