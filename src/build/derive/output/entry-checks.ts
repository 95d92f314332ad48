// The statements that go at the top of a function.
import type { Expectation } from '../checks/check.js';
import type { ArgumentPlan, FunctionPlan } from '../checks/function-plan.js';
import type { SpeciesCall } from '../functions/species-calls.js';
import {
  type Code,
  type GeneratedVariable,
  type Helper,
  join,
  js,
  nameFrom,
  supportHelper,
  text,
  untyped,
} from '../../source/code.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import type { Emitter } from './emitter.js';
import { countsArguments, overloadsHelper } from './overloads.js';
import { createFailure, failureAt } from './support/failures.js';
import { invalidArgument, reporterFor } from './support/reports.js';
import { listFrom, readItem } from './support/values.js';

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

function valueOf({ access, index, typedParameter }: ArgumentPlan, passed: PassedArguments): Code {
  if (access.by === 'name') return [access.name];
  if (access.by === 'position') {
    return typedParameter.arity === 'rest' ? listFrom(passed.all(), index) : passed.at(index);
  }
  const offset = index - access.start;
  if (typedParameter.arity !== 'rest') return readItem(access.name, offset);
  return offset === 0 ? [access.name] : js`${access.name}.slice(${offset})`;
}

/** The whole of an expectation as one function, so that its caller needs no `if`. */
function wholeCheck(expectation: Expectation, emitter: Emitter): Helper {
  const { tests, check, label } = expectation;
  if (check && tests.length === 0) return emitter.entryOf(check);
  const value = js`value`;
  const failure =
    check ?
      js`${emitter.entryOf(check)}(value)`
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
  const { onError, errorModule, isCoverageSafe } = emitter.options;
  const { report, assertArgument, assertRest } = reporterFor(emitter.options);
  const { check, label } = expectation;
  const value = valueOf(plan, passed);
  const place = js`${text(functionName)}, ${index}, ${text(typedParameter.name ?? '')}`;
  const call = (helper: Helper, ...args: Code[]): Code =>
    js`${calleeOf(helper)}(${join([...args, errorModule ? [errorModule] : emitter.annotationOf(plan, functionName)], ', ')});`;
  if (typedParameter.arity === 'rest') return call(assertRest, [emitter.entryOf(check!)], value, place);
  if (isCoverageSafe) {
    return call(assertArgument, [wholeCheck(expectation, emitter)], value, place, text(label));
  }

  const hasDefault = access.by === 'name' && access.hasDefault;
  const tests = expectation.tests.filter(
    (test) => !hasDefault || test.kind !== 'equals' || test.value !== undefined,
  );
  const condition = failsAll(tests, matchesCompilerType || access.by === 'position' ? value : untyped(value));
  if (check) {
    return ifThen(condition, call(assertArgument, [emitter.entryOf(check)], value, place, text(label)));
  }
  if (
    onError === 'throw' &&
    !errorModule &&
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
  const { errorModule } = emitter.options;
  const { assertOverloads } = reporterFor(emitter.options);
  const args = [
    [overloadsHelper(plan, emitter)],
    passed.all(),
    text(name),
    errorModule ? [errorModule] : [],
    countsArguments(plan) ? js`this` : [],
  ];
  return js`${calleeOf(assertOverloads)}(${join(args, ', ')});`;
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
