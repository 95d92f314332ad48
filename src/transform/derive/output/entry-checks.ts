// The statements that go at the top of a function.
import { stringSource } from '../../emit/literals.js';
import type { Expectation } from '../checks/check.js';
import { checkedParameter } from '../checks/checked-parameter.js';
import type { ArgumentPlan, FunctionPlan, OverloadPlan } from '../checks/function-plan.js';
import type { SpeciesCall } from '../functions/species-calls.js';
import {
  type Code,
  type GeneratedVariable,
  type Helper,
  join,
  js,
  lines,
  multilineArray,
  nameFrom,
  supportHelper,
  untyped,
} from './code.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import type { Emitter } from './emitter.js';
import { Statements, tryInTurn } from './statements.js';
import {
  createFailure,
  failureAt,
  nearestOverload,
  restFailure,
  withAnnotation,
} from './support/failures.js';
import { recordReached } from './support/recording.js';
import { invalidArgument, REPORTERS } from './support/reports.js';
import { readItem } from './support/values.js';

/** How a function's body reads the arguments that its parameters do not hold. */
export interface PassedArguments {
  at(index: number): Code;
  all(): Code;
}

export const byList = (list: Code): PassedArguments => ({
  at: (index) => readItem(list, index),
  all: () => list,
});

/** What stands for a helper where the top of a function calls it. */
type CalleeOf = (helper: Helper) => Code;

const text = (value: string): Code => [stringSource(value)];

const listFrom = (list: Code, start: number): Code => js`[].slice.call(${list}, ${start})`;

function valueOf({ access, index, typedParameter }: ArgumentPlan, passed: PassedArguments): Code {
  if (access.by === 'name') return [access.name];
  if (access.by === 'position') {
    return typedParameter.arity === 'rest' ? listFrom(passed.all(), index) : passed.at(index);
  }
  const offset = index - access.start;
  if (typedParameter.arity !== 'rest') return readItem(access.name, offset);
  return offset === 0 ? [access.name] : js`${access.name}.slice(${offset})`;
}

/** The last argument of a report, by which it names the annotation. An error does not. */
function annotationOf(plan: ArgumentPlan, functionName: string, { options }: Emitter): Code {
  return options.onError === 'throw' ? [] : text(options.referTo(checkedParameter(plan, functionName)));
}

/** The whole of an expectation as one function, so that its caller needs no `if`. */
function wholeCheck(expectation: Expectation, emitter: Emitter): Helper {
  const { tests, check, label } = expectation;
  if (check && tests.length === 0) return emitter.helperOf(check);
  const value = js`value`;
  const failure =
    check ?
      js`${emitter.helperOf(check)}(value)`
    : join([remarkOn(expectation.choices, value), js`${createFailure}()`], ' ?? ');
  const body = (): Code => ifThen(failsAll(tests, value), js`return ${failure};`);
  return { kind: 'helper', name: nameFrom('check', label), section: 'test', parameters: ['value'], body };
}

function argumentCheck(
  plan: ArgumentPlan,
  functionName: string,
  passed: PassedArguments,
  emitter: Emitter,
  calleeOf: CalleeOf,
): Code {
  const { typedParameter, index, access, expectation, matchesCompilerType } = plan;
  const { onError, isCoverageSafe } = emitter.options;
  const { report, assertArgument, assertRest } = REPORTERS[onError];
  const { check, label } = expectation;
  const value = valueOf(plan, passed);
  const place = js`${text(functionName)}, ${index}, ${text(typedParameter.name ?? '')}`;
  const call = (helper: Helper, ...args: Code[]): Code =>
    js`${calleeOf(helper)}(${join([...args, annotationOf(plan, functionName, emitter)], ', ')});`;
  if (typedParameter.arity === 'rest') return call(assertRest, [emitter.helperOf(check!)], value, place);
  if (isCoverageSafe) {
    return call(assertArgument, [wholeCheck(expectation, emitter)], value, place, text(label));
  }

  const hasDefault = access.by === 'name' && access.hasDefault;
  const tests = expectation.tests.filter(
    (test) => !hasDefault || test.kind !== 'equals' || test.value !== undefined,
  );
  const condition = failsAll(tests, matchesCompilerType || access.by === 'position' ? value : untyped(value));
  if (check) {
    return ifThen(condition, call(assertArgument, [emitter.helperOf(check)], value, place, text(label)));
  }
  if (
    onError === 'throw' &&
    functionName !== '' &&
    typedParameter.name !== undefined &&
    expectation.choices.length === 0
  ) {
    return ifThen(condition, js`throw ${invalidArgument}(${place}, ${text(label)}, ${value});`);
  }
  const parts = [
    js`${index}`,
    text(typedParameter.name ?? ''),
    text(label),
    value,
    remarkOn(expectation.choices, value),
  ];
  return ifThen(condition, call(report, text(functionName), js`${failureAt}(${join(parts, ', ')})`));
}

function overloadHelper(overload: OverloadPlan, name: string, emitter: Emitter): Helper {
  const body = (): Code => {
    const statements = new Statements(emitter.helperOf);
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
      const fails = statements.fails(
        js`${emitter.helperOf(expectation.check!)}(${listFrom(js`args`, index)})`,
      );
      return js`if (${fails}) return ${restFailure(js`${index}`, key)};`;
    });
    return lines(statements.declarations, join(childChecks, '\n'));
  };
  return { kind: 'helper', name, section: 'overloads', parameters: ['args'], body };
}

function overloadsHelper({ name, overloads }: FunctionPlan, emitter: Emitter): Helper {
  const calls = overloads.map(
    (overload) => js`${overloadHelper(overload, nameFrom('check', `${name} overload`), emitter)}(args)`,
  );
  const annotationsOf = (overload: OverloadPlan): Code[] =>
    overload.arguments.map((plan) => annotationOf(plan, name, emitter));
  const { onError } = emitter.options;
  const annotations = (overload: OverloadPlan, failure: Code): Code => {
    if (onError === 'throw') return failure;
    const pairs = annotationsOf(overload).map(
      (annotation, position) => js`[${overload.arguments[position].index}, ${annotation}]`,
    );
    return js`${withAnnotation}(${failure}, [${join(pairs, ', ')}])`;
  };
  const pickFailure = (failures: Code[]): Code => {
    const pairs = overloads.map(
      (overload, index) =>
        js`[${text(`${name}(${overload.text})`)}, ${annotations(overload, failures[index])}]`,
    );
    return js`${nearestOverload}(${multilineArray(pairs)})`;
  };
  const reached = onError === 'record' ? overloads.flatMap(annotationsOf).map(recordReached) : [];
  return {
    kind: 'helper',
    name: nameFrom('check', `${name} call`),
    section: 'overloads',
    parameters: ['args'],
    body: () => lines(join(reached, '\n'), tryInTurn(calls, pickFailure)),
  };
}

function statementsOf(
  plan: FunctionPlan,
  passed: PassedArguments,
  emitter: Emitter,
  calleeOf: CalleeOf,
): Code {
  const { name, overloads } = plan;
  if (overloads.length === 1) {
    return join(
      overloads[0].arguments.map((each) => argumentCheck(each, name, passed, emitter, calleeOf)),
      ' ',
    );
  }
  const { assertOverloads } = REPORTERS[emitter.options.onError];
  return js`${calleeOf(assertOverloads)}(${overloadsHelper(plan, emitter)}, ${passed.all()}, ${text(name)});`;
}

const isNoSpeciesCall = ({ maxArguments, first }: SpeciesCall, passed: PassedArguments): Code =>
  js`${passed.all()}.length > ${maxArguments} || (${failsAll(first, passed.at(0))})`;

const onlyIf = supportHelper(
  'onlyIf',
  ['isChecked', 'assert'],
  () => js`return isChecked ? assert : () => {};`,
);

const IS_CHECKED: GeneratedVariable = { kind: 'local', name: 'isChecked' };

/** V8 counts each `if` as a branch, whatever comment it has. So the choice is made inside helpers. */
function branchlessChecks(
  plan: FunctionPlan,
  passed: PassedArguments,
  emitter: Emitter,
  isOwnCall: Code | undefined,
): Code {
  const { speciesCall } = plan;
  const ofSpecies = (helper: Helper): Code => {
    if (!speciesCall) return [helper];
    const test = supportHelper(
      'isNoSpeciesCall',
      ['args'],
      () => js`return ${isNoSpeciesCall(speciesCall, byList(js`args`))};`,
    );
    return js`${onlyIf}(${test}(${passed.all()}), ${helper})`;
  };
  if (!isOwnCall) return statementsOf(plan, passed, emitter, ofSpecies);
  const checks = statementsOf(
    plan,
    passed,
    emitter,
    (helper) => js`${onlyIf}(${IS_CHECKED}, ${ofSpecies(helper)})`,
  );
  return js`const ${IS_CHECKED} = !${isOwnCall}; ${checks}`;
}

/** All on one line, so that no line of the body moves. They are skipped where `isOwnCall` holds. */
export function entryChecks(
  plan: FunctionPlan,
  passed: PassedArguments,
  emitter: Emitter,
  isOwnCall: Code | undefined,
): Code {
  if (emitter.options.isCoverageSafe) return branchlessChecks(plan, passed, emitter, isOwnCall);
  let checks = statementsOf(plan, passed, emitter, (helper) => [helper]);
  if (plan.speciesCall) checks = js`if (${isNoSpeciesCall(plan.speciesCall, passed)}) { ${checks} }`;
  return isOwnCall ? js`if (!${isOwnCall}) { ${checks} }` : checks;
}
