// A check runs the getters and traps of a value, and those may call a checked function with that same value.
// Such a call goes unchecked, or the two would call each other without end.
import { GENERATED_NAME, type Helpers, isGenerated } from '../../inline/helpers.js';
import type { Node } from '../../source/syntax.js';

const FLAG = 'isChecking';

/** The statement `quick || verdict`, which does nothing while another check of this file is running. */
export function printCheck(quick: string, verdict: string, helpers: Helpers): string {
  const flag = helpers.name(FLAG, 'of the file');
  // The value gives the flag a type. Before this line is reached, `undefined` means the same.
  helpers.add(flag, { source: `var ${flag} = false;` });
  const flagged = (source: string): string =>
    `try { ${flag} = true; ${source}; } finally { ${flag} = false; }`;

  if (quick === 'false') return `if (!${flag}) ${flagged(verdict)}`;
  // Only a helper reads into a value. Tests without one run no code of the program, and need not pay for the flag.
  return GENERATED_NAME.test(quick) ?
      `if (!${flag}) ${flagged(`${quick} || ${verdict}`)}`
    : `if (!(${quick}) && !${flag}) ${flagged(verdict)}`;
}

/** Whether `printCheck` wrote a statement, in any run. */
export function isDerivedCheck(statement: Node | undefined): boolean {
  if (statement?.type !== 'IfStatement') return false;
  const last = statement.test.type === 'LogicalExpression' ? statement.test.right : statement.test;
  const flag = last.type === 'UnaryExpression' ? last.argument : undefined;
  return flag?.type === 'Identifier' && flag.name.startsWith(FLAG) && isGenerated(flag);
}
