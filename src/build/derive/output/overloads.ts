// The check of a call against all the overloads of a function.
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
import { Statements, tryInTurn } from './statements.js';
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

/** Whether large data may fail an overload, or a branch of a union, at a valid call. */
const hasContest = ({ overloads }: FunctionPlan): boolean =>
  overloads.slice(0, -1).flatMap(checksOf).some(walksData) ||
  overloads.flatMap(checksOf).some(({ reachesContest }) => reachesContest);

function overloadHelper(overload: OverloadPlan, name: string, callOf: Emitter['callOf']): Helper {
  const body = (): Code => {
    const statements = new Statements(callOf);
    const childChecks = overload.arguments.map(({ typedParameter, index, expectation }) => {
      const key = text(typedParameter.name ?? '');
      if (typedParameter.arity !== 'rest') {
        return statements.checkChild({
          position: js`${index}`,
          key,
          read: readItem('args', index),
          expectation,
        });
      }
      const fails = statements.fails(callOf(expectation.check!, listFrom(js`args`, index)));
      return js`if (${fails}) return ${restFailure(js`${index}`, key)};`;
    });
    return lines(statements.declarations, join(childChecks, '\n'));
  };
  return { kind: 'helper', name, section: 'overloads', parameters: ['args'], body };
}

/** Its parameters are the arguments and, where it `countsArguments`, the receiver. */
export function overloadsHelper(plan: FunctionPlan, emitter: Emitter): Helper {
  const { name, overloads } = plan;
  const { onError } = emitter.options;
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

  const annotationsOf = (overload: OverloadPlan): Code[] =>
    overload.arguments.map((argument) => emitter.annotationOf(argument, name));

  function annotated(overload: OverloadPlan, failure: Code): Code {
    if (onError === 'throw') return failure;
    const pairs = annotationsOf(overload).map(
      (annotation, position) => js`[${overload.arguments[position].index}, ${annotation}]`,
    );
    return js`${withAnnotation}(${failure}, [${join(pairs, ', ')}])`;
  }

  function pickFailure(failures: Code[]): Code {
    const pairs = overloads.map(
      (overload, index) =>
        js`[${text(`${name}(${overload.text})`)}, ${annotated(overload, failures[index])}]`,
    );
    return js`${nearestOverload}(${multilineArray(pairs)})`;
  }

  const reached = onError === 'record' ? overloads.flatMap(annotationsOf).map(recordReached) : [];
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
  return hasContest(plan) && onError === 'throw' ? inRounds(helper) : helper;
}
