// The guards that stand after a function's checks, and the wrong values that the checks must leave to them.
import { getOrCompute } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import { asNode } from '../../source/scopes.js';
import { type Call, isOneOf, type Node, parentOf, statementsOf, unwrap } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { assertsCondition, assertsValue, type Guard, isRefusal, type Subject } from './guard.js';
import { type Outcome, Outcomes, SAMPLES } from './outcomes.js';
import { Subjects } from './subjects.js';

/** What must have had some result for a refusal to be reached. */
interface Condition {
  nodes: Node[];
  outcomeIn(outcomes: Outcomes): Outcome;
  result: boolean;
}

/** An argument is followed into so many functions of the file. */
const MAX_CALLS = 3;

/** So many conditions before a refusal are read, the nearest first. */
const MAX_CONDITIONS = 20;

const tested = (test: Node, result: boolean): Condition => ({
  nodes: [test],
  outcomeIn: (outcomes) => outcomes.of(test),
  result,
});

const exits = (branch: Node): boolean =>
  isOneOf(statementsOf(branch)?.at(-1) ?? branch, 'ReturnStatement', 'ThrowStatement');

/** Those by which the earlier statements of a block, or the other cases of a `switch`, let the call go on to a node. */
function passedBefore(node: Node): Condition[] {
  const parent = parentOf(node);
  const siblings = statementsOf(parent) ?? [];
  const position = siblings.indexOf(node);
  const earlier = siblings.slice(Math.max(0, position - MAX_CONDITIONS), Math.max(0, position)).reverse();
  const switches = [...earlier, ...(node.type === 'SwitchCase' && !node.test ? [parent] : [])];
  return switches.flatMap((statement): Condition[] => {
    if (statement.type === 'IfStatement')
      return exits(statement.consequent) ? [tested(statement.test, false)] : [];
    if (statement.type !== 'SwitchStatement') return [];
    const { discriminant, cases } = statement;
    const left = cases.filter(
      ({ consequent }) => statement === parent || consequent.length === 0 || exits(consequent.at(-1)!),
    );
    return left.flatMap(({ test }): Condition[] =>
      test ?
        [
          {
            nodes: [discriminant],
            outcomeIn: (outcomes) => outcomes.ofEquality(discriminant, test, true),
            result: false,
          },
        ]
      : [],
    );
  });
}

/** That of the branch which a node is. */
function conditionOfBranch(node: Node): Condition | undefined {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'IfStatement':
    case 'ConditionalExpression':
      return node === parent.test ? undefined : tested(parent.test, node === parent.consequent);
    case 'LogicalExpression':
      return node === parent.right ? tested(parent.left, parent.operator === '&&') : undefined;
    case 'SwitchStatement': {
      const { test } = node as { test?: Node | null };
      const outcomeIn = (outcomes: Outcomes): Outcome =>
        outcomes.ofEquality(parent.discriminant, test!, true);
      return test ? { nodes: [parent.discriminant], outcomeIn, result: true } : undefined;
    }
    default:
      return undefined;
  }
}

/** The conditions on the way to a node. Those up to the innermost branch that is asked for are the `deciding` ones. */
function conditionsOf(node: Node, fn: Node, own?: Condition): { deciding: Condition[]; all: Condition[] } {
  const all = own ? [own] : [];
  let deciding = own && [own];
  for (let inner = node; inner !== fn && all.length < MAX_CONDITIONS; inner = parentOf(inner)) {
    const branch = conditionOfBranch(inner);
    all.push(...passedBefore(inner), ...(branch ? [branch] : []));
    const isElse = (parentOf(inner) as { alternate?: Node }).alternate === inner;
    if (branch && !isElse) deciding ??= [...all];
  }
  return { deciding: deciding ?? all, all };
}

/** Whether the function itself catches what is thrown at a node. */
function isCaught(node: Node, fn: Node): boolean {
  for (let inner = node; inner !== fn; inner = parentOf(inner)) {
    const parent = parentOf(inner);
    const handler = parent.type === 'TryStatement' && parent.block === inner ? parent.handler : undefined;
    if (handler && !nodesIn(handler).some(isRefusal)) return true;
  }
  return false;
}

export class GuardFinder {
  readonly #known = Array.from({ length: MAX_CALLS + 1 }, () => new Map<Node, Guard[]>());

  constructor(readonly module: Module) {}

  /** Those that stand past an offset. */
  after(offset: number, fn: FunctionNode, calls = 0): Guard[] {
    const subjects = new Subjects(fn, this.module);
    return nodesIn(fn.body!)
      .filter((node) => node.start >= offset && isOneOf(node, 'ThrowStatement', 'CallExpression'))
      .flatMap((node) => {
        const guards = this.#guardsAt(node, subjects, calls);
        return guards.length > 0 && isCaught(node, fn) ? [] : guards;
      });
  }

  #guardsAt(node: Node, subjects: Subjects, calls: number): Guard[] {
    if (isRefusal(node)) return this.#ofRefusal(node, subjects);
    const call = node as Call;
    if (assertsCondition(call) && call.arguments.length > 0) {
      return this.#ofRefusal(call, subjects, tested(call.arguments[0], false));
    }
    const passed = call.arguments.map((argument) => subjects.of(argument) ?? subjects.ofTypeof(argument));
    if (!passed.some(Boolean)) return [];
    const callee = this.#functionNamed(unwrap(call.callee));
    if (!callee) {
      const tests = SAMPLES.map(({ test }) => test);
      return assertsValue(call) && passed[0] ? [{ ...passed[0], tests }] : [];
    }
    const inner =
      calls < MAX_CALLS ?
        getOrCompute(this.#known[calls], callee, () => this.after(0, callee, calls + 1))
      : [];
    return inner.flatMap(({ index, key, tests }) => {
      const subject = passed[index];
      const isTooDeep = key !== undefined && subject?.key !== undefined;
      return subject && !isTooDeep ? { index: subject.index, key: key ?? subject.key, tests } : [];
    });
  }

  #functionNamed(name: Node): FunctionNode | undefined {
    const declaration = this.module.scopes.variableOf(name)?.defs.at(-1);
    if (!declaration || declaration.type === 'Parameter') return undefined;
    const node = asNode(declaration.node);
    const value = node.type === 'VariableDeclarator' && node.init ? unwrap(node.init) : node;
    return isImplementation(value) ? value : undefined;
  }

  #ofRefusal(node: Node, subjects: Subjects, own?: Condition): Guard[] {
    const { deciding, all } = conditionsOf(node, subjects.fn, own);
    const mentioned = deciding
      .flatMap(({ nodes }) => nodes.flatMap(nodesIn))
      .flatMap((each): Subject | [] => subjects.of(each) ?? subjects.ofTypeof(each) ?? []);
    const distinct = new Map(mentioned.map((subject) => [`${subject.index} ${subject.key}`, subject]));
    return [...distinct.values()].flatMap((subject) => {
      const refused = SAMPLES.filter(({ value }) => {
        const outcomes = new Outcomes(subjects, subject, value);
        const isAvoided = all.some(({ outcomeIn, result }) => outcomeIn(outcomes)?.result === !result);
        return !isAvoided && deciding.some(({ outcomeIn }) => outcomeIn(outcomes)?.isDue);
      });
      return refused.length > 0 ? { ...subject, tests: refused.map(({ test }) => test) } : [];
    });
  }
}
