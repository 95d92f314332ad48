// In `send(data, [options], callback)`, the callback may come second. JSDoc means that, and TypeScript does not.
import { asNode, type Variable } from '../../source/scopes.js';
import { type Node, unwrap } from '../../source/syntax.js';
import { type Annotation, union } from '../annotations/annotation.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from './find-functions.js';
import type { Slot } from './slot.js';

/** The expressions whose value an assignment may hand on as it is. */
function handedOn(value: Node): Node[] {
  const node = unwrap(value);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].flatMap(handedOn);
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(handedOn);
  if (node.type === 'ArrayExpression') return node.elements.flatMap((item) => (item ? handedOn(item) : []));
  return [node];
}

/** The positions of the parameters that the body assigns to a later one, as in `callback = options`. */
function movedPositions(slots: Slot[], fn: FunctionNode, { file: { scopes } }: Module): number[] {
  const declared = scopes.declaredBy(fn).filter(({ defs }) => defs[0].type === 'Parameter');
  const positionOf = (variable: Variable | undefined): number =>
    variable && declared.includes(variable) ? slots.findIndex(({ name }) => name === variable.name) : -1;
  return declared.flatMap((later) =>
    later.references
      .flatMap(({ writeExpr, init }) => (writeExpr && !init ? handedOn(asNode(writeExpr)) : []))
      .map((value) => positionOf(scopes.variableOf(value)))
      .filter((position) => position !== -1 && position < positionOf(later)),
  );
}

function mayBeCallback(annotation: Annotation): boolean {
  if (annotation.type === 'union') return annotation.members.some(mayBeCallback);
  return (
    annotation.type === 'function' ||
    (annotation.type === 'reference' && annotation.path.join() === 'Function')
  );
}

const isCallback = ({ name = '', annotation }: Slot): boolean =>
  mayBeCallback(annotation) || /^(cb|fn|done|next)$|callback$/i.test(name);

function usesArguments(fn: FunctionNode, { file }: Module): boolean {
  const list = fn.type === 'ArrowFunctionExpression' ? undefined : file.scopes.lookUp('arguments', fn);
  return list !== undefined && list.references.length > 0;
}

/** Lets each parameter take the types of those that may move into its place. */
export function allowShifts(slots: Slot[], fn: FunctionNode, module: Module): Slot[] {
  const moved = movedPositions(slots, fn, module);
  const mayAnyShift = moved.length > 0 || usesArguments(fn, module);
  const isSkippable = slots.map(({ arity }, index) => {
    const later = slots.slice(index + 1);
    if (moved.includes(index)) return true;
    if (arity !== 'optional' || later.length === 0) return false;
    return mayAnyShift || later.some((slot) => slot.arity === 'required' || isCallback(slot));
  });
  const skippableBefore = (index: number): number => isSkippable.slice(0, index).filter(Boolean).length;

  return slots.map((slot, position) => {
    const comers = slots.filter(
      (_, index) => index >= position && index - position <= skippableBefore(index),
    );
    const isAlwaysThere =
      comers.every(({ arity }) => arity === 'required') &&
      position + skippableBefore(slots.length) < slots.length;
    const annotation = union(...comers.map((comer) => comer.annotation));
    return {
      ...slot,
      annotation,
      arity: slot.arity === 'required' && !isAlwaysThere ? 'optional' : slot.arity,
    };
  });
}
