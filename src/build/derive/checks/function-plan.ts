// The check that one function gets, and the notes on what is left of its annotations.
import { isConstructorMember, isOneOf, parentOf } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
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
import { withinBudget } from './budget.js';
import type { Expectation, UncheckedPart } from './check.js';
import { withExemptions } from './exemptions.js';
import { MAX_NOTES } from './graph.js';
import type { Planner } from './planner.js';

export interface ArgumentPlan {
  typedParameter: TypedParameter;
  /** The file that holds the annotation. */
  module: Module;
  index: number;
  access: ArgumentSource;
  /** For a rest, it is that of the whole list. */
  expectation: Expectation;
  /** Whether its tests accept exactly the compiler's type, so that the compiler narrows nothing by them. */
  matchesCompilerType: boolean;
}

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

export interface FunctionToPlan {
  name: string;
  annotations: FunctionAnnotations;
  /** The file that holds the annotations of an overload. */
  moduleOf(overload: number): Module;
  isInBaseline(argument: ArgumentPlan): boolean;
  /** `undefined` for an accessor. */
  access: ArgumentAccess | undefined;
  speciesCall: SpeciesCall | undefined;
  /** Those that stand after its checks. */
  guards(): Guard[];
  takesOwnValues: boolean;
  /** Why it can have no check at all. */
  skipReason: string | undefined;
}

interface Candidate extends ArgumentPlan {
  /** Why it gets no check, though its type would make one. */
  skipReason?: string;
}

const NO_VALUE = 'No value has its type, so it is there for the calls that were not foreseen.';
const SHADOWED = 'Another overload takes the call, whatever is in its place.';
const GUARDED = 'The function tests it, and throws an error of its own.';

const IN_BASELINE = 'The baseline lists it.';
const AFTER_BASELINE = 'The baseline lists a parameter of an overload, at its position or before it.';

const isChecked = ({ expectation, skipReason }: Candidate): boolean =>
  !expectation.acceptsAll && skipReason === undefined;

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
): Omit<Candidate, 'module'> {
  const isRest = typedParameter.arity === 'rest';
  const named: ArgumentSource = subject.access?.at(index, typedParameter.type) ?? {
    by: 'name',
    name: 'value',
    hasDefault: false,
  };
  const access: ArgumentSource = hasOverloads || (isRest && named.by === 'name') ? { by: 'position' } : named;
  const type = withinBudget(
    access.by === 'name' ? withDefault(typedParameter.type, index, subject) : typedParameter.type,
  );
  const flat = flatten(type);
  const item = planner.plan(type, typedParameter.arity === 'optional');
  const expectation =
    isRest && !item.acceptsAll ?
      { ...planner.plan(arrayType(type), false), uncheckedParts: item.uncheckedParts }
    : item;
  const matchesCompilerType =
    flat.isPrecise &&
    !flat.alternatives.some((each) => each.kind === 'literal' && each.enum) &&
    !item.tests.some(({ kind }) => kind === 'object' || kind === 'notNullish' || kind === 'record');
  const candidate = { typedParameter, index, access, expectation, matchesCompilerType };
  if (expectation.acceptsAll) return candidate;
  // Beside other overloads, one that no call fits does no harm.
  if (isNever(flat) && !hasOverloads) return { ...candidate, skipReason: NO_VALUE };
  return {
    ...candidate,
    skipReason: subject.skipReason ?? subject.access?.whyUnreadable(access, index, isRest),
  };
}

/** Leaves to the function what it refuses itself. */
function withoutGuarded(overloads: Candidate[][], subject: FunctionToPlan): Candidate[][] {
  const withInside = new Set(
    overloads.flat().flatMap(({ expectation, index }) => (expectation.check ? index : [])),
  );
  return overloads.map((candidates) =>
    candidates.map((candidate) => {
      const { index, typedParameter } = candidate;
      if (!isChecked(candidate) || typedParameter.arity === 'rest') return candidate;
      const guards = subject.guards().filter((guard) => guard.index === index);
      const expectation = withExemptions(candidate.expectation, guards, {
        takesOwnValues: subject.takesOwnValues,
        leavesObjects: withInside.has(index),
      });
      if (!expectation) return { ...candidate, skipReason: GUARDED };
      return guards.length > 0 ?
          { ...candidate, expectation, matchesCompilerType: false }
        : { ...candidate, expectation };
    }),
  );
}

/** An audit blames the first failure of the nearest overload, and never saw the arguments after that. */
function withoutBaseline(overloads: Candidate[][], { isInBaseline }: FunctionToPlan): Candidate[][] {
  const listed = new Set(
    overloads.flat().filter((candidate) => isChecked(candidate) && isInBaseline(candidate)),
  );
  const firstIndex = overloads.length > 1 ? Math.min(...[...listed].map(({ index }) => index)) : Infinity;
  return overloads.map((candidates) =>
    candidates.map((candidate) => {
      if (listed.has(candidate)) return { ...candidate, skipReason: IN_BASELINE };
      return isChecked(candidate) && candidate.index >= firstIndex ?
          { ...candidate, skipReason: AFTER_BASELINE }
        : candidate;
    }),
  );
}

const maxArgumentsOf = (candidates: Candidate[]): number =>
  candidates.at(-1)?.typedParameter.arity === 'rest' ? Infinity : candidates.length;

/** An arrow and a constructor have no receiver to tell a call by. */
function isMethod({ name, access }: FunctionToPlan): boolean {
  if (!access || access.fn.type === 'ArrowFunctionExpression') return false;
  const holder = parentOf(access.fn);
  return (
    !isConstructorMember(holder) && (isOneOf(holder, 'MethodDefinition', 'Property') || name.includes('.'))
  );
}

/**
 * One overload takes a call and ignores further arguments, so another that starts as it does adds nothing. For a
 * method, the first must have room for those arguments.
 */
function withoutShadowed(overloads: Candidate[][], isOfMethod: boolean): Candidate[][] {
  const prefixIds = new Map<string, number>();
  const prefixes = overloads.map((candidates) => {
    const ids = [0];
    for (const { index, typedParameter } of candidates.filter(isChecked)) {
      const key = `${ids.at(-1)} ${index} ${typedParameter.arity} ${typeLabelOf(typedParameter.type)}`;
      if (!prefixIds.has(key)) prefixIds.set(key, prefixIds.size + 1);
      ids.push(prefixIds.get(key)!);
    }
    return ids;
  });
  const roomOf = (candidates: Candidate[]): number => (isOfMethod ? maxArgumentsOf(candidates) : Infinity);
  const roomAfter = new Map<number, number>();
  overloads.forEach((candidates, position) => {
    const whole = prefixes[position].at(-1)!;
    roomAfter.set(whole, Math.max(roomAfter.get(whole) ?? 0, roomOf(candidates)));
  });
  return overloads.map((candidates, position) => {
    const start = prefixes[position].findIndex((id) => (roomAfter.get(id) ?? -1) >= roomOf(candidates));
    const shadowed = new Set(candidates.filter(isChecked).slice(start));
    return candidates.map((candidate) =>
      shadowed.has(candidate) ? { ...candidate, skipReason: SHADOWED } : candidate,
    );
  });
}

/** `any` takes every value by the author's will, whatever stands beside it. */
function uncheckedOf(candidate: Candidate): UncheckedPart[] {
  if (candidate.skipReason !== undefined) return [{ path: '', reason: { text: candidate.skipReason } }];
  const { alternatives } = flatten(candidate.typedParameter.type);
  return alternatives.some(({ kind }) => kind === 'any') ? [] : candidate.expectation.uncheckedParts;
}

const MAX_PATH = 100;

function noteOn(
  { typedParameter, index }: Candidate,
  functionName: string,
  path: string,
  verdict: string,
  reason: NoteReason,
): OffsetNote {
  const shown = path.length > MAX_PATH ? `${path.slice(0, MAX_PATH)}…` : path;
  const place =
    typedParameter.name === undefined ?
      `Parameter [${index}]${shown && `, at "${shown.replace(/^\./, '')}",`}`
    : `"${typedParameter.name}${shown}"`;
  const text = `${place}${functionName && ` of ${functionName}()`} ${verdict}. ${reason.text}`;
  return { start: typedParameter.start, text, isMistake: reason.isMistake };
}

/** `candidates` are those of all overloads at one position. A parameter that is kept has one note. */
function notesAt(candidates: Candidate[], functionName: string): OffsetNote[] {
  const all = candidates.flatMap((candidate) =>
    uncheckedOf(candidate).map((uncheckedPart) => ({ candidate, ...uncheckedPart })),
  );
  if (all.length === 0) return [];
  const distinct = [
    ...new Map(all.reverse().map((uncheckedPart) => [uncheckedPart.reason.text, uncheckedPart])).values(),
  ].reverse();
  const uncheckedParts = [
    ...distinct.filter(({ reason }) => reason.isMistake),
    ...distinct.filter(({ reason }) => !reason.isMistake),
  ];
  if (!candidates.some(isChecked)) {
    return uncheckedParts
      .slice(0, 1)
      .map(({ candidate, reason }) => noteOn(candidate, functionName, '', 'is not checked', reason));
  }
  return uncheckedParts.slice(0, MAX_NOTES + 1).map(({ candidate, path, reason }, position) =>
    position < MAX_NOTES ?
      noteOn(candidate, functionName, path, 'is not checked in full', reason)
    : noteOn(candidate, functionName, '', 'is not checked in full', {
        text: 'It has further parts that are not.',
      }),
  );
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
  const filtered = withoutBaseline(withoutGuarded(planned, subject), subject);
  const candidates = hasOverloads ? withoutShadowed(filtered, isMethod(subject)) : filtered;

  const overloads = candidates.map((each, position) => ({
    text: annotated[position].text,
    arguments: each.filter(isChecked),
    maxArguments: maxArgumentsOf(each),
  }));
  const plan: FunctionPlan = {
    name,
    overloads,
    isMethod: isMethod(subject),
    speciesCall,
    changed: 0,
    kept: 0,
    notes: [...annotations.notes],
  };
  const byParameter: Candidate[][] = [];
  for (const overload of candidates) {
    let position = -1;
    for (const candidate of overload) {
      if (!candidate.typedParameter.isContinued) position++;
      byParameter[position] ??= [];
      byParameter[position].push(candidate);
    }
  }
  for (const some of byParameter) {
    const notes = notesAt(some, name);
    if (some.some(isChecked)) plan.changed++;
    else plan.kept += notes.length;
    plan.notes.push(...notes);
  }
  if (speciesCall && plan.changed > 0) {
    const text = `${name || 'The constructor'}() is not checked in full. A call passes that looks like one which ${speciesCall.parent}'s methods make.`;
    plan.notes.push({ start: byParameter[0][0].typedParameter.start, text });
  }
  return plan;
}
