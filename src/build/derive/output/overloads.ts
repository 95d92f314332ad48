// The check of a call against all the overloads of a function.
import type { ArgumentPlan } from '../checks/argument-plan.js';
import type { Check } from '../checks/check.js';
import { walksData } from '../checks/contests.js';
import type { FunctionPlan, OverloadPlan } from '../checks/function-plan.js';
import {
  type Code,
  type Helper,
  join,
  js,
  lines,
  multilineArray,
  nameFrom,
  text,
} from '../../source/code.js';
import type { Emitter } from './emitter.js';
import { type CallOf, checkParts, type Part, tryInTurn } from './statements.js';
import { inRounds } from './support/contests.js';
import { nearestOverload, restFailure, withAnnotation } from './support/failures.js';
import { extraArguments, isMethodCall } from './support/method-calls.js';
import { recordReached } from './support/recording.js';
import { listFrom, readItem } from './support/values.js';

const mostArgumentsOf = ({ overloads }: FunctionPlan): number =>
  overloads.reduce((most, { maxArguments }) => Math.max(most, maxArguments), 0);

/** Whether the number of arguments may rule an overload out. */
export function countsArguments(plan: FunctionPlan): boolean {
  const most = mostArgumentsOf(plan);
  return plan.isMethod && plan.overloads.some(({ maxArguments }) => maxArguments < most);
}

const checksOf = (overload: OverloadPlan): Check[] =>
  overload.arguments.flatMap(({ expectation }) => expectation.check ?? []);

/** Whether large data may fail one overload or union branch in a valid call. See support/contests.ts. */
const hasContest = ({ overloads }: FunctionPlan): boolean =>
  overloads.slice(0, -1).flatMap(checksOf).some(walksData) ||
  overloads.flatMap(checksOf).some(({ reachesContest }) => reachesContest);

function partOf({ typedParameter, index, expectation }: ArgumentPlan): Part {
  const part = { position: js`${index}`, key: text(typedParameter.name ?? '') };
  if (typedParameter.arity !== 'rest') return { ...part, read: readItem('args', index), expectation };
  const wrap = (): Code => restFailure(part.position, part.key);
  return { ...part, read: listFrom(js`args`, index), expectation: { ...expectation, tests: [] }, wrap };
}

function overloadHelper(overload: OverloadPlan, name: string, callOf: CallOf): Helper {
  const body = (): Code => checkParts(overload.arguments.map(partOf), callOf);
  return { kind: 'helper', name, section: 'overloads', parameters: ['args'], body };
}

/** The generated function takes the arguments, and also `this` if `countsArguments` is true. */
export function overloadsHelper(plan: FunctionPlan, emitter: Emitter): Helper {
  const { name, overloads } = plan;
  const most = mostArgumentsOf(plan);
  const isCounted = countsArguments(plan);

  function tryOverload(overload: OverloadPlan): Code {
    const callOf = overload === overloads.at(-1) ? emitter.callOf : emitter.contestedCallOf;
    const helper = overloadHelper(overload, nameFrom('check', `${name} overload`), callOf);
    const byTypes = overload.arguments.length > 0 ? js`${helper}(args)` : [];
    if (!isCounted || overload.maxArguments === most) return byTypes;
    const byCount = js`(isCounted && ${extraArguments}(args, ${overload.maxArguments}))`;
    return byTypes.length > 0 ? js`(${byTypes} || ${byCount})` : byCount;
  }

  function annotated(overload: OverloadPlan, failure: Code): Code {
    if (emitter.throws) return failure;
    const pairs = overload.arguments.map((each) => js`[${each.index}, ${emitter.annotationOf(each, name)}]`);
    return js`${withAnnotation}(${failure}, [${join(pairs, ', ')}])`;
  }

  function pickFailure(failures: Code[]): Code {
    const pairs = overloads.map(
      (overload, index) =>
        js`[${text(`${name}(${overload.text})`)}, ${annotated(overload, failures[index])}]`,
    );
    return js`${nearestOverload}(${multilineArray(pairs)})`;
  }

  const recorded = emitter.options.onError === 'record' ? overloads.flatMap((each) => each.arguments) : [];
  const reached = recorded.map((argument) => recordReached(emitter.annotationOf(argument, name)));
  const hasRoom = most === Infinity ? [] : js`args.length <= ${most}`;
  const count = js`const isCounted = ${join([hasRoom, js`${isMethodCall}(args, receiver)`], ' && ')};`;
  const helper: Helper = {
    kind: 'helper',
    name: nameFrom('check', `${name} call`),
    section: 'overloads',
    parameters: isCounted ? ['args', 'receiver'] : ['args'],
    body: () =>
      lines(join(reached, '\n'), isCounted ? count : [], tryInTurn(overloads.map(tryOverload), pickFailure)),
  };
  return hasContest(plan) && emitter.throws ? inRounds(helper) : helper;
}
