// The writes that can reach no setter of the package.
import { isExportsObject } from '../../modules/commonjs-exports.js';
import { getOrCompute } from '../../source/collections.js';
import { asNode, type Variable } from '../../source/scopes.js';
import { isPrototype, keyName, type Node, type NodeOf, parentOf, unwrap } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';

const counters = new WeakMap<Variable, boolean>();

const isCounter = (variable: Variable): boolean =>
  getOrCompute(counters, variable, () =>
    variable.references.some(({ identifier }) => parentOf(asNode(identifier)).type === 'UpdateExpression'),
  );

function isNumber(key: Node, module: Module): boolean {
  const variable = module.scopes.variableOf(key);
  switch (key.type) {
    case 'Identifier':
      return variable !== undefined && isCounter(variable);
    case 'Literal':
      return typeof key.value === 'number';
    case 'MemberExpression':
      return keyName(key.property, key.computed) === 'length';
    case 'BinaryExpression':
      return key.operator !== '+' || isNumber(key.left, module) || isNumber(key.right, module);
    default:
      return key.type === 'UpdateExpression';
  }
}

export const isIndex = ({ computed, property }: NodeOf<'MemberExpression'>, module: Module): boolean =>
  computed && isNumber(property, module);

const isAccessorEntry = (entry: Node): boolean => entry.type === 'Property' && entry.kind !== 'init';

function isPlainValue(node: Node): boolean {
  if (node.type === 'ObjectExpression') return !node.properties.some(isAccessorEntry);
  if (node.type === 'NewExpression') return /Error$|Array$/.test(keyName(node.callee, false) ?? '');
  return node.type === 'ArrayExpression' || isPrototype(node) || isExportsObject(node);
}

/** Whether an expression is an object with no setters, or a variable that holds one. */
export function isPlainObject(expression: Node, { scopes }: Module): boolean {
  const node = unwrap(expression);
  return isPlainValue(scopes.fixedValueOf(node) ?? node);
}
