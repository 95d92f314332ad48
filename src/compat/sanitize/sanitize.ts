import { assignFirstFit } from '../../bind/any-order.js';
import type { ArgumentList } from '../../api/check-arguments.js';
import { isArguments, isArray } from '../../value/inspect.js';
import { Kind } from '../../value/kinds.js';
import { createMatcher, type Matcher } from '../../match/matcher.js';
import type { AnyFunction } from '../../infer/type.js';
import { unlabelled } from '../instance-matcher.js';
import { argsOf, nameOf, typeOf } from './reflect.js';

/** Each entry is a class, or an array of classes that ends in a default. `[1]` is a number that defaults to 1. */
export type Order = readonly (AnyFunction | readonly unknown[] | null | undefined)[];

// sanitize-arguments compares classes by name, in their own letter case.
function slotFor(entry: unknown): Matcher {
  const names = (isArray(entry) ? entry : [entry]).map(nameOf).filter(Boolean);
  if (isArray(entry) && entry.length === 1) names.push(typeOf(entry[0]));
  return createMatcher(
    names.includes('Function') ? Kind.Function : 0,
    (value) => names.includes(typeOf(value)),
    unlabelled,
  );
}

function arrange(args: ArgumentList, order: Order): unknown[] {
  const arranged: unknown[] = [];
  order.forEach((entry, slot) => {
    if (isArray(entry)) arranged[slot] = entry[entry.length - 1];
  });
  assignFirstFit(args, Array.from(order, slotFor)).forEach((slot, index) => {
    if (slot >= 0) arranged[slot] = args[index];
  });
  return arranged;
}

// In sloppy mode this also moves the function's parameters. `Reflect.set` leaves a frozen object alone.
function writeBack(args: IArguments, arranged: unknown[], slotCount: number): void {
  const length = Math.max(args.length, arranged.length);
  for (let slot = 0; slot < Math.min(length, slotCount); slot++) Reflect.set(args, slot, arranged[slot]);
  Reflect.set(args, 'length', length);
}

/**
 * Sorts arguments into an order by their types. Given the function too, it names them after its parameters.
 * @example const { name, size } = sanitize(arguments, Person, [String, [Number, 180]]);
 */
export function sanitize(args: ArgumentList, order: Order): unknown[];
export function sanitize(args: ArgumentList, fn: AnyFunction, order: Order): Record<string, unknown>;
export function sanitize(args: ArgumentList, second: unknown, third?: unknown): object {
  const order = isArray(second) ? second : third;
  if (!isArray(order)) throw new TypeError('sanitize-arguments: The order must be an array of types.');

  const arranged = arrange(args, order as Order);
  if (isArguments(args)) writeBack(args, arranged, order.length);
  const names = argsOf(second);
  // `flatMap` passes over the slots that stayed empty.
  return names ? Object.fromEntries(arranged.flatMap((value, slot) => [[names[slot], value]])) : arranged;
}
