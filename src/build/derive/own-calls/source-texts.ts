// The places in a file that turn a value into text, or hand it to a tool that does. A function's text is its source.
import { asNode, type Scopes } from '../../source/scopes.js';
import {
  closest,
  isClass,
  isFunction,
  keyName,
  type Node,
  type NodeOf,
  objectMethod,
  outermost,
  parentOf,
  stringValue,
  unwrap,
} from '../../source/syntax.js';
import { memberKey } from '../annotations/literals.js';
import { SENDS_SOURCE } from '../functions/selection.js';
import { calleeName, type Invocation, rootOf, type ValueReader } from './values.js';

const JOINS_ARGUMENTS = ['String', 'Blob', 'File', 'Function'];

/** The templates of views and of styles call the functions that they are given. */
const CALLING_TAG = /^(html|svg|css|styled|keyframes|createGlobalStyle)\b/;

/**
 * Whether a function returns its own `toString()`. A stand-in, such as a Proxy's handler, does that only to describe
 * itself, and the text is not run.
 */
function describesItself(call: Invocation, receiver: Node, { module }: ValueReader): boolean {
  const fn = parentOf(call).type === 'ReturnStatement' ? closest(call, isFunction) : undefined;
  return fn !== undefined && fn === module.scopes.declaredValueOf(receiver);
}

function textsOfCall(call: Invocation, values: ValueReader): Node[] {
  const name = calleeName(call);
  const callee = unwrap(call.callee);
  const args: Node[] = call.arguments;
  if (SENDS_SOURCE.test(name) && (callee.type === 'MemberExpression' || values.isForeign(callee))) {
    return args.slice(0, 2).flatMap(sentBy);
  }
  if (callee.type !== 'MemberExpression') return JOINS_ARGUMENTS.includes(name) ? args : [];
  const receiver = unwrap(callee.object);
  if (name === 'join') return [receiver];
  if (name === 'toString') {
    return receiver.type === 'Super' || describesItself(call, receiver, values) ? [] : [receiver];
  }
  if (name === 'map') return args[0] && keyName(args[0], false) === 'String' ? [receiver] : [];
  // Compilers write a template as `''.concat(…)`.
  if (name === 'concat') return isConcatenation(receiver) ? args : [];
  const isToString = receiver.type === 'MemberExpression' && memberKey(receiver) === 'toString';
  return isToString && keyName(rootOf(receiver), false) !== 'Object' ? args.slice(0, 1) : [];
}

/** The values of an object literal's properties, or only those under `key`. */
function propertyValuesOf(object: Node | undefined, key?: string): Node[] {
  const entries = object?.type === 'ObjectExpression' ? object.properties : [];
  return entries
    .filter((entry) => entry.type === 'Property')
    .filter((entry) => key === undefined || keyName(entry.key, entry.computed) === key)
    .map(({ value }) => value);
}

/** The function that an argument sends elsewhere. A browser extension's `executeScript` takes it as `{ func }`. */
const sentBy = (argument: Node): Node[] =>
  argument.type === 'ObjectExpression' ? propertyValuesOf(argument, 'func') : [argument];

function isConcatenation(node: Node): boolean {
  const isCall = node.type === 'CallExpression' && node.callee.type === 'MemberExpression';
  return isCall ?
      isConcatenation((node.callee as NodeOf<'MemberExpression'>).object)
    : node.type === 'Literal';
}

/** Whether an operand shows that its `+` concatenates text and does not add numbers. */
function makesText(operand: Node, scopes: Scopes): boolean {
  const node = scopes.declaredValueOf(operand) ?? operand;
  const parts: Node[] = node.type === 'BinaryExpression' ? [node.left, node.right] : [node];
  return parts.some(
    (part) =>
      stringValue(part) !== undefined || part.type === 'TemplateLiteral' || isFunction(part) || isClass(part),
  );
}

function textsOf(node: Node, values: ValueReader): Node[] {
  switch (node.type) {
    case 'TemplateLiteral': {
      const parent = parentOf(node);
      const source =
        parent.type === 'TaggedTemplateExpression' && values.module.code.slice(parent.start, parent.end);
      return source && CALLING_TAG.test(source) && !source.includes('<script') ? [] : node.expressions;
    }
    case 'BinaryExpression':
    case 'AssignmentExpression': {
      const sides: Node[] = node.operator === '+' || node.operator === '+=' ? [node.left, node.right] : [];
      return sides.some((side) => makesText(side, values.module.scopes)) ? sides : [];
    }
    case 'CallExpression':
    case 'NewExpression':
      return textsOfCall(node, values);
    default:
      return [];
  }
}

/** The list whose items a name takes in turn, as the variable of a loop or the parameter of `map`. */
function listOf(name: Node, scopes: Scopes): Node | undefined {
  const [definition] = scopes.variableOf(name)?.defs ?? [];
  if (!definition) return undefined;
  const owner = parentOf(outermost(asNode(definition.node)));
  if (definition.type !== 'Parameter') {
    const loop = parentOf(owner);
    return loop?.type === 'ForOfStatement' && loop.left === owner ? loop.right : undefined;
  }
  const isVisit = owner.type === 'CallExpression' && /^(map|flatMap|forEach|reduce)$/.test(calleeName(owner));
  return isVisit && owner.callee.type === 'MemberExpression' ? owner.callee.object : undefined;
}

/** What the text of an expression is made of, where the source shows a list or a table. */
function partsOf(node: Node, scopes: Scopes): (Node | null | undefined)[] {
  const membersOf = (object: Node | undefined, key?: string): Node[] =>
    propertyValuesOf(object && (scopes.declaredValueOf(object) ?? object), key);
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements;
    case 'SpreadElement':
      return [node.argument];
    case 'Identifier':
      return [scopes.declaredValueOf(node), listOf(node, scopes)];
    case 'MemberExpression':
      return membersOf(node.object, memberKey(node));
    case 'CallExpression':
      return ['values', 'entries'].includes(objectMethod(node) ?? '') ? membersOf(node.arguments[0]) : [];
    default:
      return [];
  }
}

/** Whether a node is part of an error's message, whose text is read by people and never run. */
function isInMessage(node: Node): boolean {
  const isMessage = (around: Node): boolean =>
    around.type === 'ThrowStatement' ||
    (around.type === 'NewExpression' && calleeName(around).endsWith('Error'));
  return isMessage(closest(node, (around) => isMessage(around) || isFunction(around)) ?? node);
}

/** The expressions of a file whose text may be run. */
export function findTexts(values: ValueReader): Set<Node> {
  const { file, scopes } = values.module;
  const texts = new Set(
    file.nodes.flatMap((node) => textsOf(node, values)).filter((node) => !isInMessage(node)),
  );
  // The loop also visits the parts that it adds.
  for (const text of texts) for (const part of partsOf(unwrap(text), scopes)) if (part) texts.add(part);
  return texts;
}

/**
 * Whether this conversion to text takes other values too, so that a function may only seem to reach it. A package's own
 * template tag may take anything, and a parameter that is also called may be a callback or a string.
 */
export function mayBeData(text: Node, values: ValueReader): boolean {
  const variable = values.module.scopes.variableOf(unwrap(text));
  const isParameter = variable?.defs[0]?.type === 'Parameter';
  const template = parentOf(parentOf(text));
  const hasOwnTag = template?.type === 'TaggedTemplateExpression' && !values.isForeign(template.tag);
  if (hasOwnTag) return isParameter || !variable;
  return isParameter && values.isCalledVariable(variable);
}
