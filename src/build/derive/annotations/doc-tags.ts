// The parts of JSDoc tags.
import type { Arity } from '../../../expression/syntax-tree.js';
import { getOrCompute } from '../../source/collections.js';
import { type Annotation, mistake, type TypeParameter } from './annotation.js';
import { type RawTag, tagsOf } from './doc-comments.js';
import { type DocType, findEnd, parseDocType } from './doc-syntax.js';
import { partsOf } from './tag-parts.js';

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

/** A tag's text after `@kind`, without the star that starts each line. */
export const tagBodyOf = ({ kind, text }: RawTag): string =>
  text
    .slice(kind.length + 1)
    .replace(/\n[^\S\n]*\*/g, '\n')
    .trim();

const TEMPLATE_NAME = /\s*,?\s*(?<bracket>\[\s*)?(?:(?:const|in|out)\s+)*(?<name>[\p{ID_Continue}$]+)/uy;

/** The parts of `{Constraint} T, [U=Default]`. The constraint is the first name's. */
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

const UNPAIRED: DocType = {
  annotation: { unreadable: mistake('Its tag does not parse: unpaired curlies.') },
  arity: 'optional',
};

/** Reads the tags of one file, with a cache of parsed types: parsing is slow, and many tags repeat a type. */
export class TagReader {
  readonly #types = new Map<string, DocType>();

  /** `docOffset` is the place in the file from which the names in the tag's type are looked up. */
  read(raw: RawTag, docOffset: number): DocTag {
    const { type, name, isOptional, isRest, defaultValue } = partsOf(raw.kind, tagBodyOf(raw));
    const tag: DocTag = { name, annotation: undefined, arity: 'required', defaultValue, start: raw.start };
    if (type !== '') Object.assign(tag, type === undefined ? UNPAIRED : this.parseType(type, docOffset));
    if (isRest) tag.arity = 'rest';
    else if (isOptional && tag.arity === 'required') tag.arity = 'optional';
    return tag;
  }

  nameOf(raw: RawTag): string {
    return partsOf(raw.kind, tagBodyOf(raw)).name;
  }

  parseType(text: string, docOffset: number): DocType {
    const { annotation, arity } = getOrCompute(this.#types, text, () => parseDocType(text));
    return { annotation: 'node' in annotation ? { ...annotation, docOffset } : annotation, arity };
  }

  /** The type parameters that the `@template` tags declare. */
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
}
