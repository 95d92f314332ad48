import type { BaseReport } from './fields.js';

/**
 * Hands the failure to the callback, or throws it when there is none. The stack then starts in the function
 * that called `boundary`, where the engine allows that.
 */
export function raise(baseReport: BaseReport, boundary: CallableFunction, callback?: unknown): void {
  if (typeof callback !== 'function') throw errorFor(baseReport, boundary);
  callback(baseReport);
}

export function errorFor(baseReport: BaseReport, boundary: CallableFunction): TypeError | RangeError {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- the two texts are for reports only
  const { message, textActual, textExpected, ...fields } = { code: 'ERR_INVALID_ARG_TYPE', ...baseReport };
  const ErrorClass = fields.code === 'ERR_OUT_OF_RANGE' ? RangeError : TypeError;
  const error = Object.assign(new ErrorClass(message), fields);
  Error.captureStackTrace?.(error, boundary);
  return error;
}
