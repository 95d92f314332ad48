// The functions and the members that a value has, by the syntax of its type.
import type { TSType, TSTypeParameterInstantiation } from 'oxc-parser';
import { lazily } from '../../source/lazily.js';
import { keyName, type Node, type NodeOf, stringValue, unwrap } from '../../source/syntax.js';
import { literalValue } from '../annotations/literals.js';
import { isClass } from '../declarations/classes.js';
import type { ModuleNode } from '../declarations/declaration.js';
import type { NameReference } from '../declarations/finder.js';
import type { Module } from '../declarations/module.js';
import { namesIn } from '../declarations/namespaces.js';
import { isImplementation } from '../functions/find-functions.js';
import type { DeclarationReader } from './declaration-reader.js';
import { readTypeMembers, resultOf } from './declared-members.js';
import {
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  identityOf,
  mergeDeclared,
  type TypeWithArguments,
  withInherited,
} from './declared-value.js';

/** These leave the members of their first argument as they are. */
const TRANSPARENT_TYPES = ['Readonly', 'Required', 'Partial', 'NonNullable'];

/** No function has such a type. */
const PLAIN_TYPE =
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

export function referenceTo(name: Node, module: Module): NameReference {
  const place = { module, offset: name.start };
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

function valueOfType(type: TypeWithArguments, reader: DeclarationReader): DeclaredValue {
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
      return reader.ofDeclaration(
        reader.finder.findNamedValue(referenceTo(node.exprName, type.module)),
        type,
      );
    case 'TSImportType':
      return valueOfName(node, node.typeArguments, type, reader);
    case 'TSTypeReference':
      return valueOfName(node.typeName, node.typeArguments, type, reader);
    default:
      return declaredValue({ unreadableType: PLAIN_TYPE.test(node.type) ? undefined : type });
  }
}

function valueOfName(
  name: Node,
  list: TSTypeParameterInstantiation | null | undefined,
  place: DeclaredSignature,
  reader: DeclarationReader,
): DeclaredValue {
  const reference = referenceTo(name, place.module);
  const text = reference.path.join('.');
  const bound = reference.specifier === undefined ? place.typeArguments.get(text) : undefined;
  if (bound) return valueOfType(bound, reader);
  const all = (list?.params ?? []).map((node): TypeWithArguments => {
    const passedOn =
      node.type === 'TSTypeReference' ?
        place.typeArguments.get(keyName(node.typeName, false) ?? '')
      : undefined;
    return passedOn ?? { ...place, node };
  });

  const given = all.some((argument) => depthOf(argument) >= MAX_ARGUMENT_DEPTH) ? [] : all;

  const found = reader.finder.find(reference, 'type') ?? reader.finder.findGlobal(reference.path, 'type');
  if (found?.kind === 'class' && isClass(found.node)) return reader.instanceOf(found);
  if (found?.kind === 'alias') {
    const parts = found.parts.map((part) => {
      const names = (part.node.typeParameters?.params ?? []).map((parameter) => parameter.name.name);
      return {
        ...part,
        typeArguments: new Map(
          given.slice(0, names.length).map((argument, index) => [names[index], argument]),
        ),
      };
    });
    return reader.once(`parts ${identityOf(parts[0])}`, () =>
      mergeDeclared(parts.map((part) => valueOfAlias(part, reader))),
    );
  }
  if (found || given.length === 0 || ![...TRANSPARENT_TYPES, 'Pick', 'Omit'].includes(text)) {
    return declaredValue({ unreadableType: place });
  }

  const whole = valueOfType(given[0], reader);
  if (TRANSPARENT_TYPES.includes(text)) return whole;
  const keys = new Set(literalsIn(given[1]?.node));
  return declaredValue({
    members: new Map([...whole.members].filter(([key]) => keys.has(key) === (text === 'Pick'))),
  });
}

export function valueOfAlias(
  part: DeclaredSignature & ModuleNode<NodeOf<'TSTypeAliasDeclaration' | 'TSInterfaceDeclaration'>>,
  reader: DeclarationReader,
): DeclaredValue {
  const { node } = part;
  if (node.type === 'TSTypeAliasDeclaration') {
    return valueOfType({ ...part, node: node.typeAnnotation }, reader);
  }
  const parents = node.extends.map(({ expression, typeArguments }) =>
    valueOfName(expression, typeArguments, part, reader),
  );
  return withInherited(readTypeMembers(node.body.body, part, reader), parents);
}
