// Finds misspelt names. The library says what was meant but not where, so it is asked about each word alone.
/* global findFailure, findTypeError, spanIn, CLASSES */
/* exported findBreakingMisspelling, findMisspellings, findMeantClass */

/** Captures a word. Strings and comments are matched too, so that the words inside them are skipped. */
const WORD = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/|([\p{ID_Continue}$]+)/gu;

/** The library's suggestion for `word`, which it compares with its keywords and with the class of `value`. */
function findMeantWord(word, value) {
  const hint = findTypeError([word]) ? undefined : findFailure([value], [word])?.hint;
  return /^Did you mean "(\w+)"\?$/.exec(hint)?.[1];
}

/** Yields each word of a part that looks misspelt. `mended` is the corrected text of the part, if that text parses. */
function* findSuspects(part, value) {
  if (typeof part.value !== 'string') return;
  const isSound = (text) => !findTypeError(part.asTypes(text));
  for (const { 1: word, index: start } of part.value.matchAll(WORD)) {
    const meant = word && findMeantWord(word, value);
    if (!meant) continue;
    const end = start + word.length;
    const [before, after] = [part.value.slice(0, start), part.value.slice(end)];
    yield {
      hint: `Did you mean "${meant}"?`,
      span: spanIn(part, { start, end }),
      // A type still parses in parentheses, but a key or a parameter's name does not.
      isType: /\binstanceof\s+$/.test(before) || isSound(`${before}(${word})${after}`),
      mended: isSound(before + meant + after) ? before + meant + after : undefined,
    };
  }
}

/** The misspelling that makes a part malformed, as in `numbr > 0`. */
const findBreakingMisspelling = (part) => [...findSuspects(part)].find(({ mended }) => mended);

/** Yields each misspelt type name in a check that parses, with the corrected `types`. */
function* findMisspellings({ types, parts }, value) {
  for (const part of parts) {
    for (const { isType, mended = part.value, hint, span } of findSuspects(part, value)) {
      const list = parts.map((each) => (each === part ? mended : each.value));
      if (isType) yield { hint, span, types: Array.isArray(types) ? list : mended };
    }
  }
}

/** The name of the built-in class that `word` is a misspelling of, if there is one. */
function findMeantClass(word) {
  const isMeant = ({ name, prototype }) =>
    findMeantWord(word, Object.create(prototype)) === name.toLowerCase();
  return [...CLASSES.values()].find(isMeant)?.name;
}
