// Tells a function that has its checks already.
import { isGenerated } from '../../inline/helpers.js';
import { isDirective, type Node, stringValue } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from '../functions/find-functions.js';

/** What a check calls, with the position of the argument that names the function. */
const ENTRY_CALLS = new Map([
  ['invalidArgument', 0],
  ['refuse', 0],
  ['warnOnce', 0],
  ['assertArgument', 2],
  ['assertRest', 2],
  ['assertOverloads', 2],
]);

/** Every file that has such a call holds these words, or imports what does. They outlast a compiler. */
const GENERATED_CODE_MARKER = /Invalid argument \[\$\{|typeof-args-checks/;

export function callsCheck(statement: Node | null | undefined): boolean {
  switch (statement?.type) {
    case 'IfStatement':
      return isEarlierReleaseFlag(statement.test) || callsCheck(statement.consequent);
    case 'BlockStatement':
      return callsCheck(statement.body[0]);
    case 'ThrowStatement':
      return callsCheck(statement.argument);
    case 'ExpressionStatement':
      return callsCheck(statement.expression);
    case 'CallExpression': {
      const { callee } = statement;
      const position = ENTRY_CALLS.get(
        callee.type === 'Identifier' ? callee.name.replace(/\d*(_[\da-f]{6})?$/, '') : '',
      );
      return position !== undefined && stringValue(statement.arguments[position]) !== undefined;
    }
    default:
      return false;
  }
}

/** A file whose checks call the library has `!isChecking$1_0a1b2c` in each. */
function isEarlierReleaseFlag(test: Node): boolean {
  const last = test.type === 'LogicalExpression' ? test.right : test;
  const flag = last.type === 'UnaryExpression' ? last.argument : undefined;
  return flag?.type === 'Identifier' && flag.name.startsWith('isChecking') && isGenerated(flag);
}

export function createCheckFinder({ code }: Module): (fn: FunctionNode) => boolean {
  const mayHaveChecks = GENERATED_CODE_MARKER.test(code) || code.includes('isChecking$');
  return ({ body }) => {
    if (!mayHaveChecks || body?.type !== 'BlockStatement') return false;
    const [first, second] = body.body.filter((statement) => !isDirective(statement));
    // The arguments may be given a name first.
    return callsCheck(first?.type === 'VariableDeclaration' ? second : first);
  };
}
