// The aliases, interfaces and enums that a variable stands for.
import { asNode, type Variable } from '../../source/scopes.js';
import { keyName, type Node, type NodeOf } from '../../source/syntax.js';
import { type Annotation, primitive, union } from '../annotations/annotation.js';
import { DocReader } from '../annotations/doc-reader.js';
import { parseTag } from '../annotations/doc-tags.js';
import { literalType } from '../annotations/literals.js';
import type { AliasPart } from './declaration.js';
import type { Module } from './module.js';

function readTypeDeclaration(
  node: NodeOf<'TSTypeAliasDeclaration' | 'TSInterfaceDeclaration'>,
  { reader }: Module,
): AliasPart {
  return {
    parameters: (node.typeParameters?.params ?? []).map((parameter) => reader.typeParameter(parameter)),
    annotation:
      node.type === 'TSInterfaceDeclaration' ? reader.readInterface(node) : reader.read(node.typeAnnotation),
  };
}

/** Flags are combined, and so the compiler lets any number stand for a numeric member. */
function memberType({ initializer }: NodeOf<'TSEnumMember'>): Annotation {
  const value = initializer ? literalType(initializer) : primitive('number');
  if (!value) return union(primitive('string'), primitive('number'));
  return value.type === 'literal' && typeof value.value === 'string' ? value : primitive('number');
}

function readDocEnum(node: Node, { comments, file }: Module): Annotation | undefined {
  const tag = comments
    .on(node)
    .at(-1)
    ?.tags.find(({ kind }) => kind === 'enum');
  return tag && new DocReader([], file.program, file.scopes).typeOf(parseTag(tag)).value;
}

/** Empty where it is none of those. `path` may name a member of an enum. */
export function declaredTypes(variable: Variable, path: string[], module: Module): AliasPart[] {
  const nodes = variable.defs.map(({ node }) => asNode(node));
  const members = nodes
    .flatMap((node) => (node.type === 'TSEnumDeclaration' ? node.body.members : []))
    .filter(({ id }) => path.length === 0 || keyName(id, false) === path.join('.'));
  if (members.length > 0) return [{ parameters: [], annotation: union(...members.map(memberType)) }];
  if (path.length > 0) return [];

  return nodes.flatMap((node) => {
    if (node.type === 'TSTypeAliasDeclaration' || node.type === 'TSInterfaceDeclaration') {
      return readTypeDeclaration(node, module);
    }
    const annotation =
      node.type === 'VariableDeclarator' && !module.isTypeScript && readDocEnum(node, module);
    return annotation ? { parameters: [], annotation } : [];
  });
}
