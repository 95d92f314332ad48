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

/** What a call returns or throws, in a form that can be compared. */
export function outcomeOf(call) {
  try {
    return { returned: call() };
  } catch (error) {
    return { threw: `${error.name}: ${error.message}` };
  }
}

/** The report on one value, or `undefined` if it passes. */
export function reportOn(value, type) {
  let report;
  typeofArguments([value], [type], (given) => (report = given));
  return report;
}
