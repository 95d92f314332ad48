// What an error message calls an annotation: the author's own text, with type arguments and short aliases filled in.
import { childrenOf } from '../../source/parse.js';
import { isOneOf, type Node } from '../../source/syntax.js';
import { flatten } from './flatten.js';
import { grouped, MAX_SOURCE, nodeOnOneLine, type Replacement, spellOut, typeLabelOf } from './labels.js';
import type { TypeResolver } from './resolver.js';
import { isTop } from './type.js';

const isComputed = (node: Node): boolean =>
  isOneOf(node, 'TSTypeReference', 'TSImportType', 'TSTypeQuery', 'TSConditionalType') ||
  (node.type === 'TSTypeOperator' && node.operator === 'keyof');

/** What a label shows for a node, or `undefined` to show its source. */
function textFor(node: Node, resolver: TypeResolver, isOutermost: boolean): string | undefined {
  const argument = resolver.argumentAt(node);
  if (argument) return typeLabelOf(argument);
  if (node.type === 'TSIndexedAccessType') {
    const type = resolver.read(node);
    if (type.kind === 'lazy') return typeLabelOf(type);
    // In a mapped type, the source of `T[K]` would show all of `T`.
    const hidesSource = resolver.argumentAt(node.objectType) && !flatten(type).alternatives.some(isTop);
    return spellOut(type) ?? (hidesSource ? typeLabelOf(type) : undefined);
  }
  if (!isOutermost || !isComputed(node)) return undefined;
  const type = resolver.read(node);
  if (node.type !== 'TSTypeReference') return spellOut(type);
  // A type parameter goes by its constraint, and a global such as `Array<string>` stays as it is.
  if (type.kind === 'lazy') return type.isDeclaration ? spellOut(type) : typeLabelOf(type);
  return type.kind === 'primitive' || type.kind === 'instance' ? type.name : undefined;
}

export function writtenLabel(root: Node, resolver: TypeResolver): string {
  const { text } = resolver.context;
  function replacementsIn(node: Node, isOutermost: boolean, needsGroup: boolean): Replacement[] {
    const { start, end } = node;
    if (start >= root.start + MAX_SOURCE) return [];
    const shown = textFor(node, resolver, isOutermost);
    if (shown !== undefined) {
      return [{ start, end, shown: needsGroup && text[start - 1] !== '(' ? grouped(shown) : shown }];
    }
    const staysOutermost = isOutermost && isOneOf(node, 'TSUnionType', 'TSArrayType', 'TSTypeOperator');
    if (!staysOutermost && !resolver.hasArguments) return [];
    const bindsTightly = isOneOf(node, 'TSArrayType', 'TSIntersectionType', 'TSTypeOperator');
    return childrenOf(node).flatMap((child) => replacementsIn(child, staysOutermost, bindsTightly));
  }
  return nodeOnOneLine(root, text, replacementsIn(root, true, false));
}
