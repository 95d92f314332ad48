// From the two texts to what the page shows.
/* global Mistake, withoutComments, readTypes, readArguments, locateValue */
/* global findFailure, findMisspellings */
/* exported resultOf */

/** The place and the excerpt for a span of a field's text. */
function pointAt(text, span) {
  const lines = text.slice(0, span.start).split('\n');
  const line = text.includes('\n') ? `line ${lines.length}, ` : '';
  return { place: `At ${line}column ${lines.at(-1).length + 1}`, excerpt: { text, ...span } };
}

function mistakeResult(mistake, field, text) {
  if (!(mistake instanceof Mistake)) throw mistake;
  const verdict = field === 'type' ? 'The types cannot be read' : 'The arguments cannot be read';
  return { outcome: 'invalid', field, verdict, message: mistake.message, ...pointAt(text, mistake.span) };
}

function failureMessage({ code, message }, hint) {
  const errorName = code === 'ERR_OUT_OF_RANGE' ? 'RangeError' : 'TypeError';
  // The message for a signature already ends with the hint. The message for a list of types does not.
  const separateHint = hint && !message.endsWith(hint) ? `\nHint: ${hint}` : '';
  return `${errorName}: ${message}${separateHint}`;
}

function failureResult(check, args, failure, texts) {
  const { index, parameter, path = [] } = failure;
  const { node, isMissing } = locateValue(args, [index, ...path]);
  const result = { outcome: 'fails', verdict: 'Fails' };

  for (const { hint, span, types } of findMisspellings(check, isMissing ? undefined : node.value)) {
    const isCause = hint === failure.hint || !findFailure(args.value, types);
    if (isCause)
      return {
        ...result,
        field: 'type',
        message: failureMessage(failure, hint),
        ...pointAt(texts.type, span),
      };
  }

  const places = [`At argument [${index}]${parameter ? ` "${parameter}"` : ''}`];
  if (path.length > 0) places.push(`path ${JSON.stringify(path)}`);
  if (isMissing) places.push('which is missing');
  const excerpt = { text: texts.args, start: node.start, end: node.end };
  return { ...result, message: failureMessage(failure, failure.hint), place: places.join(', '), excerpt };
}

const isRest = (type) => typeof type === 'string' && withoutComments(type).startsWith('...');

function passResult(check, args, texts) {
  const result = { outcome: 'passes', verdict: 'Passes', message: '' };
  const [misspelling] = findMisspellings(check);
  if (misspelling)
    return { ...result, message: `Hint: ${misspelling.hint}`, ...pointAt(texts.type, misspelling.span) };

  const { types } = check;
  if (!Array.isArray(types) || args.value.length <= types.length || isRest(types.at(-1))) return result;
  const message = `Arguments from [${types.length}] on have no type, so they were not checked. To check them, add types to a list, or start the last type with "...".`;
  return { ...result, message };
}

function promptFor(what, sample) {
  return {
    outcome: 'empty',
    verdict: `Write the ${what}`,
    message: `For example ${sample}, or pick an example.`,
  };
}

function resultOfCheck(check, texts) {
  if (!withoutComments(texts.args)) return promptFor('arguments', "['Ada', 36]");
  try {
    const args = readArguments(texts.args);
    const failure = findFailure(args.value, check.types);
    return failure ? failureResult(check, args, failure, texts) : passResult(check, args, texts);
  } catch (error) {
    return mistakeResult(error, 'arguments', texts.args);
  }
}

/** What the page shows for the two fields. The result has a `call` to copy only if the types can be read. */
function resultOf(type, args) {
  if (!withoutComments(type)) return promptFor('types', "['string', 'number|null']");
  try {
    const check = readTypes(type);
    return { ...resultOfCheck(check, { type, args }), call: `typeofArguments(arguments, ${check.source});` };
  } catch (error) {
    return mistakeResult(error, 'type', type);
  }
}
