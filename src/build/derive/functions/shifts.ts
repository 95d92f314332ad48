// In `send(data, [options], callback)`, the callback may come second. JSDoc means that, and TypeScript does not.
import { asNode, type Variable } from '../../source/scopes.js';
import { type Node, unwrap } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { flatten } from '../types/flatten.js';
import { unchecked, unionOf } from '../types/type.js';
import type { FunctionNode } from './find-functions.js';
import type { TypedParameter } from './typed-parameter.js';

/** The expressions whose value an assignment may hand on as it is. */
function possibleValuesOf(value: Node): Node[] {
  const node = unwrap(value);
  if (node.type === 'ConditionalExpression') {
    return [node.consequent, node.alternate].flatMap(possibleValuesOf);
  }
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(possibleValuesOf);
  if (node.type === 'ArrayExpression') {
    return node.elements.flatMap((item) => (item ? possibleValuesOf(item) : []));
  }
  return [node];
}

/** The positions of the parameters that the body assigns to a later one, as in `callback = options`. */
function movedPositions(
  typedParameters: TypedParameter[],
  fn: FunctionNode,
  { scopes }: Module,
): Set<number> {
  const positions = new Map(typedParameters.map(({ name }, position) => [name, position]));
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

function findSkippable(typedParameters: TypedParameter[], fn: FunctionNode, module: Module): boolean[] {
  const moved = movedPositions(typedParameters, fn, module);
  const mayAnyShift = moved.size > 0 || usesArguments(fn, module);
  const firstOptional = typedParameters.findIndex(({ arity }) => arity === 'optional');
  const mayComeEarly = (typedParameter: TypedParameter, index: number): boolean =>
    firstOptional !== -1 &&
    index > firstOptional &&
    (mayAnyShift || typedParameter.arity === 'required' || isCallback(typedParameter));
  const lastToComeEarly = typedParameters.map(mayComeEarly).lastIndexOf(true);
  return typedParameters.map(
    ({ arity }, index) => moved.has(index) || (arity === 'optional' && index < lastToComeEarly),
  );
}

const MAX_SHIFTS = 20;

/** Lets each parameter take the types of those that may move into its place. */
export function allowShifts(
  typedParameters: TypedParameter[],
  fn: FunctionNode,
  module: Module,
): TypedParameter[] {
  const isSkippable = typedParameters.length > 1 ? findSkippable(typedParameters, fn, module) : [];
  if (!isSkippable.includes(true)) return typedParameters;
  const skippableBefore = [0];
  for (const [index, isSkipped] of isSkippable.entries()) {
    skippableBefore.push(skippableBefore[index] + Number(isSkipped));
  }

  return typedParameters.map((typedParameter, position) => {
    const shiftedIn = typedParameters
      .slice(position, position + MAX_SHIFTS + 1)
      .filter((_, distance) => distance <= skippableBefore[position + distance]);
    const isAlwaysThere =
      shiftedIn.every(({ arity }) => arity === 'required') &&
      position + skippableBefore[typedParameters.length] < typedParameters.length;
    return {
      ...typedParameter,
      type:
        shiftedIn.length > MAX_SHIFTS ?
          unchecked(`More than ${MAX_SHIFTS} parameters may move into its place.`)
        : unionOf(shiftedIn.map(({ type }) => type)),
      arity: typedParameter.arity === 'required' && !isAlwaysThere ? 'optional' : typedParameter.arity,
    };
  });
}
