// Reads the types in JSDoc tags.
import type { Annotation } from '../annotations/annotation.js';
import { type DocComment, type RawTag, tagsOf } from '../annotations/doc-comments.js';
import type { TypedefDeclaration } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import { type TypeWithArguments, withoutArguments } from './declared-value.js';

export const PROPERTY_TAGS = ['property', 'prop'];

export function typeOfAnnotation(
  annotation: Annotation | undefined,
  module: Module,
): TypeWithArguments | undefined {
  if (!annotation || !('node' in annotation)) return undefined;
  const { node, text, docOffset } = annotation;
  return withoutArguments({ module, node, doc: docOffset === undefined ? undefined : { text, docOffset } });
}

/** The types of some tags of a comment. */
export function typesIn(tags: RawTag[], comment: DocComment, module: Module): TypeWithArguments[] {
  const templates = module.tags.typeParameters(comment.tags, comment.start);
  return tags
    .flatMap((tag) => typeOfAnnotation(module.tags.read(tag, comment.start).annotation, module) ?? [])
    .map((type) => ({ ...type, templates }));
}

/** The type that a `@typedef` is an alias of. `undefined` if it has `@property` tags instead. */
export function aliasedBy({ module, typedef }: TypedefDeclaration): TypeWithArguments | undefined {
  const { tags, comment } = typedef;
  const isAlias = tags[0].kind === 'typedef' && tagsOf(tags, ...PROPERTY_TAGS).length === 0;
  return isAlias ? typesIn(tagsOf(tags, 'typedef', 'type'), comment, module).at(0) : undefined;
}
