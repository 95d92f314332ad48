// In `send(data, [options], callback)`, the callback may come second. JSDoc means that, and TypeScript does not.
import { asNode, type Variable } from '../../source/scopes.js';
import { type Node, unwrap } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { flatten } from '../types/flatten.js';
import { unchecked, unionOf } from '../types/type.js';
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
function movedPositions(slots: Slot[], fn: FunctionNode, { scopes }: Module): Set<number> {
  const positions = new Map(slots.map(({ name }, position) => [name, position]));
  const declared = new Set(scopes.declaredBy(fn).filter(({ defs }) => defs[0].type === 'Parameter'));
  const positionOf = (variable: Variable | undefined): number =>
    variable && declared.has(variable) ? (positions.get(variable.name) ?? -1) : -1;
  const moved = [...declared].flatMap((later) =>
    later.references
      .flatMap(({ writeExpr, init }) => (writeExpr && !init ? handedOn(asNode(writeExpr)) : []))
      .map((value) => positionOf(scopes.variableOf(value)))
      .filter((position) => position !== -1 && position < positionOf(later)),
  );
  return new Set(moved);
}

const isCallback = ({ name = '', type }: Slot): boolean =>
  /^(cb|fn|done|next)$|callback$/i.test(name) ||
  flatten(type).alternatives.some(({ kind }) => kind === 'function');

export function usesArguments(fn: FunctionNode, { scopes }: Module): boolean {
  const list = fn.type === 'ArrowFunctionExpression' ? undefined : scopes.lookUp('arguments', fn);
  return list !== undefined && list.references.length > 0;
}

function findSkippable(slots: Slot[], fn: FunctionNode, module: Module): boolean[] {
  const moved = movedPositions(slots, fn, module);
  const mayAnyShift = moved.size > 0 || usesArguments(fn, module);
  const firstOptional = slots.findIndex(({ arity }) => arity === 'optional');
  const mayComeEarly = (slot: Slot, index: number): boolean =>
    firstOptional !== -1 &&
    index > firstOptional &&
    (mayAnyShift || slot.arity === 'required' || isCallback(slot));
  const lastToComeEarly = slots.map(mayComeEarly).lastIndexOf(true);
  return slots.map(
    ({ arity }, index) => moved.has(index) || (arity === 'optional' && index < lastToComeEarly),
  );
}

const MAX_SHIFTS = 20;

/** Lets each parameter take the types of those that may move into its place. */
export function allowShifts(slots: Slot[], fn: FunctionNode, module: Module): Slot[] {
  const isSkippable = slots.length > 1 ? findSkippable(slots, fn, module) : [];
  if (!isSkippable.includes(true)) return slots;
  const skippableBefore = [0];
  for (const [index, isSkipped] of isSkippable.entries()) {
    skippableBefore.push(skippableBefore[index] + Number(isSkipped));
  }

  return slots.map((slot, position) => {
    const comers = slots
      .slice(position, position + MAX_SHIFTS + 1)
      .filter((_, distance) => distance <= skippableBefore[position + distance]);
    const isAlwaysThere =
      comers.every(({ arity }) => arity === 'required') &&
      position + skippableBefore[slots.length] < slots.length;
    return {
      ...slot,
      type:
        comers.length > MAX_SHIFTS ?
          unchecked(`More than ${MAX_SHIFTS} parameters may move into its place.`)
        : unionOf(comers.map(({ type }) => type)),
      arity: slot.arity === 'required' && !isAlwaysThere ? 'optional' : slot.arity,
    };
  });
}
