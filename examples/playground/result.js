// From the two texts to what the page shows.
/* global ParseError, parseArguments, locateValue, isSignature, findFailure */
/* exported resultOf */

function invalidTypeResult(type, error) {
  // The message quotes the type first, so the last place that it names is its own.
  const [, place, line = 1, column] = /^.* at ((?:line (\d+), )?column (\d+)): /s.exec(error.message);
  const linesBefore = type.split('\n').slice(0, line - 1);
  const start = linesBefore.reduce((offset, text) => offset + text.length + 1, column - 1);
  const [character = ''] = type.slice(start).split('\n', 1)[0];
  return {
    outcome: 'invalid',
    field: 'type',
    verdict: 'Syntax error',
    message: `${error.name}: ${error.message}`,
    place: `At ${place}`,
    excerpt: { text: type, start, end: start + character.length },
  };
}

function invalidArgumentsResult(text, { message, start, end }) {
  const lines = text.slice(0, start).split('\n');
  const line = text.includes('\n') ? `line ${lines.length}, ` : '';
  return {
    outcome: 'invalid',
    field: 'arguments',
    verdict: 'The arguments cannot be read',
    message,
    place: `At ${line}column ${lines.at(-1).length + 1}`,
    excerpt: { text, start, end },
  };
}

function failureResult(text, args, { index, parameter, path = [], code, message, hint }) {
  const { node, isMissing } = locateValue(args, [index, ...path]);
  const places = [`At argument [${index}]${parameter ? ` "${parameter}"` : ''}`];
  if (path.length > 0) places.push(`path ${JSON.stringify(path)}`);
  if (isMissing) places.push('which is missing');

  const errorName = code === 'ERR_OUT_OF_RANGE' ? 'RangeError' : 'TypeError';
  // A signature's message ends with its hint, and an expression's has none.
  const separateHint = hint && !message.endsWith(hint) ? `\nHint: ${hint}` : '';
  return {
    outcome: 'fails',
    verdict: 'Fails',
    message: `${errorName}: ${message}${separateHint}`,
    place: places.join(', '),
    excerpt: { text, start: node.start, end: node.end },
  };
}

function passResult(type, argumentCount) {
  const isPartial = !isSignature(type) && !type.trimStart().startsWith('...') && argumentCount > 1;
  const message =
    isPartial ?
      'Only the first argument was checked. To check them all, put "..." before the expression.'
    : '';
  return { outcome: 'passes', verdict: 'Passes', message };
}

function resultOf(type, argumentsText) {
  try {
    // A mistake in the type is thrown whatever the arguments, and is shown first.
    findFailure([], type);
    const args = parseArguments(argumentsText);
    const failure = findFailure(args.value, type);
    return failure ? failureResult(argumentsText, args, failure) : passResult(type, args.value.length);
  } catch (error) {
    if (error instanceof ParseError) return invalidArgumentsResult(argumentsText, error);
    if (error.code === 'ERR_INVALID_TYPE_EXPRESSION') return invalidTypeResult(type, error);
    throw error;
  }
}
