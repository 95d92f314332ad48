// The parts of JSDoc tags.
import type { Arity } from '../../../expression/syntax-tree.js';
import { getOrCompute } from '../../source/collections.js';
import { loadPeer } from '../../source/peers.js';
import { type Annotation, mistake, type TypeParameter } from './annotation.js';
import { type RawTag, tagsOf } from './doc-comments.js';
import { type DocType, findEnd, parseDocType } from './doc-syntax.js';

interface TagParts {
  /** Empty where it has none, as is `name`. */
  type: string;
  name: string;
  isOptional: boolean;
  /** The text after `=` in `[name=…]`. */
  defaultValue: string | undefined;
  description: string;
  /** Why it does not parse. */
  problem: string | undefined;
}

/** A tag that has a type, a name or both, such as `@param` or `@property`. */
export interface DocTag {
  name: string;
  /** `undefined` for a tag that has only a name. */
  annotation: Annotation | undefined;
  arity: Arity;
  defaultValue: string | undefined;
  start: number;
}

export const PARAMETER_TAGS = ['param', 'arg', 'argument'];

/** A tag's text after its kind, with no margin. */
export const tagBodyOf = ({ kind, text }: RawTag): string =>
  text
    .slice(kind.length + 1)
    .replace(/\n[ \t]*\*/g, '\n')
    .trim();

function split(body: string): TagParts {
  const { parse } = loadPeer('comment-parser');
  // The margin keeps a line that starts with the type `*` whole.
  const [block] = parse(`/** @tag ${body.replace(/\r?\n/g, '\n * ')} */`, { spacing: 'preserve' });
  const [{ type, name, optional, default: defaultValue, description, problems }] = block.tags;
  return { type, name, isOptional: optional, defaultValue, description, problem: problems[0]?.message };
}

function partsOf(body: string): TagParts {
  const parts = split(body);
  if (parts.type !== '' || !/^\{(?!@)/.test(parts.description)) return parts;
  // The type may follow the name.
  const { type, problem } = split(parts.description);
  return { ...parts, type, problem };
}

const TEMPLATE_NAME = /\s*,?\s*(?<bracket>\[\s*)?(?:(?:const|in|out)\s+)*(?<name>[\w$]+)/y;

/** comment-parser knows no list of names. */
function splitTemplate(body: string): { name: string; constraint?: string; defaultValue?: string }[] {
  const parameters = [];
  let offset = body.startsWith('{') ? findEnd(body, 1, '') + '}'.length : 0;
  let constraint = offset === 0 ? undefined : body.slice(1, offset - 1);
  do {
    TEMPLATE_NAME.lastIndex = offset;
    const { bracket, name } = TEMPLATE_NAME.exec(body)?.groups ?? {};
    if (!name) break;
    const nameEnd = TEMPLATE_NAME.lastIndex;
    offset = bracket ? findEnd(body, nameEnd, '') + ']'.length : nameEnd;
    parameters.push({ name, constraint, defaultValue: /=(.*)\]$/s.exec(body.slice(nameEnd, offset))?.[1] });
    constraint = undefined;
  } while (/^\s*,/.test(body.slice(offset)));
  return parameters;
}

/** Reads the tags of one file. Parsing is slow, and a file has the same text in many of them. */
export class TagReader {
  readonly #parts = new Map<string, TagParts>();
  readonly #types = new Map<string, DocType>();

  /** The names in its type are looked up at `docOffset`. */
  read(raw: RawTag, docOffset: number): DocTag {
    const parts = this.#partsOf(raw);
    const { annotation, arity } = this.#typeIn(parts, docOffset) ?? { arity: 'required' };
    // Some write `name=default` with no brackets, or `name?`, or set the description off by a comma or a colon.
    const [, name, mark] = /^(?:\.\.\.)?(.*?)(?:\.\.\.)?([=?].*)?[,:]?$/s.exec(parts.name)!;
    const tag: DocTag = { name, annotation, arity, defaultValue: parts.defaultValue, start: raw.start };
    if (/^\.\.\.|\.\.\.$/.test(parts.name)) tag.arity = 'rest';
    else if (arity === 'required' && (parts.isOptional || mark)) tag.arity = 'optional';
    return tag;
  }

  nameOf(raw: RawTag): string {
    return this.#partsOf(raw).name;
  }

  parseType(text: string, docOffset: number): DocType {
    const { annotation, arity } = getOrCompute(this.#types, text, () => parseDocType(text));
    return { annotation: 'node' in annotation ? { ...annotation, docOffset } : annotation, arity };
  }

  /** Those of `@template {Constraint} T, [U=Default]`. The constraint is the first one's. */
  typeParameters(tags: RawTag[], docOffset: number): TypeParameter[] {
    const parse = (text: string | undefined): Annotation | undefined =>
      text === undefined ? undefined : this.parseType(text, docOffset).annotation;
    return tagsOf(tags, 'template')
      .flatMap((tag) => splitTemplate(tagBodyOf(tag)))
      .map(({ name, constraint, defaultValue }) => ({
        name,
        constraint: parse(constraint),
        defaultValue: parse(defaultValue),
      }));
  }

  #partsOf(raw: RawTag): TagParts {
    return getOrCompute(this.#parts, raw.text, () => partsOf(tagBodyOf(raw)));
  }

  #typeIn({ type, problem }: TagParts, docOffset: number): DocType | undefined {
    if (!problem) return type === '' ? undefined : this.parseType(type, docOffset);
    return { annotation: { unreadable: mistake(`Its tag does not parse: ${problem}.`) }, arity: 'optional' };
  }
}
