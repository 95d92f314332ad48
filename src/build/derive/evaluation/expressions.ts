// The values of an expression, and what it assigns.
import { isClass, type Node, type NodeOf, parentOf, unwrap } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { isImplementation } from '../functions/find-functions.js';
import { arrayWith } from './built-ins.js';
import { closureOf, evaluateCall, evaluateList } from './calls.js';
import { mergeValues } from './cell.js';
import { construct, evaluateClass, evaluateObject } from './classes.js';
import { awaited } from './promises.js';
import { writeComputed, writeKeys } from './properties.js';
import { type Frame, objectsIn, readKey, stringsIn, type Values } from './values.js';
import { bindName, readName } from './variables.js';

export function evaluateKey(key: Node, isComputed: boolean, frame: Frame): string[] {
  const name = propertyKey(key, isComputed);
  if (name !== undefined) return [name];
  return isComputed ? stringsIn(evaluate(key, frame)) : [];
}

export const readMember = (holders: Values, node: NodeOf<'MemberExpression'>, frame: Frame): Values =>
  mergeValues(evaluateKey(node.property, node.computed, frame).map((key) => readKey(holders, key)));

/** Assigns to a name, a member or a pattern. `isFresh` makes a new variable, as `let` and `const` do. */
export function bind(pattern: Node, values: Values, frame: Frame, isFresh = false): void {
  const node = unwrap(pattern);
  switch (node.type) {
    case 'Identifier':
      return bindName(node, values, frame, isFresh);
    case 'MemberExpression': {
      const holders = evaluate(node.object, frame);
      const keys = evaluateKey(node.property, node.computed, frame);
      const definition = { module: frame.module, node: parentOf(node) };
      for (const { definitions } of objectsIn(holders)) {
        for (const key of keys) definitions.set(key, definition);
      }
      return (node.computed ? writeComputed : writeKeys)(holders, keys, values, frame.evaluation);
    }
    case 'AssignmentPattern':
      return bind(node.left, values.length > 0 ? values : evaluate(node.right, frame), frame, isFresh);
    case 'RestElement':
      return bind(node.argument, values, frame, isFresh);
    case 'ObjectPattern':
      return node.properties.forEach((entry) => {
        if (entry.type !== 'Property') return bind(entry, values, frame, isFresh);
        const keys = evaluateKey(entry.key, entry.computed, frame);
        bind(entry.value, mergeValues(keys.map((key) => readKey(values, key))), frame, isFresh);
      });
    case 'ArrayPattern':
      return node.elements.forEach((item, index) => {
        if (item) bind(item, item.type === 'RestElement' ? [] : readKey(values, `${index}`), frame, isFresh);
      });
  }
}

function evaluateAssignment({ left, operator, right }: NodeOf<'AssignmentExpression'>, frame: Frame): Values {
  const isLogical = operator === '||=' || operator === '??=';
  const given = evaluate(right, frame);
  let values = operator === '=' ? given : [];
  if (isLogical) values = mergeValues([evaluate(left, frame), given]);
  bind(left, values, frame);
  return values;
}

const concatenate = (parts: Values[]): Values =>
  parts.reduce((starts, ends) =>
    mergeValues(stringsIn(starts).map((start) => stringsIn(ends).map((end) => start + end))),
  );

export function evaluate(expression: Node, frame: Frame): Values {
  const node = unwrap(expression);
  const { evaluation } = frame;
  const inBranch = (branch: Node): Values => evaluation.inBranch(() => evaluate(branch, frame));
  evaluation.step++;
  if (isImplementation(node)) return [closureOf(node, frame)];
  if (isClass(node)) return [evaluateClass(node, frame)];
  switch (node.type) {
    case 'Identifier':
      return readName(node, frame);
    case 'ThisExpression':
      return frame.receiver;
    case 'Literal':
      return typeof node.value === 'string' ? [node.value] : [];
    case 'TemplateLiteral':
      return concatenate(
        node.quasis.flatMap(({ value, tail }, index) => [
          [value.cooked ?? ''],
          tail ? [''] : evaluate(node.expressions[index], frame),
        ]),
      );
    case 'BinaryExpression': {
      const sides = [evaluate(node.left, frame), evaluate(node.right, frame)];
      return node.operator === '+' ? concatenate(sides) : [];
    }
    case 'MemberExpression':
      return readMember(evaluate(node.object, frame), node, frame);
    case 'TSQualifiedName':
      return readKey(evaluate(node.left, frame), node.right.name);
    case 'ObjectExpression':
      return [evaluateObject(node, frame)];
    case 'ArrayExpression':
      return [arrayWith(evaluateList(node.elements, frame))];
    case 'AssignmentExpression':
      return evaluateAssignment(node, frame);
    case 'LogicalExpression': {
      const [left, right] = [evaluate(node.left, frame), inBranch(node.right)];
      return node.operator === '&&' ? right : mergeValues([left, right]);
    }
    case 'ConditionalExpression':
      evaluate(node.test, frame);
      return mergeValues([inBranch(node.consequent), inBranch(node.alternate)]);
    case 'SequenceExpression':
      return node.expressions.map((each) => evaluate(each, frame)).at(-1)!;
    case 'AwaitExpression':
    case 'YieldExpression':
      // `yield` counts as `await`, because the only generators that are run are compiled async functions.
      return node.argument ? awaited(evaluate(node.argument, frame)) : [];
    case 'UnaryExpression':
      // Minifiers write `!function () {}()`.
      evaluate(node.argument, frame);
      return [];
    case 'UpdateExpression':
      bind(node.argument, [], frame);
      return [];
    case 'CallExpression':
      return evaluateCall(node, frame);
    case 'NewExpression':
      return construct(evaluate(node.callee, frame), evaluateList(node.arguments, frame), evaluation);
    default:
      return [];
  }
}
