// The functions and the members that a value has, by the syntax of its type.
import type { TSType } from 'oxc-parser';
import { idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { isClass, type Node, unwrap } from '../../source/syntax.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { maskedText } from '../annotations/doc-syntax.js';
import type { TypedefDeclaration } from '../declarations/declaration.js';
import { referenceTo } from '../declarations/finder.js';
import { RESULT_TAGS } from '../functions/contextual-types.js';
import { isImplementation } from '../functions/find-functions.js';
import type { DeclarationReader } from './declaration-reader.js';
import { readPropertyTags, readTypeMembers, resultOf } from './declared-members.js';
import {
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  identityOf,
  membersAt,
  mergeDeclared,
  type TypeWithArguments,
  withInherited,
} from './declared-value.js';
import { aliasedBy, typesIn } from './documented-types.js';
import {
  type AliasPart,
  applyUtility,
  isUtility,
  literalsIn,
  lookUpType,
  type NamedType,
  partsOf,
} from './type-names.js';

/** The node types of primitives, literals, arrays and the like, which declare no function to check. */
export const PLAIN_TYPE =
  /^TS((String|Number|Boolean|BigInt|Symbol|Null|Undefined|Void|Never|Object)Keyword|(Literal|TemplateLiteral|Array|Tuple)Type|TypeOperator)$/;

export function valueOfSignature(signature: DeclaredSignature, reader: DeclarationReader): DeclaredValue {
  const result = signature.node.type.includes('Construct') ? resultOf(signature.node) : undefined;
  return declaredValue({
    signatures: [signature],
    instance: result && lazily(() => valueOfType({ ...signature, node: result }, reader)),
  });
}

/** Reads a variable or a field by its type, or if it has none, by the function that initialises it. */
export function valueOfVariable(
  holder: DeclaredSignature,
  type: TSType | undefined,
  reader: DeclarationReader,
): DeclaredValue {
  if (type) return valueOfType({ ...holder, node: type }, reader);
  const { init, value = init } = holder.node as { init?: Node | null; value?: Node | null };
  return value && isImplementation(unwrap(value)) ?
      valueOfSignature({ ...holder, node: unwrap(value) }, reader)
    : declaredValue({ unreadableType: holder });
}

export function valueOfType(type: TypeWithArguments, reader: DeclarationReader): DeclaredValue {
  const { node } = type;
  const inner = (part: TSType): DeclaredValue => valueOfType({ ...type, node: part }, reader);
  switch (node.type) {
    case 'TSFunctionType':
    case 'TSConstructorType':
      return valueOfSignature(type, reader);
    case 'TSTypeLiteral':
      return readTypeMembers(node.members, type, reader);
    case 'TSUnionType':
    case 'TSIntersectionType':
      return mergeDeclared(node.types.map(inner));
    case 'TSIndexedAccessType': {
      const keys = literalsIn(node.indexType);
      if (keys.length !== 1) return declaredValue({ unreadableType: type });
      return membersAt(inner(node.objectType), keys);
    }
    case 'TSTypeQuery': {
      const reference = referenceTo(node.exprName, type.module, type.doc?.docOffset);
      return reader.ofDeclaration(reader.finder.findNamedValue(reference), type);
    }
    case 'TSImportType':
    case 'TSTypeReference':
      // The Closure Compiler's `function(string)` was replaced by a name of the same length, so that it would parse.
      if (type.doc && /^(function\b|\()/.test(maskedText(node, type.doc) ?? '')) {
        return declaredValue({ signatures: [type] });
      }
      return valueOfNamed(lookUpType(node, type, reader.finder), type, reader);
    case 'TSJSDocNullableType':
    case 'TSJSDocNonNullableType':
      return inner(node.typeAnnotation);
    default:
      return declaredValue({ unreadableType: PLAIN_TYPE.test(node.type) ? undefined : type });
  }
}

/** `place` is the reference to the `@typedef` or `@callback`. */
function valueOfTypedef(
  found: TypedefDeclaration,
  place: DeclaredSignature,
  reader: DeclarationReader,
): DeclaredValue {
  const { module, typedef } = found;
  if (typedef.tags[0].kind === 'callback') {
    const [result] = typesIn(tagsOf(typedef.tags, ...RESULT_TAGS), typedef.comment, module);
    return declaredValue(place.doc ? { signatures: [{ ...place, result }] } : { unreadableType: place });
  }
  return reader.cache.get(`typedef ${idOf(typedef)}`, () => {
    const aliased = aliasedBy(found);
    return aliased ? valueOfType(aliased, reader) : readPropertyTags(found, reader);
  });
}

export function valueOfNamed(
  named: NamedType,
  place: DeclaredSignature,
  reader: DeclarationReader,
): DeclaredValue {
  const { bound, found, given } = named;
  if (bound) return valueOfType(bound, reader);
  if (isUtility(named)) return applyUtility(named, valueOfType(given[0], reader));
  if (found?.kind === 'class' && isClass(found.node)) return reader.instanceOf(found);
  if (found?.kind === 'typedef') return valueOfTypedef(found, place, reader);
  if (found?.kind !== 'alias') return declaredValue({ unreadableType: place });
  const parts = partsOf(found, given);
  return reader.cache.get(`parts ${identityOf(parts[0])}`, () =>
    mergeDeclared(parts.map((part) => valueOfAlias(part, reader))),
  );
}

export function valueOfAlias(part: AliasPart, reader: DeclarationReader): DeclaredValue {
  const { node } = part;
  if (node.type === 'TSTypeAliasDeclaration') {
    return valueOfType({ ...part, node: node.typeAnnotation }, reader);
  }
  const parents = node.extends.map((parent) =>
    valueOfNamed(lookUpType(parent, part, reader.finder), part, reader),
  );
  return withInherited(readTypeMembers(node.body.body, part, reader), parents);
}
