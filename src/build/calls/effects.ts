import { isInterop } from '../modules/compiled.js';
import { hasSpread, type Node, type NodeOf, stringValue, unwrap } from '../source/syntax.js';
import type { Library } from './library.js';
import { BUILDERS } from './names.js';

const PURE_OPERATORS = ['!', 'void', 'typeof'];

/** The values of an object literal, unless a spread or a computed key does something more. */
function plainValues({ properties }: NodeOf<'ObjectExpression'>): Node[] | undefined {
  const values = properties.flatMap((entry) =>
    entry.type === 'Property' && !entry.computed ? [entry.value] : [],
  );
  return values.length === properties.length ? values : undefined;
}

function readsArgument({ object, computed, property }: NodeOf<'MemberExpression'>): boolean {
  const isArguments = object.type === 'Identifier' && object.name === 'arguments';
  return isArguments && (!computed || property.type === 'Literal');
}

function effectsOfOne(expression: Node, library: Library): Node[] {
  const node = unwrap(expression);
  const whole = [expression];
  const effectsOfParts = (parts: (Node | null)[]): Node[] =>
    hasSpread(parts) ? whole : effectsOf(parts, library);
  // Where the parts run only conditionally, the whole expression is kept if any part has a side effect.
  const wholeUnlessPure = (parts: Node[]): Node[] => (effectsOfParts(parts).length > 0 ? whole : []);

  switch (node.type) {
    case 'Identifier':
    case 'Literal':
    case 'ThisExpression':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return [];
    case 'TemplateLiteral':
      return node.expressions.length > 0 ? whole : [];
    case 'ArrayExpression':
      return effectsOfParts(node.elements);
    case 'ObjectExpression': {
      const values = plainValues(node);
      return values ? effectsOfParts(values) : whole;
    }
    case 'SequenceExpression':
      return effectsOfParts(node.expressions);
    case 'UnaryExpression': {
      const isPure = PURE_OPERATORS.includes(node.operator) || node.argument.type === 'Literal';
      return isPure ? effectsOfParts([node.argument]) : whole;
    }
    case 'LogicalExpression':
      return wholeUnlessPure([node.left, node.right]);
    case 'ConditionalExpression':
      return wholeUnlessPure([node.test, node.consequent, node.alternate]);
    case 'MemberExpression':
      if (readsArgument(node)) return [];
      // Any other property may be a getter.
      return library.targetOf(node) ? effectsOfParts([node.object]) : whole;
    case 'CallExpression': {
      if (isInterop(node)) return wholeUnlessPure(node.arguments);
      if (library.scopes.isGlobal(node.callee, 'require')) {
        return library.imports.isPackage(stringValue(node.arguments[0])) ? [] : whole;
      }
      const isBuilder = BUILDERS.has(library.targetOf(node.callee) ?? '');
      return isBuilder ? effectsOfParts([node.callee, ...node.arguments]) : whole;
    }
    default:
      return whole;
  }
}

/** The parts of some expressions that must still run when their values are not needed, in order. */
export function effectsOf(expressions: (Node | null)[], library: Library): Node[] {
  return expressions.flatMap((expression) => (expression ? effectsOfOne(expression, library) : []));
}

export const hasEffects = (expressions: (Node | null)[], library: Library): boolean =>
  effectsOf(expressions, library).length > 0;
