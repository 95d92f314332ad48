// Calls the library with a type that may be a signature or an expression.
/* global typeofArguments */
/* exported isSignature, findFailure, sourceOfCheck */

/** Words and a bracket. After these two words, a bracket belongs to an expression. */
const NAMED_SIGNATURE = /^\s*(?!(?:new|readonly)\s*\()[\p{ID_Continue}$][\p{ID_Continue}$.*\s]*\(/u;
/** A bracket that opens parameters, and not a group such as `(string|number)[]`. */
const NAMELESS_SIGNATURE = /^\s*\(\s*(?:\)|\.\.\.|[\p{ID_Continue}$]+\s*\??\s*:)/u;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

function isSignature(type) {
  const text = type.replace(COMMENT, '');
  return NAMED_SIGNATURE.test(text) || NAMELESS_SIGNATURE.test(text);
}

/** The report on the arguments, if they fail. */
function findFailure(args, type) {
  let failure;
  typeofArguments(args, isSignature(type) ? type : [type], (report) => {
    failure = report;
  });
  return failure;
}

/** The same check, as source to copy. */
function sourceOfCheck(type) {
  const literal = /['\\\r\n]/.test(type) ? JSON.stringify(type) : `'${type}'`;
  return `typeofArguments(arguments, ${isSignature(type) ? literal : `[${literal}]`});`;
}
