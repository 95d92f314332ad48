// The checks that one function gets, and the reasons for which an argument gets none.
import { append, getOrCompute } from '../../source/collections.js';
import { isConstructorMember, isOneOf, parentOf } from '../../source/syntax.js';
import { literalValue } from '../annotations/literals.js';
import type { Module } from '../declarations/module.js';
import type { ArgumentAccess, ArgumentSource } from '../functions/argument-access.js';
import type { SpeciesCall } from '../functions/species-calls.js';
import type { FunctionAnnotations, OffsetNote, TypedParameter } from '../functions/typed-parameter.js';
import type { Guard } from '../guards/guard.js';
import { isAssignable } from '../types/assignable.js';
import { flatten, isNever } from '../types/flatten.js';
import { labelledAs, typeLabelOf } from '../types/labels.js';
import { approximate, arrayType, literal, type ResolvedType, unionOf } from '../types/type.js';
import { type ArgumentPlan, isChecked } from './argument-plan.js';
import { withinBudget } from './budget.js';
import { withExemptions } from './exemptions.js';
import { uncheckedPartsOf } from './graph.js';
import { notesOn } from './notes.js';
import type { Planner } from './planner.js';

export interface OverloadPlan {
  text: string;
  /** Only the arguments that get a check. */
  arguments: ArgumentPlan[];
  /** `Infinity` if the overload has a rest parameter. */
  maxArguments: number;
}

export interface FunctionPlan {
  name: string;
  /** A function with no overloads has one. */
  overloads: OverloadPlan[];
  /**
   * Whether overloads go by the number of arguments, so that `command.alias(5)` cannot pass as `alias()`. A function's
   * overloads must ignore extra arguments, for `list.map(parse)`.
   */
  isMethod: boolean;
  speciesCall: SpeciesCall | undefined;
  /** How many parameters get a check. */
  changed: number;
  /** How many have a type but get no check. A parameter that accepts everything, such as `any`, is in neither count. */
  kept: number;
  notes: OffsetNote[];
}

/** What the plan needs to know about a function's code, as opposed to its types. */
export interface FunctionCode {
  /** Absent for an `accessor` field, and if the function's code was not found. */
  access?: ArgumentAccess;
  speciesCall?: SpeciesCall;
  /** The function's own tests of its arguments that will run after the checks. */
  guards?: () => Guard[];
  /** Why the function can have no check at all. */
  skipReason: string | undefined;
}

export interface FunctionToPlan extends FunctionCode {
  name: string;
  annotations: FunctionAnnotations;
  /** The file that holds the annotations of an overload. */
  moduleOf(overload: number): Module;
  isInBaseline(argument: ArgumentPlan): boolean;
  takesOwnValues: boolean;
}

const NO_VALUE = 'No value has its type, so it is there for the calls that were not foreseen.';
const SHADOWED = 'Another overload takes the call, whatever is in its place.';
const GUARDED = 'The function tests it, and throws an error of its own.';
const IN_BASELINE = 'The baseline lists it.';
const AFTER_BASELINE = 'The baseline lists a parameter of an overload, at its position or before it.';

const SETTER_VALUE: ArgumentSource = { by: 'name', name: 'value', hasDefault: false };

/** A check that reads a parameter by name sees its default value, so a literal default is added to the type. */
function withDefault(type: ResolvedType, index: number, { access }: FunctionToPlan): ResolvedType {
  const initializer = access?.parameters[index]?.initializer;
  const value = initializer && literalValue(initializer);
  if (value === undefined || isAssignable(literal(value), type, true)) return type;
  return labelledAs(type, () => approximate(unionOf([type, literal(value)])));
}

function planArgument(
  typedParameter: TypedParameter,
  index: number,
  hasOverloads: boolean,
  subject: FunctionToPlan,
  planner: Planner,
): Omit<ArgumentPlan, 'module'> {
  const { type: written, arity } = typedParameter;
  const isRest = arity === 'rest';
  const named = subject.access?.at(index, written) ?? SETTER_VALUE;
  const access: ArgumentSource = hasOverloads || (isRest && named.by === 'name') ? { by: 'position' } : named;
  const type = withinBudget(access.by === 'name' ? withDefault(written, index, subject) : written);
  const flat = flatten(type);
  const item = planner.plan(type, arity === 'optional');
  const matchesCompilerType =
    flat.isPrecise &&
    !flat.alternatives.some((each) => each.kind === 'literal' && each.enum) &&
    !item.tests.some(({ kind }) => kind === 'object' || kind === 'notNullish' || kind === 'record');

  function whySkipped(): string | undefined {
    // An overload with a `never` parameter keeps its check, since a call can still pass another overload.
    if (isNever(flat) && !hasOverloads) return NO_VALUE;
    return subject.skipReason ?? subject.access?.whyUnreadable(access, index, isRest);
  }

  return {
    typedParameter,
    index,
    access,
    expectation: isRest && !item.acceptsAll ? planner.plan(arrayType(type), false) : item,
    matchesCompilerType,
    uncheckedParts: uncheckedPartsOf(item),
    skipReason: item.acceptsAll ? undefined : whySkipped(),
  };
}

/** Lets through the wrong values that the function's guards refuse, so that callers keep getting its own errors. */
function exemptGuarded(plans: ArgumentPlan[], { guards, takesOwnValues }: FunctionToPlan): void {
  const withInside = new Set(plans.filter(({ expectation }) => expectation.check).map(({ index }) => index));
  for (const plan of plans) {
    if (!isChecked(plan) || plan.typedParameter.arity === 'rest') continue;
    const own = guards?.().filter(({ index }) => index === plan.index) ?? [];
    const leavesObjects = withInside.has(plan.index);
    const expectation = withExemptions(plan.expectation, own, { takesOwnValues, leavesObjects });
    if (expectation) plan.expectation = expectation;
    else plan.skipReason = GUARDED;
    if (own.length > 0) plan.matchesCompilerType = false;
  }
}

/**
 * Skips the parameters that the baseline lists. With overloads, an audit records only the first failure of the closest
 * one, and never tests the later arguments. So every overload is skipped from that position on.
 */
function skipListed(plans: ArgumentPlan[], hasOverloads: boolean, { isInBaseline }: FunctionToPlan): void {
  const listed = plans.filter(isChecked).filter(isInBaseline);
  for (const plan of listed) plan.skipReason = IN_BASELINE;
  const firstIndex = hasOverloads ? Math.min(...listed.map(({ index }) => index)) : Infinity;
  for (const plan of plans.filter(isChecked)) if (plan.index >= firstIndex) plan.skipReason = AFTER_BASELINE;
}

const maxArgumentsOf = (plans: ArgumentPlan[]): number =>
  plans.at(-1)?.typedParameter.arity === 'rest' ? Infinity : plans.length;

/** Arrows and constructors do not count, since their `this` does not show whether they were called on an object. */
function isMethod({ name, access }: FunctionToPlan): boolean {
  if (!access || access.fn.type === 'ArrowFunctionExpression') return false;
  const holder = parentOf(access.fn);
  return (
    !isConstructorMember(holder) && (isOneOf(holder, 'MethodDefinition', 'Property') || name.includes('.'))
  );
}

/**
 * A node in a trie of the overloads' checked parameters. `room` is the most arguments that an overload which ends here
 * takes, or -1 if none does.
 */
interface Prefix {
  room: number;
  longer: Map<string, Prefix>;
}

const createPrefix = (): Prefix => ({ room: -1, longer: new Map() });

/**
 * An overload ignores extra arguments, so `parse(text)` accepts every call of `parse(text, radix)`, and `radix` is not
 * worth checking. For a method, that holds only if the shorter overload takes as many arguments.
 */
function skipShadowed(overloads: ArgumentPlan[][], isOfMethod: boolean): void {
  const roomOf = (plans: ArgumentPlan[]): number => (isOfMethod ? maxArgumentsOf(plans) : Infinity);
  const empty = createPrefix();
  const prefixesByOverload = overloads.map((plans) => {
    const prefixes = [empty];
    for (const { index, typedParameter } of plans.filter(isChecked)) {
      const key = `${index} ${typedParameter.arity} ${typeLabelOf(typedParameter.type)}`;
      prefixes.push(getOrCompute(prefixes.at(-1)!.longer, key, createPrefix));
    }
    const whole = prefixes.at(-1)!;
    whole.room = Math.max(whole.room, roomOf(plans));
    return prefixes;
  });
  overloads.forEach((plans, position) => {
    const start = prefixesByOverload[position].findIndex(({ room }) => room >= roomOf(plans));
    for (const plan of plans.filter(isChecked).slice(start)) plan.skipReason = SHADOWED;
  });
}

/** For each parameter, its plans in all overloads. The items of a rest whose type is a tuple are one parameter. */
function byParameter(overloads: ArgumentPlan[][]): ArgumentPlan[][] {
  const groups = new Map<number, ArgumentPlan[]>();
  for (const plans of overloads) {
    let position = 0;
    for (const plan of plans) {
      if (!plan.typedParameter.isContinued) position++;
      append(groups, position, plan);
    }
  }
  return [...groups.values()];
}

export function planFunction(subject: FunctionToPlan, planner: Planner): FunctionPlan {
  const { name, annotations, speciesCall } = subject;
  const annotated =
    annotations.overloads.length > 0 ?
      annotations.overloads
    : [{ typedParameters: annotations.own, text: '' }];
  const hasOverloads = annotated.length > 1;
  const planned = annotated.map(({ typedParameters }, overload) =>
    typedParameters.map((typedParameter, index) => ({
      ...planArgument(typedParameter, index, hasOverloads, subject, planner),
      module: subject.moduleOf(overload),
    })),
  );
  exemptGuarded(planned.flat(), subject);
  skipListed(planned.flat(), hasOverloads, subject);
  if (hasOverloads) skipShadowed(planned, isMethod(subject));

  const parameters = byParameter(planned);
  const counts = { changed: 0, kept: 0 };
  const notes = [...annotations.notes];
  for (const plans of parameters) {
    const added = notesOn(plans, name);
    if (plans.some(isChecked)) counts.changed++;
    else counts.kept += added.length;
    notes.push(...added);
  }
  if (speciesCall && counts.changed > 0) {
    const text = `${name || 'The constructor'}() is not checked in full. A call passes that looks like one which ${speciesCall.parent}'s methods make.`;
    notes.push({ start: parameters[0][0].typedParameter.start, text });
  }
  const overloads = planned.map((plans, position) => ({
    text: annotated[position].text,
    arguments: plans.filter(isChecked),
    maxArguments: maxArgumentsOf(plans),
  }));
  return { name, overloads, isMethod: isMethod(subject), speciesCall, notes, ...counts };
}
