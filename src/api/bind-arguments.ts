import { assignAnyOrder } from '../bind/any-order.js';
import {
  type Assignment,
  type BindFailure,
  isBindFailure,
  type OverloadFailure,
} from '../bind/assignment.js';
import { assignInOrder } from '../bind/in-order.js';
import {
  bindWithoutBacktracking,
  nameValues,
  templateOf,
  withoutTrailingUndefined,
} from '../bind/parameters.js';
import type { Bound } from '../infer/bind-result.js';
import type { CheckedEither, CheckedList, CheckedSignature, CheckedSlots } from '../infer/checked.js';
import type { AnySignature } from '../infer/defined.js';
import type { BoundSignature } from '../infer/signature.js';
import type { TypeList, TypeMap } from '../infer/type.js';
import { BRAND, isBuilt } from '../match/brand.js';
import { compileList, findSignature } from '../match/compile.js';
import type { Matcher } from '../match/matcher.js';
import type { CompiledSignature } from '../match/signature.js';
import { assertUsage, signatureAdvice } from '../match/usage-error.js';
import { errorFor } from '../report/raise.js';
import { callReport } from '../report/signature-report.js';
import { slotReport, type SlotReport } from '../report/slot-report.js';
import { readUnpolluted } from '../value/pollution.js';
import { type ArgumentList, assertArgumentList } from './argument-list.js';

export interface BindOptions {
  /** Lets each argument go to any slot that accepts it. */
  anyOrder?: boolean;
}

/** What each slot holds: its argument, the array of a rest slot, or else its fallback. */
function fillSlots(args: ArrayLike<unknown>, slots: Matcher[], assignment: Assignment): unknown[] {
  const values = new Array<unknown>(slots.length);
  for (let slot = 0; slot < slots.length; slot++) {
    values[slot] = slots[slot].arity === 'rest' ? [] : slots[slot].fallback;
  }
  for (let index = 0; index < args.length; index++) {
    const slot = assignment[index];
    const value: unknown = args[index];
    if (slots[slot].arity === 'rest') (values[slot] as unknown[]).push(value);
    else if (value !== undefined) values[slot] = value;
  }
  return values;
}

const assign = (args: ArrayLike<unknown>, slots: Matcher[], anyOrder?: boolean): Assignment | BindFailure =>
  anyOrder ? assignAnyOrder(args, slots) : assignInOrder(args, slots);

const DIGITS = /^\d+$/;

/** JavaScript lists the keys that are numbers first, so among other keys their written order is lost. */
const slotNames = (slots: object): string[] => {
  const names = Object.keys(slots);
  const isMixed = DIGITS.test(names[0]) && !names.every((name) => DIGITS.test(name));
  assertUsage(!isMixed, 'bindArguments', 'no number among the names of slots', ' Use an array.');
  return names;
};

function bindOverloads(
  args: ArgumentList,
  { overloads, maxParameters }: CompiledSignature,
  anyOrder?: boolean,
): object {
  const overloadFailures: OverloadFailure[] = [];
  for (const overload of overloads) {
    const { parameterNames, parameters } = overload;
    const needed = withoutTrailingUndefined(args, overload, maxParameters);
    const outcome = assign(needed, parameters, anyOrder);
    if (!isBindFailure(outcome)) {
      return nameValues(templateOf(overload), parameterNames, fillSlots(needed, parameters, outcome));
    }
    overloadFailures.push({ ...outcome, overload, isShifted: true });
  }
  const report: SlotReport = callReport(args, overloadFailures);
  if (readUnpolluted(report, 'parameter')) report.slot = report.parameter;
  throw errorFor(report, bindArguments);
}

function bind(args: ArgumentList, slots: Matcher[], names?: string[], anyOrder?: boolean): unknown[] {
  const outcome = assign(args, slots, anyOrder);
  if (isBindFailure(outcome)) throw errorFor(slotReport(args, slots, names, outcome), bindArguments);
  return fillSlots(args, slots, outcome);
}

/**
 * Works out which argument is which parameter of a signature. Throws when the arguments cannot fit. This is the fastest
 * form, since a signature is compiled only once.
 * @example const { url, done } = bindArguments(arguments, 'get(url: string, options?: object, done: function)');
 */
export function bindArguments<const Given extends AnySignature>(
  args: ArgumentList,
  signature: CheckedSignature<Given>,
  options?: BindOptions,
): BoundSignature<Given>;
/**
 * Works out which argument is which, skipping optional slots. Throws when the arguments cannot fit. Neither `args` nor
 * `slots` is changed.
 * @example
 * const { url, options, done } = bindArguments(arguments, {
 *   url: 'string',
 *   options: optional('object', {}),
 *   done: 'function',
 * });
 */
export function bindArguments<const Slots extends TypeMap>(
  args: ArgumentList,
  slots: CheckedSlots<Slots>,
  options?: BindOptions,
): Bound<Slots>;
export function bindArguments<const Slots extends TypeList>(
  args: ArgumentList,
  slots: CheckedList<Slots>,
  options?: BindOptions,
): Bound<Slots>;
// When no overload fits, the compiler may show only the last one's error, so this overload takes every form.
export function bindArguments<const Given extends AnySignature | TypeList | TypeMap>(
  args: ArgumentList,
  slots: [Given] extends [AnySignature | TypeList] ? CheckedEither<Given> : CheckedSlots<Given>,
  options?: BindOptions,
): object;
export function bindArguments(args: ArgumentList, slots: unknown, options?: BindOptions): object {
  assertArgumentList(args);
  const anyOrder = options && readUnpolluted(options, 'anyOrder');
  const signature = findSignature(slots);
  if (signature) {
    const first = signature.overloads[0];
    const bound = anyOrder ? undefined : bindWithoutBacktracking(args, templateOf(first), first);
    return bound ?? bindOverloads(args, signature, anyOrder);
  }

  // `in` is nearly free, and spares most calls the slower `isBuilt`.
  const isCollection = typeof slots === 'object' && slots !== null && !(BRAND in slots && isBuilt(slots));
  assertUsage(isCollection, 'bindArguments', 'an object or array of slots', signatureAdvice(slots));
  if (Array.isArray(slots)) return bind(args, compileList(slots), undefined, anyOrder);

  const parameterNames = slotNames(slots);
  const parameters = compileList(Object.values(slots));
  const bound = anyOrder ? undefined : bindWithoutBacktracking(args, slots, { parameterNames, parameters });
  return bound ?? nameValues(slots, parameterNames, bind(args, parameters, parameterNames, anyOrder));
}
