// Finds misspelt names. The library says what was meant but not where, so it is asked about each word alone.
/* global findFailure, findTypeError, spanIn, CLASSES */
/* exported findBreakingMisspelling, findMisspellings, findMeantClass */

/** Strings and comments are matched only so that the words in them are not. */
const WORD = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/|([\p{ID_Continue}$]+)/gu;

/** The library compares the word with its keywords, and with the class of the value. */
function findMeantWord(word, value) {
  const hint = findTypeError([word]) ? undefined : findFailure([value], [word])?.hint;
  return /^Did you mean "(\w+)"\?$/.exec(hint)?.[1];
}

/** Yields each word of a part that looks misspelt. `mended` is the part's text as it was meant, if that is sound. */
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
      // A type may stand in brackets, unlike a key or a parameter's name.
      isType: /\binstanceof\s+$/.test(before) || isSound(`${before}(${word})${after}`),
      mended: isSound(before + meant + after) ? before + meant + after : undefined,
    };
  }
}

/** The misspelling that makes a part malformed, as in `numbr > 0`. */
const findBreakingMisspelling = (part) => [...findSuspects(part)].find(({ mended }) => mended);

/** Yields each misspelt name of a type in a sound check, with the `types` as they were meant. */
function* findMisspellings({ types, parts }, value) {
  for (const part of parts) {
    for (const { isType, mended = part.value, hint, span } of findSuspects(part, value)) {
      const list = parts.map((each) => (each === part ? mended : each.value));
      if (isType) yield { hint, span, types: Array.isArray(types) ? list : mended };
    }
  }
}

/** The name of the built-in class that this is a misspelling of. */
function findMeantClass(word) {
  const isMeant = ({ name, prototype }) =>
    findMeantWord(word, Object.create(prototype)) === name.toLowerCase();
  return [...CLASSES.values()].find(isMeant)?.name;
}
