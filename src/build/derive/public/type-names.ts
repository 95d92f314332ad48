// What the name of a type leads to, and what its type arguments are.
import type { TSType } from 'oxc-parser';
import type { Node, NodeOf } from '../../source/syntax.js';
import { referencedName } from '../annotations/annotation.js';
import { literalValue } from '../annotations/literals.js';
import type { AliasDeclaration, Declaration } from '../declarations/declaration.js';
import { type DeclarationFinder, referenceTo } from '../declarations/finder.js';
import {
  type Container,
  declaredValue,
  type DeclaredValue,
  type TypeWithArguments,
} from './declared-value.js';

export interface NamedType {
  text: string;
  /** If the name is a type parameter, its type argument. */
  bound?: TypeWithArguments;
  found?: Declaration;
  given: TypeWithArguments[];
}

type NameSyntax = NodeOf<'TSImportType' | 'TSTypeReference' | 'TSInterfaceHeritage'>;

/** A recursive generic type may grow without end. Past this depth, its parameters stand for their constraints. */
const MAX_ARGUMENT_DEPTH = 4;

const depthOf = ({ typeArguments }: Container): number =>
  Math.max(0, ...[...typeArguments.values()].map((argument) => 1 + depthOf(argument)));

function nameIn(node: NameSyntax): Node {
  if (node.type === 'TSImportType') return node;
  return node.type === 'TSTypeReference' ? node.typeName : node.expression;
}

/** A type parameter that is passed on stands for its own argument. */
function typeArgumentOf(node: TSType, place: Container): TypeWithArguments {
  return place.typeArguments.get(referencedName(node) ?? '') ?? { ...place, node };
}

export function lookUpType(node: NameSyntax, place: Container, finder: DeclarationFinder): NamedType {
  const { module, typeArguments, templates } = place;
  const reference = referenceTo(nameIn(node), module, place.doc?.docOffset);
  const text = reference.path.join('.');
  const bound = reference.specifier === undefined ? typeArguments.get(text) : undefined;
  if (bound) return { text, bound, given: [] };
  const parameter = templates?.find(({ name }) => name === text);
  if (parameter) {
    return { text, found: { kind: 'typeParameter', module, parameter, identity: parameter }, given: [] };
  }
  const given = (node.typeArguments?.params ?? []).map((argument) => typeArgumentOf(argument, place));
  return {
    text,
    found: finder.find(reference, 'type') ?? finder.findGlobal(reference.path, 'type'),
    given: given.some((argument) => depthOf(argument) >= MAX_ARGUMENT_DEPTH) ? [] : given,
  };
}

/** One declaration of an alias or an interface. */
export type AliasPart = Container & AliasDeclaration['parts'][number];

export function partsOf({ parts }: AliasDeclaration, given: TypeWithArguments[]): AliasPart[] {
  return parts.map((part) => {
    const names = (part.node.typeParameters?.params ?? []).map((parameter) => parameter.name.name);
    const bindings = given.slice(0, names.length).map((argument, index) => [names[index], argument] as const);
    return { ...part, typeArguments: new Map(bindings) };
  });
}

export function literalsIn(node: Node | undefined): string[] {
  if (node?.type === 'TSUnionType') return node.types.flatMap(literalsIn);
  return node?.type === 'TSLiteralType' ? [String(literalValue(node.literal))] : [];
}

/** These have the members of their first argument, or some of them. */
const UTILITY_TYPES = ['Readonly', 'Required', 'Partial', 'NonNullable', 'Pick', 'Omit'];

export const isUtility = ({ text, found, given }: NamedType): boolean =>
  !found && given.length > 0 && UTILITY_TYPES.includes(text);

export function applyUtility({ text, given }: NamedType, whole: DeclaredValue): DeclaredValue {
  if (text !== 'Pick' && text !== 'Omit') return whole;
  const keys = new Set(literalsIn(given[1]?.node));
  const members = [...whole.members].filter(([key]) => keys.has(key) === (text === 'Pick'));
  return declaredValue({ members: new Map(members) });
}
