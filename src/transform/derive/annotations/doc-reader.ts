// The types of JSDoc tags, read in the scope of their comment.
import type { Scopes } from '../../source/scopes.js';
import { isFunction, isOneOf, type Node, parentOf } from '../../source/syntax.js';
import {
  type Annotation,
  ANY,
  faulty,
  type Item,
  literal,
  primitive,
  type TypeParameter,
  union,
} from './annotation.js';
import type { DocComment, DocComments, RawTag } from './doc-comments.js';
import { withKeys } from './doc-keys.js';
import { parseTag, type Tag } from './doc-tags.js';
import { type DocScope, readDocType } from './from-jsdoc.js';

/** A parameter or a property, with the lines on its keys folded in. */
export interface Entry extends Item {
  name: string;
  start: number;
  /** False for a tag that has only a name. */
  isTyped: boolean;
}

const DEFAULTS = new Map([
  ['null', primitive('null')],
  ['true', literal(true)],
  ['false', literal(false)],
]);

/** The `T, U` of `@template T, U`. */
function templateNames({ name, description }: Tag): string[] {
  const list = /^(?:(?:const|in|out)\s+)*(?<names>[\w$]+(?:\s*,\s*[\w$]+)*)/.exec(`${name} ${description}`);
  return list?.groups!.names.split(/\s*,\s*/) ?? [];
}

export class DocReader {
  readonly templates = new Map<string, TypeParameter>();
  readonly #scope: DocScope;

  /** Names are looked up at `place`. The templates of `outer` are in reach too. */
  constructor(tags: RawTag[], place: Node, scopes: Scopes, outer: DocComment[] = []) {
    this.#scope = {
      template: (name) => this.templates.get(name),
      variable: (name) => scopes.lookUp(name, place),
    };
    const all = [...outer.flatMap((comment) => comment.tags), ...tags];
    for (const tag of all.filter(({ kind }) => kind === 'template').map(parseTag)) {
      templateNames(tag).forEach((name, index) => {
        this.templates.set(name, {
          constraint: () => (index === 0 && tag.type ? this.typeOf(tag).value : undefined),
          fallback: () => (tag.fallback ? readDocType(tag.fallback, this.#scope).value : undefined),
        });
      });
    }
  }

  static forFunction(tags: RawTag[], fn: Node, scopes: Scopes, comments: DocComments): DocReader {
    const outer: DocComment[] = [];
    for (let around = parentOf(fn); around; around = parentOf(around)) {
      const mayHaveTemplates = isFunction(around) || isOneOf(around, 'ClassDeclaration', 'ClassExpression');
      if (mayHaveTemplates) outer.unshift(...comments.on(around));
    }
    return new DocReader(tags, parentOf(fn), scopes, outer);
  }

  typeOf({ type, problem }: Tag): Item {
    if (problem) return { value: faulty(`Its tag does not parse: ${problem}.`), arity: 'optional' };
    return type === '' ? { value: ANY, arity: 'required' } : readDocType(type, this.#scope);
  }

  /** One for each tag that is not about a key of another. `defaulted` gives the keys that the code can do without. */
  entries(tags: RawTag[], defaulted: (name: string, position: number) => string[] = () => []): Entry[] {
    const all = tags.map((raw) => this.#entry(parseTag(raw)));
    const isKey = ({ name }: Entry): boolean => /[.[]/.test(name);
    return all
      .filter((entry) => !isKey(entry))
      .map((entry, position) => ({ ...entry, value: withKeys(entry, all, defaulted(entry.name, position)) }));
  }

  #entry(tag: Tag): Entry {
    const { value, arity } = this.typeOf(tag);
    const hasDots = /^\.\.\.|\.\.\.$/.test(tag.name);
    // Some write `name=default` with no brackets, or `name?`, or set the description off by a comma or a colon.
    const [, name, mark] = /^(?:\.\.\.)?(.*?)(?:\.\.\.)?([=?].*)?[,:]?$/s.exec(tag.name)!;
    const fallback: Annotation[] = [DEFAULTS.get(tag.fallback ?? '') ?? []].flat();
    const entry = {
      name,
      value: union(value, ...fallback),
      start: tag.start,
      isTyped: Boolean(tag.type || tag.problem),
    };
    if (hasDots || arity === 'rest') return { ...entry, arity: 'rest' };
    return { ...entry, arity: tag.isOptional || mark ? 'optional' : arity };
  }
}
