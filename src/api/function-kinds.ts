// A wrapper is async, or a generator, when the function inside is. Libraries test for that, and no property fakes it.
import type { AnyFunction } from '../infer/type.js';
import { read } from '../value/safe-reads.js';

/** A key that no list of arguments has, so that its default value is always computed. */
const STARTED = /* @__PURE__ */ Symbol();

type Started<Result> = unknown[] & { [STARTED]?: Result };

/* eslint-disable prefer-rest-params -- a parameter's default cannot name the list that it is part of */
/**
 * A function of the kind of `fn` that calls `checked`. A generator's body waits for the first `next`, so the call is
 * made among its parameters: a wrong argument is then refused where it was passed.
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
