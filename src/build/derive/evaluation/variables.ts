// Reads and writes variables, and the names that a module does not declare.
import { asNode, type Variable } from '../../source/scopes.js';
import type { Node, NodeOf } from '../../source/syntax.js';
import { isImplementation } from '../functions/find-functions.js';
import { closureOf } from './calls.js';
import { Cell, NO_BRANCH } from './cell.js';
import { type Content, type Frame, readCell, type Values } from './values.js';

export const innerFrame = (outer: Frame, owner: Node): Frame => ({
  ...outer,
  owner,
  outer,
  cells: new Map(),
});

/** Makes the variable anew, as each turn of a loop does for its `let` and `const`. */
export function declareVariable(
  variable: Variable,
  contents: Content[],
  frame: Frame,
  branch = frame.evaluation.branch,
): Cell<Content> {
  const cell = new Cell<Content>();
  cell.write(contents, branch);
  frame.cells.set(variable, cell);
  return cell;
}

function cellOf(variable: Variable, frame: Frame): Cell<Content> {
  const cell = frame.cells.get(variable);
  if (cell) return cell;
  if (frame.outer && frame.owner !== asNode(variable.scope.variableScope.block)) {
    return cellOf(variable, frame.outer);
  }

  // A function declaration is hoisted when its name is first used.
  const declarations = variable.defs.flatMap(({ type, node }) =>
    type === 'FunctionName' ? asNode(node) : [],
  );
  const fn = declarations.filter(isImplementation).at(-1);
  return declareVariable(variable, fn ? [closureOf(fn, frame)] : [], frame, NO_BRANCH);
}

export const readVariable = (variable: Variable, frame: Frame): Values =>
  readCell(cellOf(variable, frame), frame.globals);

export const assignVariable = (variable: Variable, values: Values, frame: Frame): void =>
  cellOf(variable, frame).write(values, frame.evaluation.branch);

export function readName(node: NodeOf<'Identifier'>, frame: Frame): Values {
  const variable = frame.module.scopes.variableOf(node);
  if (variable && variable.defs.length > 0) return readVariable(variable, frame);
  if (node.name === 'arguments') return frame.argumentList();
  return frame.commonJsNames.get(node.name) ?? frame.globals.read(node.name);
}

export function bindName(node: NodeOf<'Identifier'>, values: Values, frame: Frame, isFresh: boolean): void {
  const { module, commonJsNames, globals, evaluation } = frame;
  const variable = module.scopes.variableOf(node) ?? module.scopes.lookUp(node.name, node);
  if (variable && isFresh) declareVariable(variable, values, frame);
  else if (variable) assignVariable(variable, values, frame);
  else if (commonJsNames.has(node.name)) commonJsNames.set(node.name, values);
  else globals.write(node.name, values, evaluation.branch);
}
