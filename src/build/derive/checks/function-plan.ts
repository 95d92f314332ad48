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
  /** Those that are checked. */
  arguments: ArgumentPlan[];
  /** `Infinity` where it has a rest parameter. */
  maxArguments: number;
}

export interface FunctionPlan {
  name: string;
  /** A function with no overloads has one. */
  overloads: OverloadPlan[];
  /** Whether a call on an object must fit an overload that has room for its arguments. */
  isMethod: boolean;
  speciesCall: SpeciesCall | undefined;
  changed: number;
  kept: number;
  notes: OffsetNote[];
}

/** What a function's code has to say about its checks. */
export interface FunctionCode {
  /** An accessor field has none. */
  access?: ArgumentAccess;
  speciesCall?: SpeciesCall;
  /** Those that stand after its checks. */
  guards?: () => Guard[];
  /** Why it can have no check at all. */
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

/** A check that reads the parameter's name sees its default. */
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
    // Beside other overloads, one that no call fits does no harm.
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

/** Leaves to the function what it refuses itself. */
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

/** An audit blames the first failure of the nearest overload, and never saw the arguments after that. */
function skipListed(plans: ArgumentPlan[], hasOverloads: boolean, { isInBaseline }: FunctionToPlan): void {
  const listed = plans.filter(isChecked).filter(isInBaseline);
  for (const plan of listed) plan.skipReason = IN_BASELINE;
  const firstIndex = hasOverloads ? Math.min(...listed.map(({ index }) => index)) : Infinity;
  for (const plan of plans.filter(isChecked)) if (plan.index >= firstIndex) plan.skipReason = AFTER_BASELINE;
}

const maxArgumentsOf = (plans: ArgumentPlan[]): number =>
  plans.at(-1)?.typedParameter.arity === 'rest' ? Infinity : plans.length;

/** An arrow and a constructor have no receiver to tell a call by. */
function isMethod({ name, access }: FunctionToPlan): boolean {
  if (!access || access.fn.type === 'ArrowFunctionExpression') return false;
  const holder = parentOf(access.fn);
  return (
    !isConstructorMember(holder) && (isOneOf(holder, 'MethodDefinition', 'Property') || name.includes('.'))
  );
}

/** The checks that some overloads start with. `room` is the most arguments of one that has no others. */
interface Prefix {
  room: number;
  longer: Map<string, Prefix>;
}

const createPrefix = (): Prefix => ({ room: -1, longer: new Map() });

/**
 * One overload takes a call and ignores further arguments, so another that starts as it does adds nothing. For a
 * method, the first must have room for those arguments.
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
