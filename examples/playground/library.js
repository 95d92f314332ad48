// The page's two ways to call the library. `types` is a list of types or a signature.
/* global typeofArguments */
/* exported findFailure, findTypeError */

/** The report on the arguments, if they fail. */
function findFailure(args, types) {
  let failure;
  typeofArguments(args, types, (report) => {
    failure = report;
  });
  return failure;
}

/** What the library throws for a malformed signature, or for a malformed first type of a list. */
function findTypeError(types) {
  try {
    findFailure([], types);
    return undefined;
  } catch (error) {
    return error;
  }
}
