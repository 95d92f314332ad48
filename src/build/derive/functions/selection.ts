// Which functions get a check, and which of the others get a note.
import { lazily } from '../../source/lazily.js';
import { closest, isFunction, keyName, type Node, parentOf } from '../../source/syntax.js';
import { standsAlone, tagsOf } from '../annotations/doc-comments.js';
import { PARAMETER_TAGS, tagBodyOf } from '../annotations/doc-tags.js';
import type { Module } from '../declarations/module.js';
import { commentsOn } from './doc-parameters.js';
import { exportedFunctions, reachableFunctions } from './exported.js';
import type { CheckableNode } from './find-functions.js';
import type { OffsetNote } from './typed-parameter.js';
import { overloadsOf } from './typescript-parameters.js';

interface Selection {
  /** False for a function that is private to its file. */
  isWanted(fn: Node): boolean;
  whyNotSelected(fn: Node): string | undefined;
}

/** Playwright, Puppeteer, WebDriver and browser extensions send the text of a function to a page. */
export const SENDS_SOURCE =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|addInitScript|waitForFunction|execute(Async)?Script)$/;

/** Whether a node is a callback that runs apart from its file, and so could not call the helpers. */
export function isIsolated(node: Node): boolean {
  const call = isFunction(node) ? parentOf(node) : undefined;
  if (call?.type !== 'CallExpression' || call.callee.type !== 'MemberExpression') return false;
  const { object, property, computed } = call.callee;
  const method = keyName(property, computed) ?? '';
  return keyName(object, false) === 'jest' ? method === 'mock' : SENDS_SOURCE.test(method);
}

export const isTaggedUnchecked = (fn: Node, module: Module): boolean =>
  [fn, ...overloadsOf(fn, module)].some((each) => module.comments.hasTag(each, 'unchecked'));

export function whyUnchecked(fn: Node, module: Module): string | undefined {
  if (isTaggedUnchecked(fn, module)) return 'It has the tag @unchecked.';
  return closest(fn, isIsolated) && 'It lies in a callback that may use nothing outside itself.';
}

const NOT_EXPORTED =
  'It is not exported, though a caller may get hold of it. The option "functions": "all" checks it.';

export function selectFunctions(module: Module, functions: 'exported' | 'all'): Selection {
  const exported = functions === 'exported' ? exportedFunctions(module) : undefined;
  const isExported = (fn: Node): boolean => exported?.has(fn) ?? true;
  const reachable = lazily(() => reachableFunctions(module));
  return {
    isWanted: (fn) => isExported(fn) || reachable().has(fn),
    whyNotSelected: (fn) => whyUnchecked(fn, module) ?? (isExported(fn) ? undefined : NOT_EXPORTED),
  };
}

/** Comments that give parameters their types, and stand on something else than a function. */
export function notesOnUnattachedComments(module: Module, callables: CheckableNode[]): OffsetNote[] {
  if (module.isTypeScript) return [];
  const attached = new Set(callables.flatMap((fn) => commentsOn(fn, module)));
  return module.comments.all
    .filter((comment) => !attached.has(comment) && !standsAlone(comment))
    .flatMap(
      ({ tags }) => tagsOf(tags, ...PARAMETER_TAGS).find((tag) => tagBodyOf(tag).startsWith('{')) ?? [],
    )
    .map(({ start }) => ({
      start,
      text: 'These parameters are not checked. Their comment is not attached to a function.',
    }));
}
