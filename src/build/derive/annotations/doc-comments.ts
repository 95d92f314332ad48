// Which JSDoc comments belong to which node.
import type { SourceFile } from '../../source/source-file.js';
import { isOneOf, type Node, outermost, parentOf } from '../../source/syntax.js';

/** One tag, with all that follows it up to the next. */
export interface RawTag {
  /** The tag's name, without the `@`. */
  kind: string;
  text: string;
  start: number;
}

export interface DocComment {
  tags: RawTag[];
  start: number;
}

const FENCED_CODE = /```[\w-]*[^\S\n]*\n[^]*?```/;

/** The whitespace and stars that start a line. It has all that TypeScript takes for whitespace, such as U+200B. */
const MARGIN = /^(?:[^\S\r\n\u2028\u2029]|[*\u200b\u0085])*/;

/** In the middle of a line, `@` starts a tag only if the tag has a type, or is one of the two that are named here. */
const BEFORE_INNER_TAG = /\s(?=@\w+\s*\{|@param\s+[\w$.[\]]+\s*\{(?!@)|@(?:unchecked|internal)\b)/;

/** Fenced code is matched too, so that the tags in it are skipped. */
const TAG_OR_CODE = new RegExp(
  `${FENCED_CODE.source}|(?:${MARGIN.source}|${BEFORE_INNER_TAG.source})(?<tag>@(?<kind>\\w[\\w$-]*))`,
  'gm',
);

function splitTags(text: string, offset: number): RawTag[] {
  const found = [...text.matchAll(TAG_OR_CODE)].flatMap(({ 0: whole, index, groups }) =>
    groups!.tag ? { kind: groups!.kind, start: index + whole.length - groups!.tag.length } : [],
  );
  return found.map(({ kind, start }, index) => ({
    kind,
    text: text.slice(start, found[index + 1]?.start),
    start: offset + start,
  }));
}

export const hasTag = ({ tags }: DocComment, ...kinds: string[]): boolean =>
  tags.some(({ kind }) => kinds.includes(kind));

export const tagsOf = (tags: RawTag[], ...kinds: string[]): RawTag[] =>
  tags.filter(({ kind }) => kinds.includes(kind));

/** A typedef of a non-function type takes no `@param`, so any in its comment belongs to the code below. */
const isDataTypedef = ({ text }: RawTag): boolean => /^@typedef\s*\{(?!\s*function\b|[^\n]*=>)/i.test(text);

/** Whether a comment declares a type or an event, and so does not describe the code below it. */
export function standsAlone(comment: DocComment): boolean {
  const declarations = tagsOf(comment.tags, 'typedef', 'callback', 'event');
  return declarations.length > 0 && !(hasTag(comment, 'param') && declarations.every(isDataTypedef));
}

/** The enclosing node whose comment also documents `inner`, as a statement's documents the function it assigns. */
function commentOwnerOf(inner: Node): Node | undefined {
  const node = outermost(inner);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'AccessorProperty':
    case 'Property':
      return parent.value === node ? parent : undefined;
    case 'AssignmentExpression':
      return parent.right === node ? parent : undefined;
    case 'VariableDeclaration':
      return parent.declarations[0] === node ? parent : undefined;
    default: {
      const owners = ['VariableDeclarator', 'ExpressionStatement', 'ReturnStatement', 'TSExportAssignment'];
      return isOneOf(parent, ...owners, 'ExportNamedDeclaration', 'ExportDefaultDeclaration') ? parent : (
          undefined
        );
    }
  }
}

const BLANKS = /\s*/y;

function skipBlanks(code: string, offset: number): number {
  BLANKS.lastIndex = offset;
  return offset + BLANKS.exec(code)![0].length;
}

export class DocComments {
  readonly all: DocComment[] = [];
  /** The comments, by the offset of the code that follows them. */
  readonly #before = new Map<number, DocComment[]>();
  /** The comments that may be casts, by the offset of the expression inside the parentheses that follow them. */
  readonly #casts = new Map<number, DocComment>();

  constructor({ code, comments }: SourceFile) {
    let pending: DocComment[] = [];
    comments.forEach(({ type, value, start, end }, index) => {
      if (type === 'Block' && value.startsWith('*')) {
        const comment = { tags: splitTags(value, start + '/*'.length), start };
        this.all.push(comment);
        pending.push(comment);
      }
      const next = skipBlanks(code, end);
      if (comments[index + 1]?.start === next || pending.length === 0) return;
      this.#before.set(next, pending);
      // The expression may itself start with `(`, as an arrow does, so each depth is recorded.
      for (let inner = next; code[inner] === '(';) {
        inner = skipBlanks(code, inner + 1);
        this.#casts.set(inner, pending.at(-1)!);
      }
      pending = [];
    });
  }

  /** The comments on a node, or else on the nearest node around it that shares its comments. */
  on(node: Node): DocComment[] {
    for (let owner: Node | undefined = node; owner; owner = commentOwnerOf(owner)) {
      const comments = this.#before.get(owner.start)?.filter((comment) => !standsAlone(comment));
      if (comments?.length) return comments;
    }
    return [];
  }

  /** The comment before the parentheses of an expression. */
  castOf(expression: Node): DocComment | undefined {
    return this.#casts.get(expression.start);
  }

  /** The comment right before a node, as on a parameter. */
  before(node: Node): DocComment | undefined {
    return this.#before.get(node.start)?.at(-1);
  }

  hasTag(node: Node, ...kinds: string[]): boolean {
    return this.on(node)
      .slice(-1)
      .some((comment) => hasTag(comment, ...kinds));
  }
}
