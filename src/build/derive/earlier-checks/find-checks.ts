// Detects checks that are in a file but cannot be removed, because a compiler, a bundler or a minifier has changed
// them, or because version 1.1 or earlier wrote them.
import { specifiersIn } from '../../modules/specifiers.js';
import { nodesIn } from '../../source/parse.js';
import { asNode } from '../../source/scopes.js';
import { isSharedFile } from '../../source/shared-file.js';
import { isFunction, type Node, statementsOf, stringValue } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from '../functions/find-functions.js';
import { marksKeyOf } from '../output/support/marks.js';
import { helperNameOf } from './helper-names.js';

/** The helpers that a checked function calls, each with the position of the argument that holds the function's name. */
const ENTRY_CALLS = new Map([
  ['invalidArgument', 0],
  ['refuse', 0],
  ['warnOnce', 0],
  ['handOver', 0],
  ['assertArgument', 2],
  ['assertRest', 2],
  ['assertOverloads', 2],
]);

/** The start of a check's error message, which survives compilers and minifiers. */
const MESSAGE = /Invalid argument \[/;

/** Coverage-safe checks call a helper as `onlyIf(condition, helper)(…)`. */
const calledHelper = (callee: Node): Node =>
  callee.type === 'CallExpression' && callee.arguments.length === 2 ?
    calledHelper(callee.arguments[1])
  : callee;

export function callsCheck(statement: Node | null | undefined): boolean {
  switch (statement?.type) {
    case 'IfStatement':
      return callsCheck(statement.consequent);
    case 'BlockStatement':
      return statement.body.slice(0, 2).some(callsCheck);
    case 'ThrowStatement':
      return callsCheck(statement.argument);
    case 'ExpressionStatement':
      return callsCheck(statement.expression);
    case 'CallExpression': {
      const callee = calledHelper(statement.callee);
      const position = ENTRY_CALLS.get(helperNameOf(callee));
      return position !== undefined && stringValue(statement.arguments[position]) !== undefined;
    }
    default:
      return false;
  }
}

/** Whether a node holds the error message, or reaches it through at most `calls` calls of the file's functions. */
function leadsToMessage(node: Node, module: Module, calls: number): boolean {
  if (MESSAGE.test(module.code.slice(node.start, node.end))) return true;
  return (
    calls > 0 &&
    nodesIn(node).some((each) => {
      const declaration = module.scopes.variableOf(each)?.defs[0];
      const fn = declaration?.type === 'FunctionName' ? asNode(declaration.node) : undefined;
      return fn !== undefined && leadsToMessage(fn, module, calls - 1);
    })
  );
}

/** A minifier renames or inlines the helpers, but the checked function's name survives in a string. */
function hasMinifiedCheck(fn: FunctionNode, name: string, module: Module): boolean {
  return nodesIn(fn.body!).some((node) => {
    if (node.type === 'TemplateElement') {
      return MESSAGE.test(node.value.raw) && node.value.raw.includes(` in ${name}()`);
    }
    if (node.type !== 'CallExpression' || !node.arguments.some((each) => stringValue(each) === name)) {
      return false;
    }
    return leadsToMessage(node.callee, module, isFunction(node.callee) ? 1 : 2);
  });
}

export function createCheckFinder(module: Module): (fn: FunctionNode, name: string) => boolean {
  const { code } = module;
  const mayHaveChecks = MESSAGE.test(code) || code.includes('typeof-args-checks');
  return (fn, name) =>
    mayHaveChecks && ((statementsOf(fn.body!) ?? []).some(callsCheck) || hasMinifiedCheck(fn, name, module));
}

export const hasMarks = ({ code, file }: Module, packageName: string): boolean =>
  code.includes(marksKeyOf('')) && file.nodes.some((node) => stringValue(node) === marksKeyOf(packageName));

export const importsSharedFile = (code: string): boolean => [...specifiersIn(code)].some(isSharedFile);
