// The type that a name stands for.
import type { TSTypeParameterInstantiation } from 'oxc-parser';
import { getOrCompute, idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import type { Node, NodeOf } from '../../source/syntax.js';
import type { TypeParameter } from '../annotations/annotation.js';
import { maskedText } from '../annotations/doc-syntax.js';
import type { Declaration } from '../declarations/declaration.js';
import type { NameReference } from '../declarations/finder.js';
import { classType, packageType } from './classes.js';
import { instantiate } from './declared-types.js';
import { enumType } from './enums.js';
import { flatten } from './flatten.js';
import { readMaskedFunction } from './functions.js';
import { DOC_OBJECTS, docRecord, docType, hostType, languageType } from './globals.js';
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

/** A type parameter that has no argument may be any subtype of its constraint. */
export function constraintType(
  { name, constraint }: TypeParameter,
  resolver: () => TypeResolver,
): ResolvedType {
  const readBound = lazily(() => (constraint ? resolver().annotation(constraint, name) : UNKNOWN));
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
    case 'typedef':
      return instantiate(declaration, typeArguments, resolver);
    case 'enum':
      return enumType(declaration, environment.instances);
    case 'docEnum': {
      const { module, annotation } = declaration;
      return TypeResolver.at(module, reference.path.join(), environment).annotation(annotation);
    }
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

/** A name that the compiler knows with no declaration in the project. */
function compilerType(
  name: string,
  typeArguments: ResolvedType[],
  resolver: TypeResolver,
): ResolvedType | undefined {
  const { isJsDoc, environment, context } = resolver;
  if (isJsDoc && name === 'Object') {
    if (typeArguments.length > 0) return docRecord(typeArguments, context.name);
    return DOC_OBJECTS[environment.noImplicitAny ? 'Object' : 'any'];
  }
  return (
    (isJsDoc ? docType(name, typeArguments) : undefined) ??
    languageType(name, typeArguments) ??
    utilityType(name, typeArguments, (alias) => instantiate(alias, typeArguments, resolver))
  );
}

export function readNamed(
  node: Node,
  list: TSTypeParameterInstantiation | null | undefined,
  resolver: TypeResolver,
): ResolvedType {
  const { finder } = resolver.environment;
  const reference = resolver.referenceTo(node);
  const name = reference.path.join('.');
  const typeArguments = (list?.params ?? []).map((argument) => resolver.typeArgument(argument));
  const local = finder.find(reference, 'type');
  if (local) return typeOf(local, reference, typeArguments, resolver);
  const known = compilerType(name, typeArguments, resolver);
  if (known) return known;

  // A project's global declaration of a Node or web class only augments it, so the known class comes first.
  const global = finder.findGlobal(reference.path, 'type');
  const isAugmentation = global?.kind === 'alias' && global.isAmbient;
  const ofHost = !global || isAugmentation ? hostType(name, resolver.isJsDoc) : undefined;
  if (ofHost) return ofHost;
  if (global) return typeOf(global, reference, typeArguments, resolver);
  return unchecked(`${name} is not declared in its file, imported there, or a known global.`);
}

export function readReference(node: NodeOf<'TSTypeReference'>, resolver: TypeResolver): ResolvedType {
  const masked = maskedText(node, resolver.context);
  if (masked === undefined) return readNamed(node.typeName, node.typeArguments, resolver);
  if (masked === '*' || masked === '?') return ANY;
  if (/^(function\b|\()/.test(masked)) return readMaskedFunction(masked, resolver);
  return unchecked(`"${masked}" is a name in the docs, and leads to no file.`);
}

/** `typeof name` */
export function readQuery({ exprName }: NodeOf<'TSTypeQuery'>, resolver: TypeResolver): ResolvedType {
  const { environment } = resolver;
  return typeOfDeclared(environment.finder.find(resolver.referenceTo(exprName), 'value'), environment);
}
