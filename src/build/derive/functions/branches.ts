import type { Node } from '../../source/syntax.js';

/** The operands that an expression may evaluate to, such as `b` and `c` in `a ? b : c`. Empty if it has none. */
export function branchesOf(node: Node): Node[] {
  switch (node.type) {
    case 'ConditionalExpression':
      return [node.consequent, node.alternate];
    case 'LogicalExpression':
      return [node.left, node.right];
    case 'AssignmentExpression':
      return [node.right];
    case 'SequenceExpression':
      return node.expressions.slice(-1);
    default:
      return [];
  }
}
