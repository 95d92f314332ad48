// The type that a name stands for.
import type { TSTypeParameterInstantiation } from 'oxc-parser';
import { getOrCompute, idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { type Node, type NodeOf, stringValue } from '../../source/syntax.js';
import type { TypeParameter } from '../annotations/annotation.js';
import { maskedText } from '../annotations/doc-syntax.js';
import type { Declaration } from '../declarations/declaration.js';
import type { NameReference } from '../declarations/finder.js';
import { namesIn } from '../declarations/namespaces.js';
import { classType, packageType } from './classes.js';
import { aliasType, typedefType } from './declared-types.js';
import { enumType } from './enums.js';
import { flatten } from './flatten.js';
import { readMaskedFunction } from './functions.js';
import { hostType, languageType } from './globals.js';
import { typeLabelOf } from './labels.js';
import { TypeResolver } from './resolver.js';
import {
  ANY,
  approximate,
  isTop,
  lazyType,
  needsCompiler,
  type ResolvedType,
  unchecked,
  UNKNOWN,
} from './type.js';
import { utilityType } from './utility-types.js';
import { typeOfDeclared } from './values.js';

/** A type parameter that has no argument may be any part of its constraint. */
export function constraintType(
  { name, constraint }: TypeParameter,
  resolver: () => TypeResolver,
): ResolvedType {
  if (!constraint) {
    return lazyType(
      name,
      () => approximate(UNKNOWN),
      () => name,
    );
  }
  const readBound = lazily(() => resolver().annotation(constraint, name));
  const label = (): string =>
    flatten(readBound()).alternatives.some(isTop) ? name : typeLabelOf(readBound());
  return lazyType(name, () => approximate(readBound()), label);
}

function typeOf(
  declaration: Declaration,
  reference: NameReference,
  typeArguments: ResolvedType[],
  resolver: TypeResolver,
): ResolvedType {
  const { environment } = resolver;
  switch (declaration.kind) {
    case 'alias':
      return aliasType(declaration, typeArguments, resolver);
    case 'typedef':
      return typedefType(declaration, typeArguments, resolver);
    case 'enum':
      return enumType(declaration, environment);
    case 'docEnum':
      return TypeResolver.at(declaration.module, reference.path.join(), environment).annotation(
        declaration.annotation,
      );
    case 'typeParameter': {
      const { module, parameter, identity } = declaration;
      return getOrCompute(environment.instances, `${idOf(identity)}`, () =>
        constraintType(parameter, () => TypeResolver.at(module, parameter.name, environment)),
      );
    }
    case 'class':
      return classType(declaration, reference, typeArguments, resolver);
    case 'package':
      return packageType(declaration, reference);
    case 'value':
    case 'named':
    case 'module':
      return needsCompiler('this type');
    case 'unreadable':
      return unchecked(declaration.reason);
  }
}

function referenceAt(
  node: Node,
  path: string[],
  { context }: TypeResolver,
  specifier?: string,
): NameReference {
  return { module: context.module, offset: context.docOffset ?? node.start, path, specifier };
}

function readNamed(
  reference: NameReference,
  list: TSTypeParameterInstantiation | null | undefined,
  resolver: TypeResolver,
): ResolvedType {
  const { finder } = resolver.environment;
  const name = reference.path.join('.');
  const typeArguments = (list?.params ?? []).map((argument) => resolver.typeArgument(argument));
  const local = finder.find(reference, 'type');
  if (local) return typeOf(local, reference, typeArguments, resolver);
  const known = utilityType(name, typeArguments, resolver) ?? languageType(name, typeArguments, resolver);
  if (known) return known;

  // What a project declares of a class of Node or the browser only augments it.
  const global = finder.findGlobal(reference.path, 'type');
  const isAugmentation = global?.kind === 'alias' && global.isAmbient;
  const ofHost = !global || isAugmentation ? hostType(name, resolver) : undefined;
  if (ofHost) return ofHost;
  if (global) return typeOf(global, reference, typeArguments, resolver);
  return unchecked(`${name} is not declared in its file, imported there, or a known global.`);
}

/** The name of a type, or in `extends`, an expression for it. */
export function readName(
  name: Node,
  list: TSTypeParameterInstantiation | null | undefined,
  resolver: TypeResolver,
): ResolvedType {
  return readNamed(referenceAt(name, namesIn(name), resolver), list, resolver);
}

export function readReference(node: NodeOf<'TSTypeReference'>, resolver: TypeResolver): ResolvedType {
  const masked = maskedText(node, resolver.context);
  if (masked === undefined) return readName(node.typeName, node.typeArguments, resolver);
  if (masked === '*' || masked === '?') return ANY;
  if (/^(function\b|\()/.test(masked)) return readMaskedFunction(masked, resolver);
  return unchecked(`"${masked}" is a name in the docs, and leads to no file.`);
}

function importAt(node: NodeOf<'TSImportType'>, resolver: TypeResolver): NameReference | undefined {
  const specifier = stringValue(node.source);
  return specifier === undefined ? undefined : (
      referenceAt(node, namesIn(node.qualifier), resolver, specifier)
    );
}

export function readImportType(node: NodeOf<'TSImportType'>, resolver: TypeResolver): ResolvedType {
  const reference = importAt(node, resolver);
  return reference ? readNamed(reference, node.typeArguments, resolver) : needsCompiler('this type');
}

/** `typeof name` */
export function readQuery({ exprName }: NodeOf<'TSTypeQuery'>, resolver: TypeResolver): ResolvedType {
  const { finder } = resolver.environment;
  const reference =
    exprName.type === 'TSImportType' ?
      importAt(exprName, resolver)
    : referenceAt(exprName, namesIn(exprName), resolver);
  return typeOfDeclared(reference && finder.find(reference, 'value'), resolver);
}
