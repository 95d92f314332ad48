// Errors for a mistake in the check itself. They are thrown even when the caller passed a callback.
import { readUnpolluted } from '../value/pollution.js';

export function usageError(message: string, library = 'typeof-arguments'): TypeError {
  return new TypeError(`${library}: ${message}`);
}

export function assertUsage(
  isPassing: boolean,
  caller: string,
  wanted: string,
  advice = '',
): asserts isPassing {
  if (!isPassing) throw usageError(`${caller}() takes ${wanted}.${advice}`);
}

/** The advice to add when a string that is not a signature was passed in place of a list of types. */
export function signatureAdvice(expected: unknown): string {
  return typeof expected === 'string' ? ` For a signature, use '(${expected})'.` : '';
}

const ignore = (): void => {};

/** Throws for a promise from a predicate or from a vendor's schema, which would otherwise count as a pass. */
export function assertNotPromise(result: unknown, vendor?: string): void {
  const promise = result as Partial<PromiseLike<unknown>> | null | undefined;
  if (typeof promise?.then !== 'function' || !readUnpolluted(promise, 'then')) return;
  // Nobody awaits it, and an unhandled rejection would end the process.
  const chained = promise.then(ignore, ignore);
  if (!chained) return;

  const cause = vendor && ` The ${vendor} schema returned a promise: it is async, or code in it threw.`;
  throw usageError(`The expected type must not be async.${cause ?? ''}`);
}
