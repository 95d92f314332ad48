// The functions and the members that a value has, by the syntax of its type.
import type { TSType, TSTypeParameterInstantiation } from 'oxc-parser';
import { lazily } from '../../source/lazily.js';
import { keyName, type Node, stringValue, unwrap } from '../../source/syntax.js';
import { maskedText } from '../annotations/doc-syntax.js';
import { literalValue } from '../annotations/literals.js';
import { isClass } from '../declarations/classes.js';
import type { AliasDeclaration, Declaration } from '../declarations/declaration.js';
import type { NameReference } from '../declarations/finder.js';
import { namesIn } from '../declarations/namespaces.js';
import { isImplementation } from '../functions/find-functions.js';
import type { DeclarationReader } from './declaration-reader.js';
import { readTypeMembers, resultOf } from './declared-members.js';
import {
  type Container,
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  identityOf,
  mergeDeclared,
  type TypeWithArguments,
  withInherited,
} from './declared-value.js';
import { valueOfTypedef } from './documented-values.js';

/** These leave the members of their first argument as they are. */
const TRANSPARENT_TYPES = ['Readonly', 'Required', 'Partial', 'NonNullable'];

/** No function has such a type. */
export const PLAIN_TYPE =
  /^TS((String|Number|Boolean|BigInt|Symbol|Null|Undefined|Void|Never|Object)Keyword|(Literal|TemplateLiteral|Array|Tuple)Type|TypeOperator)$/;

function literalsIn(node: Node | undefined): string[] {
  if (node?.type === 'TSUnionType') return node.types.flatMap(literalsIn);
  return node?.type === 'TSLiteralType' ? [String(literalValue(node.literal))] : [];
}

/** A type may hand itself ever larger arguments. Past this depth, its parameters stand for their constraints. */
const MAX_ARGUMENT_DEPTH = 4;

const depthOf = ({ typeArguments }: DeclaredSignature): number =>
  Math.max(0, ...[...typeArguments.values()].map((argument) => 1 + depthOf(argument)));

export function membersAt(holder: DeclaredValue, path: string[]): DeclaredValue {
  return path.reduce((value, key) => value.members.get(key)?.value() ?? declaredValue(), holder);
}

export function referenceTo(name: Node, { module, doc }: Pick<Container, 'module' | 'doc'>): NameReference {
  const place = { module, offset: doc?.docOffset ?? name.start };
  if (name.type !== 'TSImportType') return { ...place, path: namesIn(name) };
  return { ...place, path: namesIn(name.qualifier), specifier: stringValue(name.source) };
}

export function valueOfSignature(signature: DeclaredSignature, reader: DeclarationReader): DeclaredValue {
  const result = signature.node.type.includes('Construct') ? resultOf(signature.node) : undefined;
  return declaredValue({
    signatures: [signature],
    instance: result && lazily(() => valueOfType({ ...signature, node: result }, reader)),
  });
}

/** A variable or a field, by its type, or in a source file by the function that it is given. */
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
      return keys.length === 1 ?
          membersAt(inner(node.objectType), keys)
        : declaredValue({ unreadableType: type });
    }
    case 'TSTypeQuery':
      return reader.ofDeclaration(reader.finder.findNamedValue(referenceTo(node.exprName, type)), type);
    case 'TSImportType':
      return valueOfName(node, node.typeArguments, type, reader);
    case 'TSTypeReference':
      // Closure's `function(string)` is masked as a name.
      if (type.doc && /^(function\b|\()/.test(maskedText(node, type.doc) ?? '')) {
        return declaredValue({ signatures: [type] });
      }
      return valueOfName(node.typeName, node.typeArguments, type, reader);
    case 'TSJSDocNullableType':
    case 'TSJSDocNonNullableType':
      return inner(node.typeAnnotation);
    default:
      return declaredValue({ unreadableType: PLAIN_TYPE.test(node.type) ? undefined : type });
  }
}

/** What the name of a type leads to. */
export interface NamedType {
  text: string;
  /** For a type parameter that has an argument. */
  bound?: TypeWithArguments;
  found?: Declaration;
  given: TypeWithArguments[];
}

export function lookUpType(
  name: Node,
  list: TSTypeParameterInstantiation | null | undefined,
  place: DeclaredSignature,
  { finder }: DeclarationReader,
): NamedType {
  const reference = referenceTo(name, place);
  const text = reference.path.join('.');
  const bound = reference.specifier === undefined ? place.typeArguments.get(text) : undefined;
  if (bound) return { text, bound, given: [] };
  const parameter = place.templates?.find((template) => template.name === text);
  if (parameter) {
    return {
      text,
      found: { kind: 'typeParameter', module: place.module, parameter, identity: parameter },
      given: [],
    };
  }
  const all = (list?.params ?? []).map((node): TypeWithArguments => {
    const passedOn =
      node.type === 'TSTypeReference' ?
        place.typeArguments.get(keyName(node.typeName, false) ?? '')
      : undefined;
    return passedOn ?? { ...place, node };
  });
  return {
    text,
    found: finder.find(reference, 'type') ?? finder.findGlobal(reference.path, 'type'),
    given: all.some((argument) => depthOf(argument) >= MAX_ARGUMENT_DEPTH) ? [] : all,
  };
}

type AliasPart = DeclaredSignature & AliasDeclaration['parts'][number];

export function partsOf({ parts }: AliasDeclaration, given: TypeWithArguments[]): AliasPart[] {
  return parts.map((part) => {
    const names = (part.node.typeParameters?.params ?? []).map((parameter) => parameter.name.name);
    const bindings = given.slice(0, names.length).map((argument, index) => [names[index], argument] as const);
    return { ...part, typeArguments: new Map(bindings) };
  });
}

/** Whether it is one such as `Omit`, which has the members of its first argument, or some of them. */
export const isUtility = ({ text, found, given }: NamedType): boolean =>
  !found && given.length > 0 && [...TRANSPARENT_TYPES, 'Pick', 'Omit'].includes(text);

export function applyUtility({ text, given }: NamedType, whole: DeclaredValue): DeclaredValue {
  if (TRANSPARENT_TYPES.includes(text)) return whole;
  const keys = new Set(literalsIn(given[1]?.node));
  return declaredValue({
    members: new Map([...whole.members].filter(([key]) => keys.has(key) === (text === 'Pick'))),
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
  return reader.once(`parts ${identityOf(parts[0])}`, () =>
    mergeDeclared(parts.map((part) => valueOfAlias(part, reader))),
  );
}

const valueOfName = (
  name: Node,
  list: TSTypeParameterInstantiation | null | undefined,
  place: DeclaredSignature,
  reader: DeclarationReader,
): DeclaredValue => valueOfNamed(lookUpType(name, list, place, reader), place, reader);

export function valueOfAlias(part: AliasPart, reader: DeclarationReader): DeclaredValue {
  const { node } = part;
  if (node.type === 'TSTypeAliasDeclaration') {
    return valueOfType({ ...part, node: node.typeAnnotation }, reader);
  }
  const parents = node.extends.map(({ expression, typeArguments }) =>
    valueOfName(expression, typeArguments, part, reader),
  );
  return withInherited(readTypeMembers(node.body.body, part, reader), parents);
}
