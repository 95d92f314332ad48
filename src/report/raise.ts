import type { AnyFunction } from '../match/type.js';
import type { Failure } from './report.js';

/** The stack starts in the function that called `boundary`, where the engine allows that. */
export function toError<Fields extends Failure>(failure: Fields, boundary: AnyFunction): TypeError {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the two texts are for reports only
  const { message, textActual, textExpected, ...fields } = failure;
  const error = Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_TYPE' }, fields);
  Error.captureStackTrace?.(error, boundary);
  return error;
}

/** Hands the failure to the callback, or throws it when there is none. */
export function raise(failure: Failure, callback: unknown, boundary: AnyFunction): false {
  if (typeof callback !== 'function') throw toError(failure, boundary);
  callback(failure);
  return false;
}
