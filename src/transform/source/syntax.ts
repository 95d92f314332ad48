// Parsing, and small questions about syntax that need no scope.
import type { Node, OxcError, ParserOptions, Program } from 'oxc-parser';
import { loadPeer } from './peers.js';

export type { Node };
export type NodeOf<Type extends string> = Extract<Node, { type: Type }>;
export type Call = NodeOf<'CallExpression'>;

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

function parseError(code: string, filename: string, error: OxcError): SyntaxError {
  const lines = code
    .slice(0, error.labels[0]?.start ?? 0)
    .replace(/^\ufeff/, '')
    .split(/\r\n?|\n/);
  const line = lines.length;
  const column = lines[line - 1].length + 1;
  return Object.assign(new SyntaxError(`${filename}:${line}:${column}: ${error.message}`), {
    code: 'ERR_INVALID_SOURCE',
    filename,
    line,
    column,
  });
}

function dialects(filename: string): ParserOptions[] {
  const languages: ParserOptions['lang'][] =
    /\.d\.[cm]?ts$/.test(filename) ? ['dts']
    : /\.[cm]?ts$/.test(filename) ? ['ts']
    : /\.tsx$/.test(filename) ? ['tsx']
    : SOURCE_FILE.test(filename) ? ['jsx']
    : ['jsx', 'ts', 'tsx'];
  // CommonJS allows a `return` at the top level.
  const sourceTypes: ParserOptions['sourceType'][] =
    /\.m[jt]s$/.test(filename) ? ['module'] : ['unambiguous', 'commonjs'];
  return languages.flatMap((lang) => sourceTypes.map((sourceType) => ({ lang, sourceType })));
}

export function parseProgram(code: string, filename: string): Program {
  const { parseSync } = loadPeer('oxc-parser');
  // The parser takes a shebang only as the very first character.
  const readable = code.replace(/^\ufeff#!/, '\ufeff//');
  let firstError: OxcError | undefined;
  for (const dialect of dialects(filename)) {
    const result = parseSync(filename, readable, {
      ...dialect,
      astType: 'ts',
      range: true,
      preserveParens: false,
    });
    if (!result.errors.length) return result.program;
    firstError ??= result.errors[0];
  }
  throw parseError(code, filename, firstError!);
}

/** Every node, each before its children, with `parent` set. */
export function linkNodes(program: Program): Node[] {
  const { visitorKeys } = loadPeer('oxc-parser');
  const nodes: Node[] = [];
  const pending: Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const key of visitorKeys[node.type] ?? []) {
      const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
      for (const child of Array.isArray(value) ? value : [value]) {
        if (child) pending.push(Object.assign(child, { parent: node }));
      }
    }
  }
  return nodes;
}

export const parentOf = (node: Node): Node => node.parent as Node;

export function closest(node: Node, isWanted: (node: Node) => boolean): Node | undefined {
  let current: Node | undefined = node;
  while (current && !isWanted(current)) current = parentOf(current);
  return current;
}

const WRAPPERS = new Set([
  'ChainExpression',
  'TSAsExpression',
  'TSInstantiationExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
]);

/** The expression inside syntax that does nothing at run time. */
export const unwrap = (node: Node): Node =>
  WRAPPERS.has(node.type) ? unwrap((node as { expression: Node }).expression) : node;

export const outermost = (node: Node): Node =>
  WRAPPERS.has(parentOf(node).type) ? outermost(parentOf(node)) : node;

export function stringValue(node: Node | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && !node.expressions.length)
    return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A property's name, where the source fixes it. */
export const keyName = (key: Node, computed: boolean): string | undefined =>
  key.type === 'Identifier' && !computed ? key.name : stringValue(key);

/** The statements of a block or the like, and `undefined` for a node that holds one statement alone. */
export function statementsOf(node: Node): Node[] | undefined {
  if (node.type === 'SwitchCase') return node.consequent;
  return /^(Program|BlockStatement|StaticBlock|TSModuleBlock)$/.test(node.type) ?
      (node as { body: Node[] }).body
    : undefined;
}

export function isResultUnused(expression: Node): boolean {
  const node = outermost(expression);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'ExpressionStatement':
      return true;
    case 'UnaryExpression':
      return parent.operator === 'void';
    case 'ForStatement':
      return node !== parent.test;
    case 'SequenceExpression':
      return node !== parent.expressions[parent.expressions.length - 1] || isResultUnused(parent);
    case 'LogicalExpression':
      return node === parent.right && isResultUnused(parent);
    case 'ConditionalExpression':
      return node !== parent.test && isResultUnused(parent);
    default:
      return false;
  }
}

/** Whether an expression is assigned to or deleted. */
export function isWritten(expression: Node): boolean {
  const node = outermost(expression);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForInStatement':
    case 'ForOfStatement':
      return node === parent.left;
    case 'UnaryExpression':
      return parent.operator === 'delete';
    case 'Property':
      return node === parent.value && parentOf(parent).type === 'ObjectPattern';
    default:
      return /^(UpdateExpression|ArrayPattern|RestElement)$/.test(parent.type);
  }
}
