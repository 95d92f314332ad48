// The statements that go at the top of a function.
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
import type { ArgumentPlan } from '../checks/argument-plan.js';
import type { Expectation } from '../checks/check.js';
import type { FunctionPlan } from '../checks/function-plan.js';
import type { SpeciesCall } from '../functions/species-calls.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import type { Emitter } from './emitter.js';
import { countsArguments, overloadsHelper } from './overloads.js';
import { createFailure, failureOfPart } from './support/failures.js';
import { invalidArgument, reporterFor } from './support/reports.js';
import { listFrom, readItem } from './support/values.js';

/** How a function's body reads the arguments that its parameters do not hold. */
export interface PassedArguments {
  at(index: number): Code;
  all: Code;
}

export const byList = (all: Code): PassedArguments => ({ at: (index) => readItem(all, index), all });

/** What is needed to write the checks of one function. */
interface Entry {
  plan: FunctionPlan;
  passed: PassedArguments;
  emitter: Emitter;
}

/** Gives the expression by which a checked function calls a helper. Coverage-safe checks may wrap it in `onlyIf`. */
type CalleeOf = (helper: Helper) => Code;

function valueOf({ access, index, typedParameter }: ArgumentPlan, passed: PassedArguments): Code {
  if (access.by === 'name') return [access.name];
  if (access.by === 'position') {
    return typedParameter.arity === 'rest' ? listFrom(passed.all, index) : passed.at(index);
  }
  const offset = index - access.start;
  if (typedParameter.arity !== 'rest') return readItem(access.name, offset);
  return offset === 0 ? [access.name] : js`${access.name}.slice(${offset})`;
}

/** Puts an expectation's inline tests and its check into one helper, so that the checked function needs no `if`. */
function wholeCheck({ tests, check, label, choices }: Expectation, emitter: Emitter): Helper {
  if (check && tests.length === 0) return emitter.entryOf(check);
  const value = js`value`;
  const failure =
    check ?
      js`${emitter.entryOf(check)}(value)`
    : join([remarkOn(choices, value), js`${createFailure}()`], ' ?? ');
  const body = (): Code => ifThen(failsAll(tests, value), js`return ${failure};`);
  return { kind: 'helper', name: nameFrom('check', label), section: 'test', parameters: ['value'], body };
}

function argumentCheck(argument: ArgumentPlan, { plan, passed, emitter }: Entry, calleeOf: CalleeOf): Code {
  const { typedParameter, index, access, expectation, matchesCompilerType } = argument;
  const { errorModule, isCoverageSafe } = emitter.options;
  const { report, assertArgument, assertRest } = reporterFor(emitter.options);
  const { check, choices } = expectation;
  const value = valueOf(argument, passed);
  const label = text(expectation.label);
  const parameter = text(typedParameter.name ?? '');
  const place = js`${text(plan.name)}, ${index}, ${parameter}`;
  const lastArgument = errorModule ? [errorModule] : emitter.annotationOf(argument, plan.name);
  const call = (helper: Helper, ...args: Code[]): Code =>
    js`${calleeOf(helper)}(${join([...args, lastArgument], ', ')});`;
  if (typedParameter.arity === 'rest') return call(assertRest, value, [emitter.entryOf(check!)], place);
  if (isCoverageSafe) return call(assertArgument, value, [wholeCheck(expectation, emitter)], place, label);

  const hasDefault = access.by === 'name' && access.hasDefault;
  const tests = expectation.tests.filter(
    (test) => !hasDefault || test.kind !== 'equals' || test.value !== undefined,
  );
  const condition = failsAll(tests, matchesCompilerType || access.by === 'position' ? value : untyped(value));
  if (check) return ifThen(condition, call(assertArgument, value, [emitter.entryOf(check)], place, label));
  const hasNames = plan.name !== '' && typedParameter.name !== undefined;
  if (emitter.throws && !errorModule && hasNames && choices.length === 0) {
    return ifThen(condition, js`throw ${invalidArgument}(${place}, ${label}, ${value});`);
  }
  const failure = failureOfPart(label, value, parameter, js`${index}`, remarkOn(choices, value));
  return ifThen(condition, call(report, text(plan.name), failure));
}

function statementsOf(entry: Entry, calleeOf: CalleeOf): Code {
  const { plan, passed, emitter } = entry;
  if (plan.overloads.length === 1) {
    const checks = plan.overloads[0].arguments.map((argument) => argumentCheck(argument, entry, calleeOf));
    return join(checks, ' ');
  }
  const { errorModule } = emitter.options;
  const args = [
    passed.all,
    [overloadsHelper(plan, emitter)],
    text(plan.name),
    errorModule ? [errorModule] : [],
    countsArguments(plan) ? js`this` : [],
  ];
  return js`${calleeOf(reporterFor(emitter.options).assertOverloads)}(${join(args, ', ')});`;
}

/** Tests that a call is not one that the engine makes, as `map` does when it constructs a subclass of `Array`. */
const isNoSpeciesCall = ({ maxArguments, first }: SpeciesCall, passed: PassedArguments): Code =>
  js`${passed.all}.length > ${maxArguments} || (${failsAll(first, passed.at(0))})`;

const onlyIf = supportHelper(
  'onlyIf',
  ['isChecked', 'assert'],
  () => js`return isChecked ? assert : () => {};`,
);

const IS_CHECKED: GeneratedVariable = { kind: 'local', name: 'isChecked' };

/** The coverage-safe form. V8 counts every `if` as a branch, despite any hint, so all conditions go in helpers. */
function branchlessChecks(entry: Entry, isOwnCall: Code | undefined): Code {
  const { speciesCall } = entry.plan;
  function ofSpecies(helper: Helper): Code {
    if (!speciesCall) return [helper];
    const body = (): Code => js`return ${isNoSpeciesCall(speciesCall, byList(js`args`))};`;
    return js`${onlyIf}(${supportHelper('isNoSpeciesCall', ['args'], body)}(${entry.passed.all}), ${helper})`;
  }

  if (!isOwnCall) return statementsOf(entry, ofSpecies);
  const checks = statementsOf(entry, (helper) => js`${onlyIf}(${IS_CHECKED}, ${ofSpecies(helper)})`);
  return js`const ${IS_CHECKED} = !${isOwnCall}; ${checks}`;
}

/** The checks of a function, on one line so that no line of the body moves. They are skipped if `isOwnCall` is true. */
export function entryChecks(entry: Entry, isOwnCall: Code | undefined): Code {
  const { plan, passed, emitter } = entry;
  if (emitter.options.isCoverageSafe) return branchlessChecks(entry, isOwnCall);
  let checks = statementsOf(entry, (helper) => [helper]);
  if (plan.speciesCall) checks = js`if (${isNoSpeciesCall(plan.speciesCall, passed)}) { ${checks} }`;
  return isOwnCall ? js`if (!${isOwnCall}) { ${checks} }` : checks;
}
