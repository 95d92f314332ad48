// Evaluates statements. A loop runs once for each known item, or once if none is known.
import { isNamedDeclaration, readStatements } from '../../modules/exports.js';
import { isOneOf, type Node, type NodeOf, statementsOf } from '../../source/syntax.js';
import { bind, evaluate } from './expressions.js';
import { writeKeys } from './properties.js';
import { type Frame, itemsIn, objectsIn, ObjectValue, stringsIn, type Values } from './values.js';
import { assignVariable, innerFrame, readVariable } from './variables.js';

function declare({ kind, declarations }: NodeOf<'VariableDeclaration'>, frame: Frame): void {
  for (const { id, init } of declarations) {
    if (init || kind !== 'var') bind(id, init ? evaluate(init, frame) : [], frame, kind !== 'var');
  }
}

/** Runs a loop's body, with each item in turn assigned to `target`. */
function repeat(target: Node | undefined, items: Values[], body: Node, outer: Frame): void {
  const { evaluation } = outer;
  const binding = target?.type === 'VariableDeclaration' ? target.declarations[0].id : target;
  const runTurn = (item: Values): void => {
    const frame = innerFrame(outer, body);
    evaluation.step++;
    if (binding) bind(binding, item, frame, true);
    execute(body, frame);
  };
  evaluation.inLoop(body, () => {
    for (const item of items.length > 0 ? items : [[]]) {
      if (!evaluation.isExhausted) runTurn(item);
    }
  });
}

/** Counts through `for (…; index < list.length; …)`. An index is a string, since it serves only as a key. */
function executeFor({ init, test, body }: NodeOf<'ForStatement'>, frame: Frame): void {
  if (init?.type === 'VariableDeclaration') declare(init, frame);
  else if (init) evaluate(init, frame);
  const isCounted =
    test?.type === 'BinaryExpression' && test.operator === '<' && test.left.type === 'Identifier';
  const lengths =
    isCounted ? stringsIn(evaluate(test.right, frame)).filter((text) => /^\d{1,4}$/.test(text)) : [];
  const indexes = Array.from({ length: Math.max(0, ...lengths.map(Number)) }, (_, index) => [`${index}`]);
  repeat(isCounted ? test.left : undefined, indexes, body, frame);
}

/** A namespace of TypeScript adds to a function or a class of the same name. */
function executeNamespace(node: NodeOf<'TSModuleDeclaration'>, frame: Frame): void {
  const [variable] = frame.module.scopes.declaredBy(node);
  if (node.declare || !node.body || !variable) return;
  if (readVariable(variable, frame).length === 0) assignVariable(variable, [new ObjectValue()], frame);
  const inner = innerFrame(frame, node);
  execute(node.body, inner);
  for (const [key, exported] of readStatements(node.body.body, false).named) {
    const member = 'name' in exported ? frame.module.scopes.lookUp(key, exported.declaration) : undefined;
    if (member) {
      writeKeys(readVariable(variable, frame), [key], readVariable(member, inner), frame.evaluation);
    }
  }
}

/**
 * Decides a comparison of two known strings, such as `method !== 'get'` in a loop over names. Any other condition gives
 * `undefined`, so both branches run.
 */
function compareNames(test: Node, frame: Frame): boolean | undefined {
  if (test.type !== 'BinaryExpression' || !/^[=!]==?$/.test(test.operator)) {
    evaluate(test, frame);
    return undefined;
  }
  const sides = [evaluate(test.left, frame), evaluate(test.right, frame)];
  if (!sides.every((values) => values.length === 1 && typeof values[0] === 'string')) return undefined;
  return (sides[0][0] === sides[1][0]) === test.operator.startsWith('=');
}

function executeAll(statements: (Node | null | undefined)[], frame: Frame): void {
  for (const statement of statements) {
    if (!statement) continue;
    execute(statement, frame);
    if (isOneOf(statement, 'ReturnStatement', 'ThrowStatement')) return;
  }
}

export function execute(node: Node, frame: Frame): void {
  const { evaluation } = frame;
  const inBranch = (...statements: (Node | null | undefined)[]): void =>
    evaluation.inBranch(() => executeAll(statements, frame));
  switch (node.type) {
    case 'ExpressionStatement':
      evaluate(node.expression, frame);
      return;
    case 'ClassDeclaration':
      if (!node.declare) evaluate(node, frame);
      return;
    case 'VariableDeclaration':
      return declare(node, frame);
    case 'ExportNamedDeclaration':
      return executeAll([node.declaration], frame);
    case 'ExportDefaultDeclaration':
      if (isNamedDeclaration(node.declaration)) return execute(node.declaration, frame);
      return writeKeys([frame.exported], ['default'], evaluate(node.declaration, frame), evaluation);
    case 'TSExportAssignment':
      return writeKeys(
        frame.commonJsNames.get('module')!,
        ['exports'],
        evaluate(node.expression, frame),
        evaluation,
      );
    case 'TSModuleDeclaration':
      return executeNamespace(node, frame);
    case 'ReturnStatement':
      if (node.argument) frame.returned.push(evaluate(node.argument, frame));
      return;
    case 'IfStatement': {
      const isMet = compareNames(node.test, frame);
      if (isMet !== false) inBranch(node.consequent);
      return inBranch(isMet ? undefined : node.alternate);
    }
    case 'TryStatement':
      inBranch(node.block);
      inBranch(node.handler?.body);
      return inBranch(node.finalizer);
    case 'SwitchStatement':
      return node.cases.forEach(({ consequent }) => inBranch(...consequent));
    case 'LabeledStatement':
    case 'WhileStatement':
    case 'DoWhileStatement':
      return inBranch(node.body);
    case 'ForStatement':
      return executeFor(node, frame);
    case 'ForInStatement': {
      const keys = new Set(objectsIn(evaluate(node.right, frame)).flatMap((object) => object.keys));
      const items = [...keys].map((key) => [key]);
      return repeat(node.left, items, node.body, frame);
    }
    case 'ForOfStatement':
      return repeat(node.left, itemsIn(evaluate(node.right, frame)), node.body, frame);
    default:
      return executeAll(statementsOf(node) ?? [], frame);
  }
}
