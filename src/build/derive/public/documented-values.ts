// The functions and the members that a value has, by the tags of JSDoc.
import { idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { isOneOf } from '../../source/syntax.js';
import type { Annotation } from '../annotations/annotation.js';
import { type DocComment, type RawTag, tagsOf } from '../annotations/doc-comments.js';
import type { Declaration } from '../declarations/declaration.js';
import type { Module } from '../declarations/module.js';
import { RESULT_TAGS } from '../functions/contextual-types.js';
import type { DeclarationReader } from './declaration-reader.js';
import {
  type DeclaredMember,
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  membersByKey,
  typeOfSyntax,
  type TypeWithArguments,
} from './declared-value.js';
import { valueOfType } from './type-values.js';

type TypedefDeclaration = Extract<Declaration, { kind: 'typedef' }>;

export const PROPERTY_TAGS = ['property', 'prop'];

export const typeOfAnnotation = (
  annotation: Annotation | undefined,
  module: Module,
): TypeWithArguments | undefined =>
  annotation && 'node' in annotation ? typeOfSyntax(annotation, module) : undefined;

/** Those of the tags that have one. They stand in `comment`. */
export function typesIn(tags: RawTag[], comment: DocComment, module: Module): TypeWithArguments[] {
  const templates = module.tags.typeParameters(comment.tags, comment.start);
  return tags
    .flatMap((tag) => typeOfAnnotation(module.tags.read(tag, comment.start).annotation, module) ?? [])
    .map((type) => ({ ...type, templates }));
}

/** The type that a `@typedef` gives another name to, unless it lists keys. */
export function aliasedBy({
  module,
  typedef: { tags, comment },
}: TypedefDeclaration): TypeWithArguments | undefined {
  const isAlias = tags[0].kind === 'typedef' && tagsOf(tags, ...PROPERTY_TAGS).length === 0;
  return isAlias ? typesIn(tagsOf(tags, 'typedef', 'type'), comment, module).at(0) : undefined;
}

function membersOf(
  { name, module, typedef }: TypedefDeclaration,
  reader: DeclarationReader,
): DeclaredValue['members'] {
  const members = tagsOf(typedef.tags, ...PROPERTY_TAGS).flatMap((raw): [string, DeclaredMember][] => {
    const tag = module.tags.read(raw, typedef.comment.start);
    const type = typesIn([raw], typedef.comment, module).at(0);
    // Such a property is there for a caller to fill.
    if (!type || tag.arity !== 'required' || isOneOf(type.node, 'TSUnionType', 'TSJSDocNullableType')) {
      return [];
    }
    const value = lazily(() => valueOfType(type, reader));
    return [
      [tag.name, { identity: `${idOf(raw)}`, typeName: name, kind: 'property', isOptional: false, value }],
    ];
  });
  return membersByKey(members.filter(([key]) => !/[.[]/.test(key)));
}

/** `place` is where its name stands. */
export function valueOfTypedef(
  declaration: TypedefDeclaration,
  place: DeclaredSignature,
  reader: DeclarationReader,
): DeclaredValue {
  const { module, typedef } = declaration;
  if (typedef.tags[0].kind === 'callback') {
    const [result] = typesIn(tagsOf(typedef.tags, ...RESULT_TAGS), typedef.comment, module);
    return declaredValue(place.doc ? { signatures: [{ ...place, result }] } : { unreadableType: place });
  }
  return reader.once(`typedef ${idOf(typedef)}`, () => {
    const aliased = aliasedBy(declaration);
    return aliased ?
        valueOfType(aliased, reader)
      : declaredValue({ members: membersOf(declaration, reader) });
  });
}
