// Errors for the programmer who wrote the check. They are always thrown.
import { never } from './matcher.js';

export const misuse = (message: string, library = 'typeof-arguments'): never => {
  throw new TypeError(`${library}: ${message}`);
};

export function demand(holds: unknown, caller: string, wanted: string): asserts holds {
  if (!holds) misuse(`${caller}() takes ${wanted}.`);
}

/** Refuses a promise from a schema or a predicate, which would otherwise count as a pass. */
export const settled = <Result>(result: Result): Result => {
  // Nobody awaits it, and an unhandled rejection would end the process.
  const promise = (result as Partial<Promise<unknown>> | undefined)?.then?.(never, never);
  return promise ? misuse('The expected type must not be async.') : result;
};
