// Whether a function has types to check, as far as its syntax shows.
import { isDeclarationFile } from '../../source/parse.js';
import { closest, isOneOf, type Node } from '../../source/syntax.js';
import { hasTag, tagsOf } from '../annotations/doc-comments.js';
import { PARAMETER_TAGS, tagBodyOf } from '../annotations/doc-tags.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { RESULT_TAGS } from '../functions/contextual-types.js';
import { commentsOn } from '../functions/doc-parameters.js';
import { type CheckableNode, isAccessor } from '../functions/find-functions.js';
import { whyUnchecked } from '../functions/selection.js';
import type { DeclaredSignature } from './declared-value.js';
import type { PublicFunction } from './public-functions.js';

function restrictsArguments({ node, module }: DeclaredSignature): boolean {
  if (!('params' in node)) return true;
  return declaredParameters(node as { params: Node[] }).some(({ annotation }) =>
    annotation ?
      !isOneOf(annotation, 'TSAnyKeyword', 'TSUnknownKeyword')
    : !isDeclarationFile(module.file.filename),
  );
}

/** Whether a function's own annotations give a type to any of its parameters. */
export function hasParameterTypes(fn: CheckableNode, module: Module): boolean {
  if (isAccessor(fn)) return true;
  if (module.isTypeScript) return declaredParameters(fn).some(({ annotation }) => annotation);
  const tags = commentsOn(fn, module).flatMap((comment) => tagsOf(comment.tags, ...PARAMETER_TAGS, 'type'));
  return tags.some((tag) => tagBodyOf(tag).startsWith('{'));
}

/** A guess from syntax. Types are resolved only when a file is derived, so the function may still get no check. */
export function mayGetCheck(
  fn: CheckableNode,
  { declared, skipReason }: PublicFunction,
  module: Module,
): boolean {
  if (skipReason ?? whyUnchecked(fn, module)) return false;
  if (declared) return declared.signatures.some(restrictsArguments);
  if (module.isTypeScript) return isAccessor(fn) || fn.params.length > 0;
  const isDocumented = (node: Node): boolean =>
    commentsOn(node, module).some((comment) => hasTag(comment, ...PARAMETER_TAGS, 'type', 'satisfies'));
  const hasInlineTypes = !isAccessor(fn) && fn.params.some((each) => module.comments.before(each));
  // A function may take its types from its context: a typed variable, a cast, or an outer function's `@returns`.
  const hasContext = (node: Node): boolean =>
    node.type !== 'Program' &&
    (Boolean(module.declaredType(node, 'satisfies') ?? module.castType(node, 'satisfies')) ||
      (node !== fn && module.comments.hasTag(node, ...RESULT_TAGS)));
  return isDocumented(fn) || hasInlineTypes || closest(fn, hasContext) !== undefined;
}
