import { hasEffects } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import { MAIN_FUNCTION } from '../calls/names.js';
import type { Pass } from '../calls/pass.js';
import type { Editor } from '../source/editor.js';
import { type Call, closest, isResultUnused, type Node, outermost, parentOf } from '../source/syntax.js';
import { type CallEdit, INLINED_ALREADY, NO_TEST } from './call-edit.js';
import { planArgumentsCheck, planPropertiesCheck, planValueCheck } from './check-calls.js';
import { Constants } from './constants.js';
import { createContext, miniContext } from './context.js';
import { GENERATED_NAME, isGenerated } from './helpers.js';
import { Operands } from './operands.js';
import { InvalidTypeError } from './parsed-type.js';
import { type ReaderState, TypeReader } from './type-reader.js';
import { planTyped } from './typed-call.js';

/** Gives how a call is changed, or why it is kept. */
type EditPlanner = (call: Call, reader: TypeReader, isName: (node: Node) => boolean) => CallEdit | string;

const keepInsist: EditPlanner = () => "insist's calls have no fast path.";

const PLANNERS: Record<string, EditPlanner> = {
  [MAIN_FUNCTION]: planArgumentsCheck,
  assertType: planValueCheck,
  ofType: planValueCheck,
  typeofProperties: planPropertiesCheck,
  typed: planTyped,
  'insist.args': keepInsist,
  'insist.ofType': keepInsist,
};

/** Whether a call follows tests that an earlier run wrote, as far as their names show. */
function followsHelpers(call: Call, editor: Editor): boolean {
  const around = parentOf(outermost(call));
  if (around.type !== 'LogicalExpression' || around.operator !== '||' || around.left.end > call.start) {
    return false;
  }
  const arrow = closest(around, (node) => node !== around && node.type !== 'UnaryExpression');
  const isBound = arrow?.type === 'ArrowFunctionExpression' && isGenerated(arrow.params[0]);
  return isBound || GENERATED_NAME.test(editor.sourceOf(around.left));
}

function apply({ call, target }: LibraryCall, edit: CallEdit, operands: Operands): string | undefined {
  const { library, editor, helpers } = operands;
  const { test, others, replacements } = edit;
  const node = outermost(call);
  // `assertType` returns nothing, where the others return `true`.
  const isVoid = target === 'assertType' && !isResultUnused(call);
  const before = test === undefined ? '' : `${isVoid ? 'void (' : ''}${test} || `;
  const after = isVoid ? ')' : '';
  if (test === 'false') return NO_TEST;
  if (test !== undefined && editor.code.endsWith(`${test} || `, node.start)) return INLINED_ALREADY;

  const bound = edit.operands.filter((operand) => !operands.isName(operand));
  // A test that passes skips the call, and the evaluation of its arguments with it.
  if (bound.length > 0 || (test !== undefined && hasEffects(others, library))) {
    // These may hold checks of their own, which must stay open to edits.
    const all = [...bound, ...others.filter((other) => !operands.isName(other))];
    if (all.some(({ type }) => type === 'SequenceExpression')) return 'It has a comma expression in it.';
    operands.bind(call, all, { before, after }, replacements);
  } else {
    for (const { start, end, text } of replacements) editor.replace(start, end, text);
    if (parentOf(node).type === 'ExpressionStatement') editor.surround(node, before, after);
    else if (before !== '') editor.surround(node, `(${before}`, `${after})`);
  }
  helpers.use([before, ...replacements.map(({ text }) => text)].join());
  return undefined;
}

function planEdit({ call, target }: LibraryCall, state: ReaderState, operands: Operands): CallEdit | string {
  const reader = new TypeReader(state, (node) => operands.sourceOf(node));
  try {
    return PLANNERS[target](call, reader, (node) => operands.isName(node));
  } catch (error) {
    if (error instanceof InvalidTypeError) return `Its types have a mistake: ${error.message}`;
    if (error instanceof RangeError) return 'Its types are nested too deeply.';
    throw error;
  }
}

export function createInliner(library: Library, editor: Editor): Pass {
  const context = createContext(library);
  const { helpers } = context;
  const state: ReaderState = {
    library,
    context,
    constants: new Constants(library, helpers, editor),
    known: new Map(),
  };
  const miniState: ReaderState = { ...state, context: miniContext(context), known: new Map() };

  function change(found: LibraryCall): string | undefined {
    const { call, target } = found;
    if (followsHelpers(call, editor)) return INLINED_ALREADY;
    if (helpers.declares('globalThis')) return 'The file declares a globalThis of its own.';
    if (hasEffects([call.callee], library)) return 'It loads a module, which a passing test would skip.';
    // The tests of `typed` run long after its types were evaluated.
    return changeWith(found, target === 'typed');
  }

  function changeWith(found: LibraryCall, bindsEveryName: boolean): string | undefined {
    const operands = new Operands(library, helpers, editor, bindsEveryName);
    const plan = planEdit(found, found.isMini ? miniState : state, operands);
    if (typeof plan === 'string') return plan;
    if (operands.mayReorder([...plan.operands, ...plan.others])) return changeWith(found, true);
    return apply(found, plan, operands);
  }

  return {
    targets: Object.keys(PLANNERS),
    ignores: (node) =>
      closest(node, (around) => around.type === 'FunctionDeclaration' && isGenerated(around.id)) !==
      undefined,
    change,
    finish() {
      const lines = helpers.lines();
      if (lines.length > 0) editor.appendLines(lines);
    },
  };
}
