import { effectsOf, hasEffects } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import { MAIN_FUNCTION } from '../calls/names.js';
import type { Pass } from '../calls/rewrite-calls.js';
import type { Editor } from '../source/editor.js';
import { lazily } from '../source/lazily.js';
import { isModuleFile, isTypeScriptFile } from '../source/parse.js';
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
import { mayBeCaught } from './caught-checks.js';
import { findDistinctWrappers } from './distinct-wrappers.js';
import { keepModule } from './keep-module.js';
import { mayNeedPromise } from './promised-results.js';
import { keepSideEffects } from './side-effects.js';
import { dropUnusedImports } from './unused-imports.js';

const TAKES_CALLBACK = [MAIN_FUNCTION, 'typeofProperties'];

const STRIPPED = [...TAKES_CALLBACK, 'assertType', 'typed', 'insist.args', 'insist.ofType'];

const CAUGHT = 'Its error may be caught, so the program may depend on it.';

const isAbsent = (node: Node | undefined, library: Library): boolean => !node || library.isUndefined(node);

function stripCheck({ call, target }: LibraryCall, library: Library, editor: Editor): string | undefined {
  if (!isResultUnused(call)) return 'Its result is used.';
  if (TAKES_CALLBACK.includes(target) && !isAbsent(call.arguments[2], library)) return 'It has a callback.';
  if (mayBeCaught(call)) return CAUGHT;

  const effects = effectsOf([call.callee, ...call.arguments], library);
  const node = outermost(call);
  const parent = parentOf(node);
  if (effects.length > 0) editor.reduce(node, effects, 'void (', ')');
  else if (parent.type === 'ExpressionStatement') editor.removeStatement(parent);
  else editor.reduce(node, [], 'void 0', '');
  return undefined;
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
function canReplaceCall(fn: Node, call: Call): boolean {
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

function stripWrapper(call: Call, isDistinct: boolean, library: Library, editor: Editor): string | undefined {
  const [types, fn, options, ...others] = call.arguments;
  if (!fn) return 'It has no function.';
  if (!hasPlainOptions(options, library)) return 'Its options may have an onError.';
  if (hasEffects([options, ...others], library)) return 'Its options may have a side effect.';
  if (mayBeCaught(call)) return CAUGHT;
  if (mayNeedPromise(call, library)) {
    return 'Its result may be a Promise<T>, and its function is not known to be async.';
  }
  if (isDistinct) {
    return 'The program may tell this wrapper from its function, or from another wrapper of it.';
  }

  const effects = effectsOf([call.callee, types], library);
  if (effects.length > 0) editor.reduce(call, [...effects, fn], '(', ')');
  else if (canReplaceCall(fn, call)) editor.reduce(call, [fn], '', '');
  else editor.reduce(call, [fn], '(0, ', ')');
  return undefined;
}

export function createStripper(library: Library, editor: Editor): Pass {
  const { file } = library;
  const distinctWrappers = lazily(() => findDistinctWrappers(library));
  return {
    targets: STRIPPED,
    change: (found) =>
      found.target === 'typed' ?
        stripWrapper(found.call, distinctWrappers().has(found.call), library, editor)
      : stripCheck(found, library, editor),
    finish() {
      const { dropped, bare } = dropUnusedImports(library, editor);
      if (isTypeScriptFile(file.filename)) keepSideEffects(library, bare, editor);
      if (!isModuleFile(file.filename)) keepModule(file, dropped, editor);
    },
  };
}
