import { effectsOf, hasEffects } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import { MAIN } from '../calls/names.js';
import type { Editor } from '../source/editor.js';
import {
  type Call,
  isOneOf,
  isResultUnused,
  keyName,
  type Node,
  outermost,
  parentOf,
  unwrap,
} from '../source/syntax.js';

const TAKES_CALLBACK = [MAIN, 'typeofProperties'];

export const STRIPPED = [...TAKES_CALLBACK, 'assertType', 'typed', 'insist.args', 'insist.ofType'];

const isAbsent = (node: Node | undefined, library: Library): boolean =>
  !node || library.scopes.isGlobal(node, 'undefined');

function stripCheck({ call, target }: LibraryCall, library: Library, editor: Editor): boolean {
  if (!isResultUnused(call)) return false;
  if (TAKES_CALLBACK.includes(target) && !isAbsent(call.arguments[2], library)) return false;

  const effects = effectsOf([call.callee, ...call.arguments], library);
  const node = outermost(call);
  const parent = parentOf(node);
  if (effects.length > 0) editor.reduce(node, effects, 'void (', ')');
  else if (parent.type === 'ExpressionStatement') editor.removeStatement(parent);
  else editor.reduce(node, [], 'void 0', '');
  return true;
}

/** The options of `typed` that only add checks. With `onError`, a bad call goes on, and must still be reported. */
const CHECKING_OPTIONS: (string | undefined)[] = ['returns', 'exact'];

function hasPlainOptions(options: Node | undefined, library: Library): boolean {
  if (isAbsent(options, library)) return true;
  const object = unwrap(options!);
  if (object.type !== 'ObjectExpression') return false;
  return object.properties.every(
    (entry) => entry.type === 'Property' && CHECKING_OPTIONS.includes(keyName(entry.key, entry.computed)),
  );
}

/** Whether `fn` means the same in the call's place: it must gain no name or `this`, and bind no differently. */
function canStandBare(fn: Node, call: Call): boolean {
  if (fn.type === 'Identifier') return fn.name !== 'eval';
  if (fn.type === 'SequenceExpression') return false;
  const parent = parentOf(call);
  const hasOwnName = (fn.type === 'FunctionExpression' || fn.type === 'ClassExpression') && fn.id !== null;
  if (parent.type === 'CallExpression' || parent.type === 'NewExpression') return parent.callee !== call;
  if (parent.type === 'ReturnStatement' || parent.type === 'ArrayExpression') return true;
  return (
    hasOwnName &&
    isOneOf(parent, 'VariableDeclarator', 'AssignmentExpression', 'Property', 'PropertyDefinition')
  );
}

function stripWrapper(call: Call, library: Library, editor: Editor): boolean {
  const [types, fn, options, ...others] = call.arguments;
  if (!fn || !hasPlainOptions(options, library)) return false;
  if (hasEffects([options, ...others], library)) return false;

  const effects = effectsOf([call.callee, types], library);
  if (effects.length > 0) editor.reduce(call, [...effects, fn], '(', ')');
  else if (canStandBare(fn, call)) editor.reduce(call, [fn], '', '');
  else editor.reduce(call, [fn], '(0, ', ')');
  return true;
}

/** Removes one call, if that is safe. */
export const stripCall = (found: LibraryCall, library: Library, editor: Editor): boolean =>
  found.target === 'typed' ? stripWrapper(found.call, library, editor) : stripCheck(found, library, editor);
