// From the text of the types to a check, `{ types, source, parts }`.
//
// `types` is what the library gets, and `source` is the same as JavaScript text. Each of `parts` is the signature or
// one type of the list. It has a `value`, and a `start` and `end` in the text. Its `asTypes(value)` wraps a value so
// that the library can parse it in that part's place. A string also has `offsets`: the position in the text of each of
// its characters, and of its end.
/* global Mistake, characterAt, withoutComments, parseExpression, itemsOf, stringOf, findTypeError */
/* global CLASSES, findBreakingMisspelling, findMeantClass */
/* exported readTypes, spanIn */

const WHOLE_CALL = /^typeofArguments\s*\(/;
const ONE_STRING = /^(['"`])(?:\\[^]|(?!\1)[^\\])*\1;?$/;
/** Words and then `(`, as a signature starts. `new (` and `readonly (` start an expression instead. */
const NAMED_SIGNATURE = /^(?!(?:new|readonly)\s*\()[\p{ID_Continue}$][\p{ID_Continue}$.*\s]*\(/u;
/** A `(` that opens a list of parameters, and not a group such as `(string|number)[]`. */
const NAMELESS_SIGNATURE = /^\(\s*(?:\)|\.\.\.|[\p{ID_Continue}$]+\s*\??\s*:)/u;
const ESCAPE_OR_CHARACTER = /\\(?:u\{(\w+)\}|u\w{4}|x\w{2}|([\n\u2028\u2029])|.)|[^]/g;

const quoted = (text) => (/['\\\r\n]/.test(text) ? JSON.stringify(text) : `'${text}'`);
const sourceOf = ({ start, end }, text) => text.slice(start, end);
const spanIn = ({ offsets }, { start, end }) => ({ start: offsets[start], end: offsets[end] });

function readTypes(text) {
  const check = readAnyForm(text);
  // Each part is parsed alone, since the library reaches a later type only once the earlier arguments match.
  for (const part of check.parts) {
    const error = findTypeError(part.asTypes(part.value));
    if (!error) continue;
    const misspelling = findBreakingMisspelling(part);
    if (misspelling) throw new Mistake(`${error}\nHint: ${misspelling.hint}`, misspelling.span);
    throw new Mistake(String(error), error.code ? locateSyntaxError(error, part) : part);
  }
  return check;
}

function readAnyForm(text) {
  const code = withoutComments(text);
  if (WHOLE_CALL.test(code)) return readWholeCall(parseExpression(text), text);
  if (code.startsWith('[')) return readBareList(text);
  if (ONE_STRING.test(text.trim())) {
    const node = parseExpression(text);
    return signatureOrExpression(readPart(node, text), sourceOf(node, text));
  }
  const offsets = Array.from({ length: text.length + 1 }, (_, offset) => offset);
  return signatureOrExpression({ value: text, start: 0, end: text.length, offsets }, quoted(text));
}

function signatureCheck(part, source) {
  return { types: part.value, source, parts: [{ ...part, asTypes: (value) => value }] };
}

function listCheck(items, source) {
  // A type that is not the last is parsed with another after it, so that the library refuses a leading `...` there.
  const parts = items.map((item, index) => ({
    ...item,
    asTypes: (value) => (index === items.length - 1 ? [value] : [value, 'any']),
  }));
  return { types: items.map((item) => item.value), source, parts };
}

function signatureOrExpression(part, source) {
  const code = withoutComments(part.value);
  const isSignature = NAMED_SIGNATURE.test(code) || NAMELESS_SIGNATURE.test(code);
  return isSignature ? signatureCheck(part, source) : listCheck([part], `[${source}]`);
}

function readWholeCall(call, text) {
  const types = call.callee?.type === 'Identifier' ? call.arguments[1] : undefined;
  if (!types) throw new Mistake('Expected typeofArguments(arguments, types).', call);
  if (types.type === 'ArrayExpression') return readList(types, text);
  return signatureCheck(readPart(types, text), sourceOf(types, text));
}

function readBareList(text) {
  try {
    return readList(parseExpression(text), text);
  } catch (mistake) {
    if (!findTypeError([text])) mistake.message += `\nIf you meant a tuple, write [${quoted(text.trim())}].`;
    throw mistake;
  }
}

function readList(node, text) {
  if (node.type !== 'ArrayExpression') throw new Mistake('Expected one list of types.', node);
  const items = itemsOf(node).map((item) => readPart(item, text));
  return listCheck(items, sourceOf(node, text));
}

function readPart(node, text) {
  const value = readType(node);
  const offsets = typeof value === 'string' ? offsetsInString(node, text) : undefined;
  return { value, start: node.start, end: node.end, offsets };
}

function readType(node) {
  if (node.type === 'Literal') return node.value;
  if (node.type === 'TemplateLiteral') return stringOf(node);
  if (node.type === 'ArrayExpression') return itemsOf(node).map(readType);
  if (node.name === 'undefined') return undefined;
  if (CLASSES.has(node.name)) return CLASSES.get(node.name);
  if (node.name) throw new Mistake(adviceOnClass(node.name), node);
  throw new Mistake(
    'A type here is a string, a RegExp, a built-in class, null, undefined or an array.',
    node,
  );
}

function adviceOnClass(name) {
  const meant = findMeantClass(name);
  const advice = meant ? `Did you mean ${meant}?` : `Put a type expression in quotes, as in '${name}'.`;
  return `"${name}" is not one of the classes here. ${advice}`;
}

function offsetsInString({ start, end }, text) {
  const offsets = [];
  for (const match of text.slice(start + 1, end - 1).matchAll(ESCAPE_OR_CHARACTER)) {
    const [, codePoint, lineBreak] = match;
    if (lineBreak) continue;
    offsets.push(start + 1 + match.index);
    // A code point above U+FFFF takes two UTF-16 code units.
    if (parseInt(codePoint, 16) > 0xffff) offsets.push(start + 1 + match.index);
  }
  return [...offsets, end - 1];
}

function locateSyntaxError({ message }, part) {
  // The message starts by quoting the type, which could contain " at column", so the last match is the real position.
  const [, line = 1, column] = /^.* at (?:line (\d+), )?column (\d+): /s.exec(message);
  const linesBefore = part.value.split('\n').slice(0, line - 1);
  const start = linesBefore.reduce((offset, { length }) => offset + length + 1, column - 1);
  return spanIn(part, characterAt(part.value, start));
}
