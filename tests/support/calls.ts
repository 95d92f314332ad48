import typeofArguments from '../../src/index.js';

export function argumentsOf(...values) {
  return arguments;
}

/** What a call throws. */
export function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** Runs `call` with stack traces off. Vitest source-maps every frame, which is slow for thousands of errors. */
export function withoutStacks(call) {
  const limit = Error.stackTraceLimit;
  // Under frozen intrinsics an assignment would throw.
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return call();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
}

/** What a call returns or throws, in a form that can be compared. */
export function outcomeOf(call) {
  try {
    return { returned: withoutStacks(call) };
  } catch (error) {
    return { threw: `${error.name}: ${error.message}` };
  }
}

/** The report that a copy of the library gives on a call, or `undefined` if it passes. */
export function reportIn(api, args, expected) {
  let report;
  api(args, expected, (given) => (report = given));
  return report;
}

export const reportOn = (value, type) => reportIn(typeofArguments, [value], [type]);
