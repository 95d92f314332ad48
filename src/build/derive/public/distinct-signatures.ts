// Many declarations may lead to one function's code. Each distinct signature becomes an overload of its check.
import type { TSType, TSTypeParameter } from 'oxc-parser';
import { getOrCompute, groupBy, idOf } from '../../source/collections.js';
import { closest, isOneOf, type Node, type NodeOf, parentOf } from '../../source/syntax.js';
import { referencedName } from '../annotations/annotation.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { type DeclaredSignature, identityOf } from './declared-value.js';
import type { DeclaredFunction } from './pairing.js';

const typeParametersOf = (node: Node): NodeOf<'TSTypeParameterDeclaration'> | undefined =>
  (node as { typeParameters?: NodeOf<'TSTypeParameterDeclaration'> | null }).typeParameters ?? undefined;

function parametersText({ module, node }: DeclaredSignature): string {
  const { params = [node] } = node as { params?: Node[] };
  return [typeParametersOf(node) ?? [], params]
    .flat()
    .map(({ start, end }) => module.code.slice(start, end).replace(/\s/g, ''))
    .join();
}

/** The scope within which equal text means an equal type. */
const scopeOf = ({ node }: DeclaredSignature): Node =>
  closest(
    parentOf(node),
    (around) => isOneOf(around, 'TSModuleBlock', 'Program') || Boolean(typeParametersOf(around)),
  )!;

/** Drops the signatures that repeat through an alias, or through a second set of declarations, as in a dual build. */
export function distinctSignatures(pairs: DeclaredFunction[]): DeclaredSignature[] {
  const seen = new Set<string>();
  const firstModules = new Map<string, Module>();
  return pairs.flatMap(({ name, signatures }) =>
    signatures.filter((signature) => {
      const { module, typeArguments, doc } = signature;
      const text = parametersText(signature);
      const isGeneric = typeArguments.size > 0 || doc !== undefined;
      const key = isGeneric ? identityOf(signature) : `${idOf(scopeOf(signature))} ${text}`;
      const unqualified = text.replace(/\b[A-Z]\w*\./g, '');
      const isFirst = (owner: string): boolean =>
        getOrCompute(firstModules, `${owner} ${unqualified}`, () => module) === module;
      const isCopy =
        !isGeneric && [name, module.path!.replace(/\.[cm]?ts$/, '')].map(isFirst).includes(false);
      const isNew = !isCopy && !seen.has(key);
      seen.add(key);
      return isNew;
    }),
  );
}

function isUnconstrained(type: TSType): boolean {
  const name = referencedName(type);
  const parameterIn = (node: Node): TSTypeParameter | undefined =>
    typeParametersOf(node)?.params.find((parameter) => parameter.name.name === name);
  const declaration = closest(type, (around) => parameterIn(around) !== undefined);
  return declaration !== undefined && !parameterIn(declaration)!.constraint;
}

/** A key that is equal for two types whose syntax shows that they give the same check. */
function testOf(type: TSType): string {
  if (isOneOf(type, 'TSAnyKeyword', 'TSUnknownKeyword') || isUnconstrained(type)) return 'anything';
  if (type.type === 'TSArrayType') return `${testOf(type.elementType)}[]`;
  return type.type === 'TSFunctionType' || type.type.endsWith('Keyword') ? type.type : `${idOf(type)}`;
}

/**
 * Keeps one of each group of signatures that give the same check. Related types often redeclare a method only to change
 * its result or the parameters of its callback.
 */
export function withoutLookAlikes(signatures: DeclaredSignature[]): DeclaredSignature[] {
  const byTests = groupBy(signatures, (signature) => {
    const { node, typeArguments, doc } = signature;
    if (!('params' in node) || typeArguments.size > 0 || doc) return identityOf(signature);
    const parameters = declaredParameters(node as { params: Node[] });
    return parameters.map(({ arity, annotation }) => `${arity} ${annotation && testOf(annotation)}`).join();
  });
  return [...byTests.values()].map(([first]) => first);
}
