import { hasEffects } from '../calls/effects.js';
import type { LibraryCall } from '../calls/library.js';
import type { Code } from '../source/code.js';
import { isResultUnused, type Node, outermost, parentOf, type Stretch } from '../source/syntax.js';
import { FALSE } from './inline-test.js';
import type { Operands } from './operands.js';

/** How one call is inlined. */
export interface CallEdit {
  /** The fast path that goes before it. */
  test?: Code;
  /** The expressions in it whose values the tests use. */
  operands: Node[];
  /** Its other arguments, which only the library uses. */
  others: Node[];
  /** Code that replaces a part of the call. */
  replacement?: Stretch & { code: Code };
}

export const UNKNOWN_TYPES = 'Its types cannot be read from the call, or from a constant of the file.';

export const NO_TEST = 'Only the library can test its types.';

export const INLINED_ALREADY = 'It is inlined already.';

/** Makes the edit, or gives the reason why the call is kept. */
export function applyEdit(
  { call, target }: LibraryCall,
  edit: CallEdit,
  operands: Operands,
): string | undefined {
  const { library, editor, output } = operands;
  const { test, others, replacement } = edit;
  if (test === FALSE) return NO_TEST;

  const isNoName = (node: Node): boolean => !operands.isName(node);
  // A test that passes skips the call, and the evaluation of its arguments with it.
  const mustBind = edit.operands.some(isNoName) || (test !== undefined && hasEffects(others, library));
  // The other arguments are bound too: they may contain checks, and `bind` leaves only bound nodes editable.
  const bound = mustBind ? [...edit.operands, ...others].filter(isNoName) : [];
  if (bound.some(({ type }) => type === 'SequenceExpression')) return 'It has a comma expression in it.';

  const node = outermost(call);
  const fastPath = test ? `${output.print(test)} || ` : '';
  if (test && editor.code.endsWith(fastPath, node.start)) return INLINED_ALREADY;
  // `assertType` returns nothing, where the others return `true`.
  const isVoid = target === 'assertType' && !isResultUnused(call);
  const [before, after] = isVoid ? [`void (${fastPath}`, ')'] : [fastPath, ''];
  const replacements = replacement ? [{ ...replacement, text: output.print(replacement.code) }] : [];

  if (mustBind) {
    operands.bind(call, bound, { before, after }, replacements);
    return undefined;
  }
  for (const { start, end, text } of replacements) editor.replace(start, end, text);
  if (parentOf(node).type === 'ExpressionStatement') editor.surround(node, before, after);
  else if (test) editor.surround(node, `(${before}`, `${after})`);
  return undefined;
}
