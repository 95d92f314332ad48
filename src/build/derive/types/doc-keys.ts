// The lines of JSDoc that describe keys: `options.host`, `users[].id`, and each `@property`.
import { groupBy } from '../../source/collections.js';
import type { Annotation } from '../annotations/annotation.js';
import type { DocTag } from '../annotations/doc-tags.js';
import { flatten, mapAlternatives } from './flatten.js';
import { DOC_OBJECTS } from './globals.js';
import { alsoTaking, typeLabelOf } from './labels.js';
import type { TypeResolver } from './resolver.js';
import { itemsOf } from './tuples.js';
import {
  type Alternative,
  ANY,
  approximate,
  arrayType,
  lazyType,
  literal,
  objectType,
  type ResolvedType,
  type TupleItem,
  unionOf,
  UNKNOWN,
} from './type.js';

/** A documented parameter, whose type includes what lines such as `@param options.host` say of its keys. */
export interface DocParameter extends TupleItem {
  name: string;
  start: number;
  /** False for a tag that has only a name. */
  isTyped: boolean;
}

const DEFAULTS = new Map([
  ['null', literal(null)],
  ['true', literal(true)],
  ['false', literal(false)],
]);

const isDocObject = (type: Alternative): boolean => Object.values(DOC_OBJECTS).includes(type);

class KeyLines {
  /** The tags, by the part of their name before the last dot: `options`, or `users[]`. */
  readonly #byHolder: Map<string | undefined, DocTag[]>;

  constructor(
    tags: DocTag[],
    readonly resolver: TypeResolver,
  ) {
    this.#byHolder = groupBy(tags, ({ name }) => /^(.*)\.[\p{L}\d_$-]+$/u.exec(name)?.[1]);
  }

  /** `optionalKeys` are the keys that the parameter's destructuring pattern gives a default. */
  typeOf({ name, annotation, defaultValue }: DocTag, optionalKeys?: Set<string>): ResolvedType {
    const written = annotation ? this.resolver.annotation(annotation, name.split('.').at(-1)) : ANY;
    const type = this.withKeys(written, name, optionalKeys);
    const added = DEFAULTS.get(defaultValue ?? '');
    return added ? alsoTaking(type, added, name) : type;
  }

  /** Replaces each `Object` in a type by an object type with the keys that are listed for `path`. */
  withKeys(written: ResolvedType, path: string, optionalKeys?: Set<string>): ResolvedType {
    const [lines, itemLines] = [this.#byHolder.get(path), this.#byHolder.get(`${path}[]`)];
    if (!lines && !itemLines) return written;
    const resolve = (): ResolvedType => {
      const type = mapAlternatives(written, (each) => {
        if (each.kind === 'array' && itemLines) return arrayType(this.withKeys(each.item, `${path}[]`));
        return lines && isDocObject(each) ? this.#objectOf(path, lines, optionalKeys) : each;
      });
      if (!lines || flatten(written).alternatives.some(isDocObject)) return type;
      return approximate(type, 'The lines on its keys are not read, since its type is not Object.');
    };
    return lazyType(path, resolve, () => (written === DOC_OBJECTS.any ? 'Object' : typeLabelOf(written)));
  }

  #isGeneric(annotation: Annotation | undefined): boolean {
    if (!annotation || 'unreadable' in annotation) return false;
    return this.resolver.boundNamesIn(annotation.node).size > 0;
  }

  #objectOf(path: string, lines: DocTag[], optionalKeys: Set<string> | undefined): ResolvedType {
    const object = objectType(path.split('.').at(-1) || this.resolver.context.name);
    // There may be two lines for one key.
    for (const [key, tags] of groupBy(lines, ({ name }) => name.slice(path.length + 1))) {
      object.properties.set(key, {
        type: unionOf(tags.map((tag) => this.typeOf(tag))),
        isOptional: tags.some(({ arity }) => arity !== 'required') || optionalKeys?.has(key) === true,
        isGeneric: tags.some(({ annotation }) => this.#isGeneric(annotation)),
      });
    }
    return object;
  }
}

/** One entry for each tag that is not about a key of another. */
export function readTags(
  tags: DocTag[],
  resolver: TypeResolver,
  optionalKeysAt?: (position: number) => Set<string>,
): DocParameter[] {
  const lines = new KeyLines(tags, resolver);
  return tags
    .filter(({ name }) => !/\.|\[[^\]]/.test(name))
    .map((tag, position) => ({
      name: tag.name,
      type: lines.typeOf(tag, optionalKeysAt?.(position)),
      arity: tag.arity,
      start: tag.start,
      isTyped: tag.annotation !== undefined,
    }));
}

/** The type of a `@typedef`, with its `@property` lines. */
export function documentedKeys(
  written: ResolvedType,
  properties: DocTag[],
  resolver: TypeResolver,
): ResolvedType {
  const lines = properties.map((property) => ({ ...property, name: `.${property.name}` }));
  return new KeyLines(lines, resolver).withKeys(written, '');
}

/**
 * The type of each item of a rest parameter. Authors write `{...T}`, `{T}` or `{T[]}` for the same thing. `{...T[]}` is
 * ambiguous, so an item may be a `T` or a `T[]`.
 */
export function restItemOf({ type, arity }: DocParameter): ResolvedType {
  const isList = (each: Alternative): boolean =>
    arity === 'rest' ?
      each.kind === 'array' && !each.isReadonly
    : each.kind === 'array' || each.kind === 'tuple';
  if (!flatten(type).alternatives.some(isList)) return type;
  const items = mapAlternatives(type, (each) => (isList(each) ? itemsOf(each) : each));
  if (arity !== 'rest') return items;
  // An `any` would leave the parameter unchecked with no note.
  const others = mapAlternatives(items, (each) => (each.kind === 'any' ? UNKNOWN : each));
  return approximate(
    unionOf([type, others]),
    'Its array may stand for all the arguments, so an item passes in its place.',
  );
}

/** The parameters of an `@overload` or a `@callback`. With no code to go by, only `...` in a tag makes a rest. */
export const readSignatureTags = (tags: DocTag[], resolver: TypeResolver): DocParameter[] =>
  readTags(tags, resolver).map((docParameter) =>
    docParameter.arity === 'rest' ? { ...docParameter, type: restItemOf(docParameter) } : docParameter,
  );
