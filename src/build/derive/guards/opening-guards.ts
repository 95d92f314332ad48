// The guards that open a function's body. Its checks follow them.
import { helperName } from '../../modules/compiled.js';
import { nodesIn } from '../../source/parse.js';
import { asNode, type Variable } from '../../source/scopes.js';
import { isDirective, isOneOf, type Node, parentOf, statementsOf } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { lastOf } from './conditions.js';
import { assertsCondition, assertsValue, isRefusal } from './guard.js';

/** A later guard with such a name is not trusted to test anything. To follow one that opens the body costs nothing. */
const MAY_ASSERT = /^_*(check|verify)(?![a-z])/;

/** Whether a branch ends the call with an error. */
function refuses(branch: Node): boolean {
  const last = lastOf(branch);
  if (last.type === 'ReturnStatement') return last.argument !== null && isRefusal(last.argument);
  return isRefusal(last.type === 'ExpressionStatement' ? last.expression : last);
}

/** What a statement evaluates when it lets the call go on. `undefined` for one that is no guard. */
function testsOf(statement: Node): Node[] | undefined {
  if (statement.type === 'IfStatement') {
    const further = statement.alternate ? testsOf(statement.alternate) : [];
    return further && refuses(statement.consequent) ? [statement.test, ...further] : undefined;
  }
  const expression = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (expression?.type === 'LogicalExpression') {
    return isRefusal(expression.right) ? [expression.left] : undefined;
  }
  if (expression?.type !== 'CallExpression') return undefined;
  const isAssertion =
    assertsCondition(expression) || assertsValue(expression) || MAY_ASSERT.test(helperName(expression));
  return isAssertion ? expression.arguments : undefined;
}

/** The checks must still see the arguments as they were passed, and in the same turn. */
const changesState = (node: Node): boolean =>
  isOneOf(node, 'AssignmentExpression', 'UpdateExpression', 'AwaitExpression', 'YieldExpression');

/** Whether a use of an argument tells its type, and not only that it is there. */
function testsType(use: Node): boolean {
  const parent = parentOf(use);
  return (
    parent.type === 'CallExpression' ||
    /^(typeof|instanceof)$/.test((parent as { operator?: string }).operator ?? '')
  );
}

class OpeningReader {
  /** The arguments that were tested so far, each with whether its type was. */
  readonly #tested = new Map<Variable, boolean>();
  last: Node | undefined;

  constructor(
    readonly fn: FunctionNode,
    readonly module: Module,
    readonly isCalledByGuard: boolean,
  ) {}

  /** Gives whether the body holds nothing else. */
  read(): boolean {
    const statements = statementsOf(this.fn.body!);
    return (
      statements?.filter((each) => !isDirective(each)).every((each) => this.#readStatement(each)) ?? false
    );
  }

  #readStatement(statement: Node): boolean {
    const nodes = testsOf(statement)?.flatMap(nodesIn);
    if (!nodes || nodes.some(changesState) || !this.#callsOnlyGuards(statement)) return false;
    const uses = nodes
      .filter((node) => this.#isArgument(node))
      .sort((first, second) => first.start - second.start);
    if (!uses.every((use) => this.#readUse(use))) return false;
    if (uses.length > 0) this.last = statement;
    return true;
  }

  /** An assertion whose code is in the file must be made of such guards too. */
  #callsOnlyGuards(statement: Node): boolean {
    const call = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
    const callee =
      call?.type === 'CallExpression' ? this.module.scopes.declaredValueOf(call.callee) : undefined;
    return (
      !callee ||
      !isImplementation(callee) ||
      this.isCalledByGuard ||
      new OpeningReader(callee, this.module, true).read()
    );
  }

  #isArgument(node: Node): boolean {
    const variable = this.module.scopes.variableOf(node);
    const isOwn = variable !== undefined && asNode(variable.scope.block) === this.fn;
    return isOwn && (variable.defs[0]?.type ?? 'Parameter') === 'Parameter';
  }

  /** False for one that may crash on a wrong value, where our error would have said what is wrong. */
  #readUse(use: Node): boolean {
    const variable = this.module.scopes.variableOf(use)!;
    const parent = parentOf(use);
    if (parent.type !== 'MemberExpression' || parent.object !== use || variable.name === 'arguments') {
      this.#tested.set(variable, this.#tested.get(variable) === true || testsType(use));
      return true;
    }
    const isCalled = (parentOf(parent) as { callee?: Node }).callee === parent;
    return isCalled ? this.#tested.get(variable) === true : this.#tested.has(variable);
  }
}

export function lastOpeningGuard(fn: FunctionNode, module: Module): Node | undefined {
  const reader = new OpeningReader(fn, module, false);
  reader.read();
  return reader.last;
}
