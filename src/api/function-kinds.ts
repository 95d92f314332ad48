// The wrapper of an async or generator function must itself be one. Libraries test for that, and setting a property
// would not convince them.
import type { AnyFunction } from '../infer/type.js';
import { read } from '../value/safe-reads.js';

/** A key that no list of arguments has, so that its default value is always computed. */
const STARTED = /* @__PURE__ */ Symbol();

type Started<Result> = unknown[] & { [STARTED]?: Result };

/* eslint-disable prefer-rest-params -- a parameter's default cannot name the list that it is part of */
/**
 * Wraps `checked` in an async or generator function, if `fn` is one. A generator's body does not run until the first
 * `next`, so `checked` is called in a parameter's default value. A wrong argument then throws at the call.
 */
export function withKindOf(fn: AnyFunction, checked: AnyFunction): AnyFunction {
  switch (read(fn, Symbol.toStringTag)) {
    case 'AsyncFunction':
      return async function (this: unknown, ...args: unknown[]) {
        return await Reflect.apply(checked, this, args);
      };
    case 'GeneratorFunction':
      return function* (
        this: unknown,
        ...{ [STARTED]: generator = Reflect.apply(checked, this, arguments) }: Started<Generator>
      ) {
        return yield* generator!;
      };
    case 'AsyncGeneratorFunction':
      return async function* (
        this: unknown,
        ...{ [STARTED]: generator = Reflect.apply(checked, this, arguments) }: Started<AsyncGenerator>
      ) {
        return yield* generator!;
      };
    default:
      return checked;
  }
}
/* eslint-enable prefer-rest-params */
