import type { AnyFunction } from '../infer/type.js';
import type { Failure } from './report.js';

/**
 * Hands the failure to the callback, or throws it when there is none. The stack then starts in the function
 * that called `boundary`, where the engine allows that.
 */
export const raise = <Fields extends Failure>(
  failure: Fields,
  boundary: AnyFunction,
  callback?: unknown,
): false => {
  if (typeof callback === 'function') {
    callback(failure);
    return false;
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the two texts are for reports only
  const { message, textActual, textExpected, ...fields } = failure;
  const error = Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_TYPE' }, fields);
  Error.captureStackTrace?.(error, boundary);
  throw error;
};
