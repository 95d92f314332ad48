// What a message calls a type: the author's own text. A short alias is spelt out, since a caller cannot look it up.
import { getOrCompute } from '../../source/collections.js';
import { childrenOf, nodesIn } from '../../source/parse.js';
import { isOneOf, type Node } from '../../source/syntax.js';
import { flatten } from './flatten.js';
import type { TypeResolver } from './resolver.js';
import { type Alternative, isTop, lazyType, type ResolvedType } from './type.js';

const MAX_SPELT_OUT = 120;
const MAX_LABEL = 300;

/** More than a label can show, even where most of it is comments. */
const MAX_SOURCE = 20 * MAX_LABEL;

const cut = (text: string): string => (text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL)}…` : text);

/** Fit to stand before `[]`. */
const grouped = (text: string): string =>
  /[|&]|=>/.test(text) && !/^[\w$.]*[<{[].*[>}\]]$/.test(text) ? `(${text})` : text;

function literalLabel(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

/** `undefined` for what a name says better. */
function spellOutAlternative(type: Alternative, depth: number): string | undefined {
  switch (type.kind) {
    case 'primitive':
    case 'builtIn':
    case 'instance':
      return type.name;
    case 'literal':
      return type.enum && typeof type.value === 'number' ? undefined : literalLabel(type.value);
    case 'function':
      return 'function';
    case 'nonPrimitive':
      return 'object';
    case 'array': {
      const item = depth < 2 ? spellOut(type.item, depth + 1) : undefined;
      return item && `${grouped(item)}[]`;
    }
    default:
      return undefined;
  }
}

/** The alternatives of a type, if they are few and plain. */
export function spellOut(type: ResolvedType, depth = 0): string | undefined {
  const { alternatives } = flatten(type);
  if (alternatives[0]?.kind === 'object') return undefined;
  if (alternatives.length === 0 || alternatives.length > MAX_SPELT_OUT) return undefined;
  const texts = alternatives.map((alternative) => spellOutAlternative(alternative, depth));
  const text = [...new Set(texts)].join(' | ');
  return texts.includes(undefined) || text.length > MAX_SPELT_OUT ? undefined : text;
}

const labels = new WeakMap<ResolvedType, string>();

export const typeLabelOf = (type: ResolvedType): string => getOrCompute(labels, type, () => newLabel(type));

/** A type that is made from another on demand, and that a message calls as it does the other. */
export const labelledAs = (original: ResolvedType, resolve: () => ResolvedType, name = ''): ResolvedType =>
  lazyType(name, resolve, () => typeLabelOf(original));

function newLabel(type: ResolvedType): string {
  switch (type.kind) {
    case 'lazy':
      return type.label();
    case 'approximation':
      return typeLabelOf(type.upperBound);
    case 'union':
      return cut([...new Set(type.members.slice(0, MAX_LABEL).map(typeLabelOf))].join(' | ')) || 'never';
    case 'literal':
      return literalLabel(type.value);
    case 'array':
      return cut(`${grouped(typeLabelOf(type.item))}[]`);
    case 'object':
    case 'lookAlike':
      return type.name;
    default:
      return spellOutAlternative(type, 0) ?? type.kind;
  }
}

const STRING_OR_COMMENT = /('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** Gives parts of a node's text, with a semicolon after each member that a line break alone ends. */
function slicerOf(root: Node, text: string): (start: number, end: number) => string {
  const nodes = text.slice(root.start, root.end).includes('\n') ? nodesIn(root) : [];
  const bareEnds = nodes
    .flatMap((node) => (node.type === 'TSTypeLiteral' ? node.members.slice(0, -1) : []))
    .map(({ end }) => end)
    .filter((end) => !';,'.includes(text[end - 1]))
    .sort((first, second) => first - second);
  return (start, end) => {
    const ends = [...bareEnds.filter((offset) => offset >= start && offset < end), end];
    return ends.map((offset, index) => text.slice(ends[index - 1] ?? start, offset)).join(';');
  };
}

export const nodeOnOneLine = (node: Node, text: string): string =>
  onOneLine(slicerOf(node, text)(node.start, node.end));

function onOneLine(source: string): string {
  if (!/[\n/]|^\|/.test(source)) return cut(source);
  const lines = source.replace(STRING_OR_COMMENT, (_, string = '') => string).split('\n');
  return cut(
    lines
      .map((line) => line.trim())
      .filter((line) => line !== '')
      .join(' ')
      .replace(/^\|\s*/, ''),
  );
}

const COMPUTED = [
  'TSTypeReference',
  'TSImportType',
  'TSIndexedAccessType',
  'TSTypeQuery',
  'TSConditionalType',
];

/** What stands in the place of a node: the argument of a type parameter, or a short type in the place of its name. */
function replacementOf(node: Node, resolver: TypeResolver, isOutermost: boolean): string | undefined {
  const argument = resolver.argumentAt(node);
  if (argument) return typeLabelOf(argument);
  const isComputed =
    isOneOf(node, ...COMPUTED) || (node.type === 'TSTypeOperator' && node.operator === 'keyof');
  if (!isComputed || !(isOutermost || node.type === 'TSIndexedAccessType')) return undefined;
  const type = resolver.read(node);
  if (node.type === 'TSIndexedAccessType' && type.kind === 'lazy') return type.label();
  // In a mapped type, `T[K]` would spell out all of `T`.
  const isOfArgument =
    node.type === 'TSIndexedAccessType' && resolver.argumentAt(node.objectType) !== undefined;
  if (isOfArgument && !flatten(type).alternatives.some(isTop)) return spellOut(type) ?? typeLabelOf(type);
  if (node.type !== 'TSTypeReference') return spellOut(type);
  // A type parameter goes by its constraint, and a global such as `Array<string>` stays as it is.
  if (type.kind === 'lazy') return type.isDeclaration ? spellOut(type) : type.label();
  return type.kind === 'primitive' || type.kind === 'instance' ? type.name : undefined;
}

export function writtenLabel(root: Node, resolver: TypeResolver): string {
  const slice = slicerOf(root, resolver.context.text);
  const end = Math.min(root.end, root.start + MAX_SOURCE);
  let label = '';
  let offset = root.start;

  function visit(node: Node, isOutermost: boolean, needsGroup: boolean): void {
    if (node.start >= end || label.length > MAX_SOURCE) return;
    const replacement = replacementOf(node, resolver, isOutermost);
    if (replacement !== undefined) {
      const before = slice(offset, node.start);
      label += before + (needsGroup && !before.endsWith('(') ? grouped(replacement) : replacement);
      offset = node.end;
      return;
    }
    const staysOutermost = isOutermost && isOneOf(node, 'TSUnionType', 'TSArrayType', 'TSTypeOperator');
    if (!staysOutermost && !resolver.hasArguments) return;
    const bindsTightly = isOneOf(node, 'TSArrayType', 'TSIntersectionType', 'TSTypeOperator');
    const children = childrenOf(node).sort((first, second) => first.start - second.start);
    for (const child of children) visit(child, staysOutermost, bindsTightly);
  }

  visit(root, true, false);
  return onOneLine(label + slice(offset, end));
}
