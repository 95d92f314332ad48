// From the two texts to what the page shows.
/* global typeofArguments, findInJson */
/* exported judge, callFor */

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
function check(args, type) {
  let failure;
  typeofArguments(args, isSignature(type) ? type : [type], (report) => {
    failure = report;
  });
  return failure;
}

/** The same check, as source to copy. */
function callFor(type) {
  const literal = /['\\\r\n]/.test(type) ? JSON.stringify(type) : `'${type}'`;
  return `typeofArguments(arguments, ${isSignature(type) ? literal : `[${literal}]`});`;
}

function badType(type, error) {
  // The message quotes the type first, so the last place that it names is its own.
  const [, place, line = 1, column] = /^.* at ((?:line (\d+), )?column (\d+)): /s.exec(error.message);
  const linesBefore = type.split('\n').slice(0, line - 1);
  const start = linesBefore.reduce((offset, text) => offset + text.length + 1, column - 1);
  const [character = ''] = type.slice(start).split('\n', 1)[0];
  return {
    outcome: 'mistake',
    field: 'type',
    verdict: 'Syntax error',
    message: `${error.name}: ${error.message}`,
    place: `At ${place}`,
    excerpt: { text: type, start, end: start + character.length },
  };
}

function badArguments(message) {
  return { outcome: 'mistake', field: 'arguments', verdict: 'The arguments are not a JSON array', message };
}

function refusal(args, json, { index, parameter, path = [], code, message, hint }) {
  const keys = [index, ...path];
  const places = [`At argument [${index}]${parameter ? ` "${parameter}"` : ''}`];
  if (path.length > 0) places.push(`path ${JSON.stringify(path)}`);
  if (keys.reduce((holder, key) => holder?.[key], args) === undefined) places.push('which is missing');

  const errorName = code === 'ERR_OUT_OF_RANGE' ? 'RangeError' : 'TypeError';
  // A signature's message ends with its hint, and an expression's has none.
  const separateHint = hint && !message.endsWith(hint) ? `\nHint: ${hint}` : '';
  return {
    outcome: 'fails',
    verdict: 'Fails',
    message: `${errorName}: ${message}${separateHint}`,
    place: places.join(', '),
    excerpt: { text: json, ...findInJson(json, keys) },
  };
}

function judge(type, json) {
  try {
    check([], type);
  } catch (error) {
    if (error.code !== 'ERR_INVALID_TYPE_EXPRESSION') throw error;
    return badType(type, error);
  }

  let args;
  try {
    args = JSON.parse(json);
  } catch (error) {
    return badArguments(error.message);
  }
  if (!Array.isArray(args)) return badArguments('Put them in brackets, as in ["Ada", 36].');

  const report = check(args, type);
  if (report) return refusal(args, json, report);

  const isPartial = !isSignature(type) && !type.trimStart().startsWith('...') && args.length > 1;
  const message =
    isPartial ?
      'Only the first argument was checked. To check them all, put "..." before the expression.'
    : '';
  return { outcome: 'passes', verdict: 'Passes', message };
}
