// The parts of JSDoc tags.
import type { Arity } from '../../../expression/syntax-tree.js';
import { getOrCompute } from '../../source/collections.js';
import { type Annotation, mistake, type TypeParameter } from './annotation.js';
import { type RawTag, tagsOf } from './doc-comments.js';
import { type DocType, findEnd, parseDocType } from './doc-syntax.js';
import { partsOf, type TagParts } from './tag-parts.js';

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
    .replace(/\n[^\S\n]*\*/g, '\n')
    .trim();

const TEMPLATE_NAME = /\s*,?\s*(?<bracket>\[\s*)?(?:(?:const|in|out)\s+)*(?<name>[\p{ID_Continue}$]+)/uy;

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
    const { name, defaultValue } = parts;
    const tag: DocTag = { name, annotation, arity, defaultValue, start: raw.start };
    if (parts.isRest) tag.arity = 'rest';
    else if (arity === 'required' && parts.isOptional) tag.arity = 'optional';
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
    return getOrCompute(this.#parts, raw.text, () => partsOf(raw.kind, tagBodyOf(raw)));
  }

  #typeIn({ type, problem }: TagParts, docOffset: number): DocType | undefined {
    if (!problem) return type === '' ? undefined : this.parseType(type, docOffset);
    return { annotation: { unreadable: mistake(`Its tag does not parse: ${problem}.`) }, arity: 'optional' };
  }
}
