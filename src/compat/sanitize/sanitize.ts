import type { ArgumentList } from '../../api/argument-list.js';
import type { AnyFunction } from '../../infer/type.js';
import { classFor } from '../../value/class-of.js';
import { isArguments, isArray, ownValue } from '../../value/safe-reads.js';
import { argsOf, typeOf } from './reflect.js';

/** Each entry is a class, or an array of classes that ends in a default. `[1]` is a number that defaults to 1. */
export type Order = readonly (AnyFunction | readonly unknown[] | null | undefined)[];

/** A class's name, or '' for any other value. A polyfill of a built-in has the built-in's name, as its instances do. */
function className(type: unknown): string {
  try {
    return typeof type === 'function' ? classFor(type).name : '';
  } catch {
    // `type` is a Proxy that throws when it is inspected.
    return '';
  }
}

// sanitize-arguments compares classes by name, in their own letter case.
function classNamesOf(entry: unknown): string[] {
  const types = isArray(entry) ? entry : [entry];
  const names = types.map(className).filter((name) => name !== '');
  const isDefaultAlone = isArray(entry) && entry.length === 1;
  return isDefaultAlone ? [...names, typeOf(entry[0])] : names;
}

const NO_SLOT = -1;

/** Gives each argument in turn the first free slot that accepts it, or `NO_SLOT`. */
function assignFirstFit(args: ArgumentList, order: Order): number[] {
  const accepted = Array.from(order, classNamesOf);
  return Array.from(args, (value) => {
    const ownNames = typeof value === 'function' ? [typeOf(value), 'Function'] : [typeOf(value)];
    const slot = accepted.findIndex((names) => names.some((name) => ownNames.includes(name)));
    // A slot that is taken accepts nothing more.
    if (slot !== NO_SLOT) accepted[slot] = [];
    return slot;
  });
}

/** A slot with no argument and no default stays a hole. */
function arrange(args: ArgumentList, order: Order, assignment: number[]): unknown[] {
  const arranged: unknown[] = [];
  order.forEach((entry, slot) => {
    if (isArray(entry)) arranged[slot] = entry.at(-1);
  });
  assignment.forEach((slot, index) => {
    if (slot !== NO_SLOT) arranged[slot] = args[index];
  });
  return arranged;
}

// In sloppy mode this also moves the function's parameters. `Reflect.set` leaves a frozen object alone.
function writeBack(args: IArguments, arranged: unknown[], slotCount: number): void {
  const length = Math.max(args.length, arranged.length);
  for (let slot = 0; slot < Math.min(length, slotCount); slot++) {
    Reflect.set(args, slot, ownValue(arranged, slot));
  }
  Reflect.set(args, 'length', length);
}

/**
 * Sorts arguments into an order by their types. Given the function too, it names them after its parameters.
 *
 * `sanitize(arguments, order)` also reorders `arguments`, if every argument fits. An array is never changed, and
 * neither is `arguments` when you pass the function.
 * @example const { name, size } = sanitize(arguments, Person, [String, [Number, 180]]);
 */
export function sanitize(args: ArgumentList, order: Order): unknown[];
export function sanitize(args: ArgumentList, fn: AnyFunction, order: Order): Record<string, unknown>;
export function sanitize(args: ArgumentList, second: unknown, third?: unknown): object {
  const isShortForm = isArray(second);
  const order = (isShortForm ? second : third) as Order;
  if (!isArray(order)) throw new TypeError('sanitize-arguments: The order must be an array of types.');

  const assignment = assignFirstFit(args, order);
  const arranged = arrange(args, order, assignment);
  // An argument that found no slot would be overwritten, and the function may still read it.
  const losesNothing = !assignment.includes(NO_SLOT);
  if (isShortForm && losesNothing && isArguments(args)) writeBack(args, arranged, order.length);

  const names = argsOf(second);
  if (!names) return arranged;
  // `Object.entries` skips holes, so a slot with no argument and no default gets no key.
  return Object.fromEntries(Object.entries(arranged).map(([slot, value]) => [names.at(Number(slot)), value]));
}
