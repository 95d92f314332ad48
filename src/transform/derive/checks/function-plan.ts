// The check that one function gets, and the notes on what is left of its annotations.
import type { Reason } from '../annotations/annotation.js';
import { literalValue } from '../annotations/literals.js';
import type { Module } from '../declarations/module.js';
import type { Access, ArgumentAccess } from '../functions/argument-access.js';
import type { EngineCall } from '../functions/engine-calls.js';
import type { Annotated, OffsetNote, Slot } from '../functions/slot.js';
import { flatten, isNever } from '../types/flatten.js';
import { labelledAs, labelOf } from '../types/labels.js';
import { approximate, arrayOf, literal, type Type, unionOf } from '../types/type.js';
import { isAssignable } from '../types/assignable.js';
import type { Expectation, Gap } from './check.js';
import { MAX_GAPS } from './graph.js';
import type { Planner } from './planner.js';

export interface ArgumentPlan {
  slot: Slot;
  /** The file that holds the slot. */
  module: Module;
  index: number;
  access: Access;
  /** For a rest, it is that of the whole list. */
  expectation: Expectation;
  /** Whether its tests go just as far as the compiler's type, which then narrows nothing by them. */
  isExact: boolean;
}

export interface OverloadPlan {
  text: string;
  /** Those that are checked. */
  arguments: ArgumentPlan[];
}

export interface FunctionPlan {
  name: string;
  /** A function with no overloads has one. */
  overloads: OverloadPlan[];
  engineCall: EngineCall | undefined;
  changed: number;
  kept: number;
  notes: OffsetNote[];
}

export interface Subject {
  name: string;
  annotated: Annotated;
  /** The file that holds the annotations of an overload. */
  moduleOf(overload: number): Module;
  isInBaseline(argument: ArgumentPlan): boolean;
  /** `undefined` for an accessor. */
  access: ArgumentAccess | undefined;
  engineCall: EngineCall | undefined;
  /** Why it can have no check at all. */
  obstacle: string | undefined;
}

interface Attempt extends ArgumentPlan {
  /** Why it gets no check, though its type would make one. */
  obstacle?: string;
}

const NO_VALUE = 'No value has its type, so it is there for the calls that were not foreseen.';
const OVERRULED = 'Another overload takes the call, whatever is in its place.';

const IN_BASELINE = 'The baseline lists it.';
const AFTER_BASELINE = 'The baseline lists a parameter of an overload, at its position or before it.';

const isChecked = ({ expectation, obstacle }: Attempt): boolean =>
  !expectation.acceptsAll && obstacle === undefined;

/** A check that reads the parameter's name sees its default. */
function withDefault(type: Type, index: number, { access }: Subject): Type {
  const initializer = access?.parameters[index]?.initializer;
  const value = initializer && literalValue(initializer);
  if (value === undefined || isAssignable(literal(value), type, true)) return type;
  return labelledAs(type, () => approximate(unionOf([type, literal(value)])));
}

function planArgument(
  slot: Slot,
  index: number,
  hasOverloads: boolean,
  subject: Subject,
  planner: Planner,
): Omit<Attempt, 'module'> {
  const isRest = slot.arity === 'rest';
  const named: Access = subject.access?.at(index, slot.type) ?? {
    by: 'name',
    name: 'value',
    hasDefault: false,
  };
  const access: Access = hasOverloads || (isRest && named.by === 'name') ? { by: 'position' } : named;
  const type = access.by === 'name' ? withDefault(slot.type, index, subject) : slot.type;
  const flat = flatten(type);
  const item = planner.plan(type, slot.arity === 'optional');
  const expectation =
    isRest && !item.acceptsAll ? { ...planner.plan(arrayOf(type), false), gaps: item.gaps } : item;
  const isExact =
    flat.isExact &&
    !flat.alternatives.some((each) => each.kind === 'literal' && each.enum) &&
    !item.tests.some(({ kind }) => kind === 'object' || kind === 'notNullish' || kind === 'record');
  const attempt = { slot, index, access, expectation, isExact };
  if (expectation.acceptsAll) return attempt;
  // Beside other overloads, one that no call fits does no harm.
  if (isNever(flat) && !hasOverloads) return { ...attempt, obstacle: NO_VALUE };
  return { ...attempt, obstacle: subject.obstacle ?? subject.access?.whyUnreadable(access, index, isRest) };
}

/** An audit blames the first failure of the nearest overload, and never saw the arguments after that. */
function withoutBaseline(overloads: Attempt[][], { isInBaseline }: Subject): Attempt[][] {
  const listed = new Set(overloads.flat().filter((attempt) => isChecked(attempt) && isInBaseline(attempt)));
  const firstIndex = overloads.length > 1 ? Math.min(...[...listed].map(({ index }) => index)) : Infinity;
  return overloads.map((attempts) =>
    attempts.map((attempt) => {
      if (listed.has(attempt)) return { ...attempt, obstacle: IN_BASELINE };
      return isChecked(attempt) && attempt.index >= firstIndex ?
          { ...attempt, obstacle: AFTER_BASELINE }
        : attempt;
    }),
  );
}

/** One overload takes a call and ignores further arguments, so another that starts as it does adds nothing. */
function withoutOverruled(overloads: Attempt[][]): Attempt[][] {
  const prefixIds = new Map<string, number>();
  const prefixes = overloads.map((attempts) => {
    const ids = [0];
    for (const { index, slot } of attempts.filter(isChecked)) {
      const key = `${ids.at(-1)} ${index} ${slot.arity} ${labelOf(slot.type)}`;
      if (!prefixIds.has(key)) prefixIds.set(key, prefixIds.size + 1);
      ids.push(prefixIds.get(key)!);
    }
    return ids;
  });
  const wholes = new Set(prefixes.map((ids) => ids.at(-1)));
  return overloads.map((attempts, position) => {
    const overruled = new Set(
      attempts.filter(isChecked).slice(prefixes[position].findIndex((id) => wholes.has(id))),
    );
    return attempts.map((attempt) =>
      overruled.has(attempt) ? { ...attempt, obstacle: OVERRULED } : attempt,
    );
  });
}

/** `any` takes every value by the author's will, whatever stands beside it. */
function gapsOf(attempt: Attempt): Gap[] {
  if (attempt.obstacle !== undefined) return [{ path: '', reason: { text: attempt.obstacle } }];
  const { alternatives } = flatten(attempt.slot.type);
  return alternatives.some(({ kind }) => kind === 'any') ? [] : attempt.expectation.gaps;
}

const MAX_PATH = 100;

function noteOn(
  { slot, index }: Attempt,
  functionName: string,
  path: string,
  verdict: string,
  reason: Reason,
): OffsetNote {
  const shown = path.length > MAX_PATH ? `${path.slice(0, MAX_PATH)}…` : path;
  const place =
    slot.name === undefined ?
      `Parameter [${index}]${shown && `, at "${shown.replace(/^\./, '')}",`}`
    : `"${slot.name}${shown}"`;
  const text = `${place}${functionName && ` of ${functionName}()`} ${verdict}. ${reason.text}`;
  return { start: slot.start, text, isMistake: reason.isMistake };
}

/** `attempts` are those of all overloads at one position. A parameter that is kept has one note. */
function notesAt(attempts: Attempt[], functionName: string): OffsetNote[] {
  const all = attempts.flatMap((attempt) => gapsOf(attempt).map((gap) => ({ attempt, ...gap })));
  if (all.length === 0) return [];
  const distinct = [...new Map(all.reverse().map((gap) => [gap.reason.text, gap])).values()].reverse();
  const gaps = [
    ...distinct.filter(({ reason }) => reason.isMistake),
    ...distinct.filter(({ reason }) => !reason.isMistake),
  ];
  if (!attempts.some(isChecked)) {
    return gaps
      .slice(0, 1)
      .map(({ attempt, reason }) => noteOn(attempt, functionName, '', 'is not checked', reason));
  }
  return gaps.slice(0, MAX_GAPS + 1).map(({ attempt, path, reason }, position) =>
    position < MAX_GAPS ?
      noteOn(attempt, functionName, path, 'is not checked in full', reason)
    : noteOn(attempt, functionName, '', 'is not checked in full', {
        text: 'It has further parts that are not.',
      }),
  );
}

export function planFunction(subject: Subject, planner: Planner): FunctionPlan {
  const { name, annotated, engineCall } = subject;
  const written = annotated.overloads.length > 0 ? annotated.overloads : [{ slots: annotated.own, text: '' }];
  const hasOverloads = written.length > 1;
  const planned = written.map(({ slots }, overload) =>
    slots.map((slot, index) => ({
      ...planArgument(slot, index, hasOverloads, subject, planner),
      module: subject.moduleOf(overload),
    })),
  );
  const attempted = withoutBaseline(planned, subject);
  const attempts = hasOverloads ? withoutOverruled(attempted) : attempted;

  const overloads = attempts.map((each, position) => ({
    text: written[position].text,
    arguments: each.filter(isChecked),
  }));
  const plan: FunctionPlan = {
    name,
    overloads,
    engineCall,
    changed: 0,
    kept: 0,
    notes: [...annotated.notes],
  };
  const byParameter: Attempt[][] = [];
  for (const overload of attempts) {
    let position = -1;
    for (const attempt of overload) {
      if (!attempt.slot.isContinued) position++;
      byParameter[position] ??= [];
      byParameter[position].push(attempt);
    }
  }
  for (const some of byParameter) {
    const notes = notesAt(some, name);
    if (some.some(isChecked)) plan.changed++;
    else plan.kept += notes.length;
    plan.notes.push(...notes);
  }
  if (engineCall && plan.changed > 0) {
    const text = `${name || 'The constructor'}() is not checked in full. A call passes that looks like one which ${engineCall.parent}'s methods make.`;
    plan.notes.push({ start: byParameter[0][0].slot.start, text });
  }
  return plan;
}
