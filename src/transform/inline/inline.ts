import { hasEffects } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import { MAIN } from '../calls/names.js';
import type { Editor } from '../source/editor.js';
import { isResultUnused, outermost, parentOf, unwrap } from '../source/syntax.js';
import { argumentReader, readVariable } from './argument-reads.js';
import { ALWAYS } from './quick-tests.js';
import { quickTest } from './written-types.js';

// Reading a property may run a getter, and `typed` is compiled already, so only the first three are changed.
export const INLINED = [
  MAIN,
  'assertType',
  'ofType',
  'typeofProperties',
  'typed',
  'insist.args',
  'insist.ofType',
];

/** A test for each value of a call, with `undefined` where there is none. */
function testsFor({ call, target }: LibraryCall, library: Library): (string | undefined)[] | undefined {
  const [subject, types] = call.arguments;
  if (!types) return undefined;
  if (target === 'ofType' || (target === 'assertType' && isResultUnused(call))) {
    const value = readVariable(subject, library);
    return [value && quickTest(types, value, library.scopes)];
  }
  if (target !== MAIN) return undefined;

  const list = unwrap(types);
  const read = argumentReader(subject, library);
  if (!read || list.type !== 'ArrayExpression') return undefined;
  return list.elements.map((type, index) =>
    type ? quickTest(type, read(index), library.scopes) : undefined,
  );
}

/** Turns one call into `quick tests || the call`, if that is safe. */
export function inlineCall(found: LibraryCall, library: Library, editor: Editor): boolean {
  const { call } = found;
  // A passing test skips the call, and the evaluation of its arguments with it.
  if (hasEffects([call.callee, ...call.arguments], library)) return false;
  const tests = testsFor(found, library);
  if (!tests || tests.includes(undefined)) return false;

  const needed = tests.filter((test) => test !== ALWAYS);
  const quick = `${needed.length > 0 ? needed.join(' && ') : ALWAYS} || `;
  const node = outermost(call);
  // A second run leaves its own output alone.
  if (editor.code.endsWith(quick, node.start)) return false;
  if (parentOf(node).type === 'ExpressionStatement') editor.surround(node, quick, '');
  else editor.surround(node, `(${quick}`, ')');
  return true;
}
