// The guards that run after a function's checks, and the wrong values that the checks must leave to them. With a later
// `if (!name) throw`, the check of a string lets `undefined` through, and still refuses `5`.
import { getOrCompute, groupBy } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import { type Call, closest, isClass, isOneOf, type Node, type NodeOf, unwrap } from '../../source/syntax.js';
import { anyKeyOf, memberKey } from '../annotations/literals.js';
import type { Module } from '../declarations/module.js';
import { constructorIn } from '../evaluation/classes.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { type Condition, conditionsOf, isCaught, notDeciding, tested } from './conditions.js';
import { assertsCondition, assertsValue, type Guard, isRefusal, type Subject } from './guard.js';
import { Outcomes, SAMPLES } from './outcomes.js';
import { Subjects } from './subjects.js';

/** An argument is followed through this many nested calls within the file. */
const MAX_CALLS = 3;

/**
 * Narrows a guard to the values that satisfy the conditions. With `mustDecide`, some deciding condition must also have
 * its result because the value is wrong.
 */
function reaching(guard: Guard, conditions: Condition[], subjects: Subjects, mustDecide: boolean): Guard[] {
  const refused = SAMPLES.filter(({ value, test }) => {
    const outcomes = new Outcomes(subjects, guard, value);
    const isAvoided = (condition: Condition): boolean => outcomes.of(condition)?.result === !condition.result;
    const isDue = (condition: Condition): boolean =>
      condition.isDeciding && outcomes.of(condition)?.isDue === true;
    return (
      guard.tests.includes(test) && !conditions.some(isAvoided) && (!mustDecide || conditions.some(isDue))
    );
  });
  return refused.length > 0 ? [{ ...guard, tests: refused.map(({ test }) => test) }] : [];
}

const ofEveryValue = (subject: Subject): Guard => ({ ...subject, tests: SAMPLES.map(({ test }) => test) });

function guardsOfRefusal(conditions: Condition[], subjects: Subjects): Guard[] {
  const mentioned = conditions
    .flatMap(({ node, isDeciding }) => (isDeciding ? nodesIn(node) : []))
    .flatMap((node) => subjects.of(node) ?? subjects.ofTypeof(node) ?? []);
  return merged(mentioned.map(ofEveryValue)).flatMap((guard) => reaching(guard, conditions, subjects, true));
}

export class GuardFinder {
  /** A cache of each callee's guards, for each depth of calls. */
  readonly #known = Array.from({ length: MAX_CALLS }, () => new Map<Node, Guard[]>());
  readonly #methods = new Map<Node, Map<string | undefined, Node>>();

  constructor(readonly module: Module) {}

  /** The guards of a function that stand past an offset. */
  after(offset: number, fn: FunctionNode, calls = 0): Guard[] {
    const subjects = new Subjects(fn, this.module);
    return nodesIn(fn.body!)
      .filter(
        (node) => node.start >= offset && isOneOf(node, 'ThrowStatement', 'CallExpression', 'NewExpression'),
      )
      .flatMap((node) => {
        const guards = this.#guardsAt(node, subjects, calls);
        return guards.length > 0 && isCaught(node, fn) ? [] : guards;
      });
  }

  #guardsAt(node: Node, subjects: Subjects, calls: number): Guard[] {
    const conditions = (): Condition[] => conditionsOf(node, subjects.fn);
    if (isRefusal(node)) return guardsOfRefusal(conditions(), subjects);
    const call = node as Call;
    if (assertsCondition(call) && call.arguments.length > 0) {
      return guardsOfRefusal([tested(call.arguments[0], false), ...conditions().map(notDeciding)], subjects);
    }
    return this.#guardsOfCallee(call, subjects, calls).flatMap((guard) =>
      reaching(guard, conditions(), subjects, false),
    );
  }

  /** A function that hands its argument to another has that one's guards. */
  #guardsOfCallee(call: Call, subjects: Subjects, calls: number): Guard[] {
    const passed = call.arguments.map((argument) => subjects.of(argument) ?? subjects.ofTypeof(argument));
    if (!passed.some(Boolean)) return [];
    const callee = this.#functionOf(unwrap(call.callee));
    if (!callee) return assertsValue(call) && passed[0] ? [ofEveryValue(passed[0])] : [];
    if (calls === MAX_CALLS) return [];
    const inner = getOrCompute(this.#known[calls], callee, () => merged(this.after(0, callee, calls + 1)));
    return inner.flatMap(({ index, key, tests }) => {
      const subject = passed[index];
      const isTooDeep = key !== undefined && subject?.key !== undefined;
      return subject && !isTooDeep ? { index: subject.index, key: key ?? subject.key, tests } : [];
    });
  }

  /** A function or a class of the file, or a method of the class around the call. */
  #functionOf(callee: Node): FunctionNode | undefined {
    const value =
      callee.type === 'MemberExpression' ?
        this.#methodOf(callee)
      : this.module.scopes.declaredValueOf(callee);
    if (value && isClass(value)) return constructorIn(value);
    return value && isImplementation(value) ? value : undefined;
  }

  #methodOf(callee: NodeOf<'MemberExpression'>): Node | undefined {
    const { object } = callee;
    const owner = object.type === 'ThisExpression' ? closest(object, isClass) : undefined;
    if (!owner || !isClass(owner)) return undefined;
    const methods = getOrCompute(this.#methods, owner, () => {
      const members = owner.body.body.flatMap((member) => (member.type === 'MethodDefinition' ? member : []));
      return new Map(members.map((member) => [anyKeyOf(member.key, member.computed), member.value]));
    });
    const name = memberKey(callee);
    return name === undefined ? undefined : methods.get(name);
  }
}

/** Merges the guards of each subject, so that their number cannot grow with each call that they are passed through. */
function merged(guards: Guard[]): Guard[] {
  const groups = groupBy(guards, ({ index, key }) => `${index} ${key}`);
  return [...groups.values()].map((some) => ({
    ...some[0],
    tests: [...new Set(some.flatMap(({ tests }) => tests))],
  }));
}
