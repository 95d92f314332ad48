import type { Library } from './library.js';
import { BUILDERS } from './names.js';
import { type Node, unwrap } from '../source/syntax.js';

const hasSpread = (items: (Node | null)[]): boolean => items.some((item) => item?.type === 'SpreadElement');

/** The parts of some expressions that must still run when their values are not needed, in order. */
export function effectsOf(expressions: (Node | null)[], library: Library): Node[] {
  return expressions.flatMap((expression): Node[] => {
    if (!expression) return [];
    const node = unwrap(expression);
    const whole = [expression];
    const within = (parts: (Node | null)[]): Node[] => (hasSpread(parts) ? whole : effectsOf(parts, library));
    // For parts that do not all run.
    const wholeUnlessPure = (parts: Node[]): Node[] => (within(parts).length ? whole : []);

    switch (node.type) {
      case 'Identifier':
      case 'Literal':
      case 'ThisExpression':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return [];
      case 'TemplateLiteral':
        return node.expressions.length ? whole : [];
      case 'ArrayExpression':
        return within(node.elements);
      case 'ObjectExpression': {
        const values = node.properties.map(
          (entry) => entry.type === 'Property' && !entry.computed && entry.value,
        );
        return values.every((value) => !!value) ? within(values) : whole;
      }
      case 'SequenceExpression':
        return within(node.expressions);
      case 'UnaryExpression':
        return /^(!|void|typeof)$/.test(node.operator) || node.argument.type === 'Literal' ?
            within([node.argument])
          : whole;
      case 'LogicalExpression':
        return wholeUnlessPure([node.left, node.right]);
      case 'ConditionalExpression':
        return wholeUnlessPure([node.test, node.consequent, node.alternate]);
      case 'MemberExpression': {
        // Any other property may be a getter.
        const isArgument = node.object.type === 'Identifier' && node.object.name === 'arguments';
        if (isArgument && (!node.computed || node.property.type === 'Literal')) return [];
        return library.targetOf(node) ? within([node.object]) : whole;
      }
      case 'CallExpression':
        if (library.scopes.isGlobal(node.callee, 'require') && library.targetOf(node)) return [];
        return BUILDERS.has(library.targetOf(node.callee) ?? '') ?
            within([node.callee, ...node.arguments])
          : whole;
      default:
        return whole;
    }
  });
}
