// Optional parameters in the middle. By JSDoc's convention, `send(data, [options], callback)` may be called with the
// callback second, so later arguments shift left. TypeScript has no such rule.
import { asNode, type Variable } from '../../source/scopes.js';
import { type Node, unwrap } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { flatten } from '../types/flatten.js';
import { unchecked, unionOf } from '../types/type.js';
import { branchesOf } from './branches.js';
import type { FunctionNode } from './find-functions.js';
import type { TypedParameter } from './typed-parameter.js';

/** The expressions whose value an assignment may hand on as it is. */
function possibleValuesOf(value: Node): Node[] {
  const node = unwrap(value);
  const parts =
    node.type === 'ArrayExpression' ? node.elements.filter((item) => item !== null) : branchesOf(node);
  return parts.length > 0 ? parts.flatMap(possibleValuesOf) : [node];
}

/** The positions of the parameters that the body assigns to a later one, as in `callback = options`. */
function movedPositions(parameters: TypedParameter[], fn: FunctionNode, { scopes }: Module): Set<number> {
  const positions = new Map(parameters.map(({ name }, position) => [name, position]));
  const declared = new Set(scopes.declaredBy(fn).filter(({ defs }) => defs[0].type === 'Parameter'));
  const positionOf = (variable: Variable | undefined): number =>
    variable && declared.has(variable) ? (positions.get(variable.name) ?? -1) : -1;
  const moved = [...declared].flatMap((later) =>
    later.references
      .flatMap(({ writeExpr, init }) => (writeExpr && !init ? possibleValuesOf(asNode(writeExpr)) : []))
      .map((value) => positionOf(scopes.variableOf(value)))
      .filter((position) => position !== -1 && position < positionOf(later)),
  );
  return new Set(moved);
}

const isCallback = ({ name = '', type }: TypedParameter): boolean =>
  /^(cb|fn|done|next)$|callback$/i.test(name) ||
  flatten(type).alternatives.some(({ kind }) => kind === 'function');

export function usesArguments(fn: FunctionNode, { scopes }: Module): boolean {
  const list = fn.type === 'ArrowFunctionExpression' ? undefined : scopes.lookUp('arguments', fn);
  return list !== undefined && list.references.length > 0;
}

function findSkippable(parameters: TypedParameter[], fn: FunctionNode, module: Module): boolean[] {
  const moved = movedPositions(parameters, fn, module);
  const mayAnyShift = moved.size > 0 || usesArguments(fn, module);
  const firstOptional = parameters.findIndex(({ arity }) => arity === 'optional');
  const mayComeEarly = (parameter: TypedParameter, index: number): boolean =>
    firstOptional !== -1 &&
    index > firstOptional &&
    (mayAnyShift || parameter.arity === 'required' || isCallback(parameter));
  const lastToComeEarly = parameters.map(mayComeEarly).lastIndexOf(true);
  return parameters.map(
    ({ arity }, index) => moved.has(index) || (arity === 'optional' && index < lastToComeEarly),
  );
}

const MAX_SHIFTS = 20;

/** Lets each parameter take the types of those that may move into its place. */
export function allowShifts(
  parameters: TypedParameter[],
  fn: FunctionNode,
  module: Module,
): TypedParameter[] {
  const isSkippable = parameters.length > 1 ? findSkippable(parameters, fn, module) : [];
  if (!isSkippable.includes(true)) return parameters;
  const skippableBefore = [0];
  for (const [index, isSkipped] of isSkippable.entries()) {
    skippableBefore.push(skippableBefore[index] + Number(isSkipped));
  }

  return parameters.map((parameter, position) => {
    const shiftedIn = parameters
      .slice(position, position + MAX_SHIFTS + 1)
      .filter((_, distance) => distance <= skippableBefore[position + distance]);
    const isAlwaysThere =
      shiftedIn.every(({ arity }) => arity === 'required') &&
      position + skippableBefore[parameters.length] < parameters.length;
    return {
      ...parameter,
      type:
        shiftedIn.length > MAX_SHIFTS ?
          unchecked(`More than ${MAX_SHIFTS} parameters may move into its place.`)
        : unionOf(shiftedIn.map(({ type }) => type)),
      arity: parameter.arity === 'required' && !isAlwaysThere ? 'optional' : parameter.arity,
    };
  });
}
