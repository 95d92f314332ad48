// Code that has its place in a file, and waits for its names.
import type { AccessorProperty } from 'oxc-parser';
import type { Editor } from '../../source/editor.js';
import { type Node, outerFirst, type Stretch } from '../../source/syntax.js';
import type { DeclaredParameter } from '../annotations/parameter-syntax.js';
import type { FunctionNode } from '../functions/find-functions.js';
import { insertInSetter } from './accessor-fields.js';
import type { Code, GeneratedVariable } from '../../source/code.js';
import { insertAfter, insertAtTop, turnIntoFunction } from './insert.js';
import type { Wrapping } from './marked-calls.js';
import type { Printer } from './printer.js';

/** What holds an argument of an arrow whose parameters move into its body. */
export type Holder = string | GeneratedVariable;

interface FunctionInsertion {
  fn: FunctionNode;
  guard?: Node;
  becomesFunction?: boolean;
  moves?: { parameter: DeclaredParameter; holder: Holder }[];
}

export type Insertion = ({ code: Code } & (FunctionInsertion | { field: AccessorProperty })) | Wrapping;

function stretchOf(insertion: Insertion): Stretch {
  if ('fn' in insertion) return insertion.fn;
  return 'field' in insertion ? insertion.field : insertion;
}

/** What lies around something else must be written first. */
export const inWritingOrder = (first: Insertion, second: Insertion): number =>
  outerFirst(stretchOf(first), stretchOf(second)) || Number('code' in first) - Number('code' in second);

export const codeOf = (insertion: Insertion): Code =>
  'code' in insertion ? insertion.code : [...insertion.before, ...insertion.after];

export function insert(
  insertion: Insertion,
  editor: Editor,
  printer: Printer,
  isCoverageSafe: boolean,
): void {
  const { text } = editor;
  if (!('code' in insertion)) {
    return editor.wrap(insertion, printer.print(insertion.before), printer.print(insertion.after));
  }
  const statements = printer.print(insertion.code);
  if ('field' in insertion) return insertInSetter(insertion.field, statements, text);
  const { fn, guard, becomesFunction, moves = [] } = insertion;
  const style = { isTypeScript: printer.fileScope.isTypeScript, isCoverageSafe };
  if (becomesFunction) turnIntoFunction(fn, text);
  if (guard) return insertAfter(guard, statements, text, style);
  const named = moves.map(({ parameter, holder }) => ({ parameter, name: printer.print([holder]) }));
  insertAtTop(fn, statements, named, text, style);
}
