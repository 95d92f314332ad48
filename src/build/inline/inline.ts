// The inline mode puts a fast path in front of a call, as in `typeof name === 'string' || check(…)`. A fast path can
// only accept a value, so every failure still comes from the library.
import { hasEffects } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import { MAIN_FUNCTION } from '../calls/names.js';
import type { Pass } from '../calls/rewrite-calls.js';
import type { Editor } from '../source/editor.js';
import { type Call, closest, type Node, outermost, parentOf } from '../source/syntax.js';
import { applyEdit, type CallEdit, INLINED_ALREADY } from './call-edit.js';
import { planArgumentsCheck, planPropertiesCheck, planValueCheck } from './check-calls.js';
import { Constants } from './constants.js';
import type { InlineContext } from './context.js';
import { findOfType } from './of-type.js';
import { Operands } from './operands.js';
import { GENERATED_NAME, isGenerated, Output } from './output.js';
import { InvalidTypeError } from './parsed-type.js';
import { TypeReader } from './type-reader.js';
import { planTyped } from './typed-call.js';

/** Gives how a call is changed, or why it is kept. */
type EditPlanner = (call: Call, reader: TypeReader, operands: Operands) => CallEdit | string;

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

const isHelper = (node: Node): boolean => node.type === 'FunctionDeclaration' && isGenerated(node.id);

function planEdit(
  { call, target }: LibraryCall,
  context: InlineContext,
  operands: Operands,
): CallEdit | string {
  const reader = new TypeReader(context, (node) => operands.sourceOf(node));
  try {
    return PLANNERS[target](call, reader, operands);
  } catch (error) {
    if (error instanceof InvalidTypeError) return `Its types have a mistake: ${error.message}`;
    if (error instanceof RangeError) return 'Its types are nested too deeply.';
    throw error;
  }
}

export function createInliner(library: Library, editor: Editor): Pass {
  const output = new Output(library.file);
  const constants = new Constants(library, editor);
  const [mainContext, miniContext] = [false, true].map((isMini): InlineContext => ({
    library,
    output,
    constants,
    // Importing `ofType` would pull the main entry point into a bundle that uses only the mini one.
    ofType: isMini ? undefined : findOfType(library, output),
    isMini,
    knownTypes: new Map(),
    dynamicTypes: new Map(),
  }));

  function change(found: LibraryCall): string | undefined {
    const { call } = found;
    if (followsHelpers(call, editor)) return INLINED_ALREADY;
    if (output.declares('globalThis')) return 'The file declares a globalThis of its own.';
    if (hasEffects([call.callee], library)) return 'It loads a module, which a passing test would skip.';

    const operands = new Operands(found, library, output, editor);
    const plan = planEdit(found, found.isMini ? miniContext : mainContext, operands);
    return typeof plan === 'string' ? plan : applyEdit(found, plan, operands);
  }

  return {
    targets: Object.keys(PLANNERS),
    ignores: (node) => closest(node, isHelper) !== undefined,
    change,
    finish: () => output.finish(editor),
  };
}
