// A label is what an error message calls a type. A short alias is spelt out, since a caller cannot look it up.
import { nodesIn } from '../../source/parse.js';
import { type Node, outerFirst, type Stretch } from '../../source/syntax.js';
import { flatten } from './flatten.js';
import { type Alternative, lazyType, type ResolvedType, unionOf } from './type.js';

const MAX_SPELT_OUT = 120;
const MAX_LABEL = 300;

/** How much source is read for a label. It is enough to fill one even if most of the source is comments. */
export const MAX_SOURCE = 20 * MAX_LABEL;

const cut = (text: string): string => (text.length > MAX_LABEL ? `${text.slice(0, MAX_LABEL)}…` : text);

/** Adds the parentheses that a label needs before `[]`. */
export const grouped = (text: string): string =>
  /[|&]|=>/.test(text) && !/^[\w$.]*[<{[].*[>}\]]$/.test(text) ? `(${text})` : text;

function literalLabel(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'bigint' ? `${value}n` : String(value);
}

/** `undefined` for a type that its name describes better. */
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

const labels = new WeakMap<ResolvedType, string>();

export function typeLabelOf(type: ResolvedType): string {
  if (!labels.has(type)) {
    // The name is the label until the real one is made, since a constraint may mention its own type parameter.
    if (type.kind === 'lazy') labels.set(type, type.name);
    labels.set(type, newLabel(type));
  }
  return labels.get(type)!;
}

/** A type that is computed from another on demand, and keeps the other's label. */
export const labelledAs = (original: ResolvedType, resolve: () => ResolvedType, name = ''): ResolvedType =>
  lazyType(name, resolve, () => typeLabelOf(original));

/** A type that takes more values than another, and keeps the other's label. */
export const alsoTaking = (type: ResolvedType, added: ResolvedType, name?: string): ResolvedType =>
  labelledAs(type, () => unionOf([type, added]), name);

/** The type of a declaration. `label` is used where it cannot be spelt out. */
export function namedType(name: string, resolve: () => ResolvedType, label = name): ResolvedType {
  const labelOf = (): string => spellOut(type) ?? label;
  const type = lazyType(name, resolve, labelOf, true);
  return type;
}

/** A range of the source, and the text that a label shows in its place. */
export interface Replacement extends Stretch {
  shown: string;
}

/** Adds a semicolon after each member of an object type that only a line break ends. */
function missingSemicolons(root: Node, text: string): Replacement[] {
  return (text.slice(root.start, root.end).includes('\n') ? nodesIn(root) : [])
    .flatMap((node) => (node.type === 'TSTypeLiteral' ? node.members.slice(0, -1) : []))
    .filter(({ end }) => !';,'.includes(text[end - 1]))
    .map(({ end }) => ({ start: end, end, shown: ';' }));
}

const STRING_OR_COMMENT = /('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`)|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;

/** The source of a node, with no comments or line breaks. */
export function nodeOnOneLine(node: Node, text: string, replacements: Replacement[] = []): string {
  const limit = Math.min(node.end, node.start + MAX_SOURCE);
  let source = '';
  let offset = node.start;
  for (const { start, end, shown } of [...replacements, ...missingSemicolons(node, text)].sort(outerFirst)) {
    if (start < offset || start >= limit) continue;
    source += text.slice(offset, start) + shown;
    offset = end;
  }
  source += text.slice(offset, limit);
  const lines = source.replace(STRING_OR_COMMENT, (_, string = '') => string).split('\n');
  const filled = lines.map((line) => line.trim()).filter((line) => line !== '');
  return cut(filled.join(' ').replace(/^\|\s*/, ''));
}
