// Finds misspelt names. The library says what was meant but not where, so it is asked about each word alone.
/* global findFailure, findTypeError, spanIn, CLASSES */
/* exported findMisspellings, findMeantClass */

/** Strings and comments are matched only so that the words in them are not. */
const WORD = /"[^"]*"|'[^']*'|\/\/.*|\/\*[^]*?\*\/|([\p{ID_Continue}$]+)/gu;
const SPELLING_HINT = /^Did you mean "\w+"\?$/;

/** The library compares the word with its keywords, and with the class of the value. */
function spellingHint(word, value) {
  const hint = findTypeError([word]) ? undefined : findFailure([value], [word])?.hint;
  return SPELLING_HINT.test(hint) ? hint : undefined;
}

/** Yields `{ hint, span }` for each misspelt name of a type in a check. */
function* findMisspellings({ parts }, value) {
  for (const part of parts.filter(({ offsets }) => offsets)) {
    for (const { 1: word, index: start } of part.value.matchAll(WORD)) {
      const hint = word && spellingHint(word, value);
      if (!hint) continue;
      const end = start + word.length;
      // A type may stand in brackets, unlike a key or a parameter's name.
      const bracketed = `${part.value.slice(0, start)}(${word})${part.value.slice(end)}`;
      if (!findTypeError(part.asTypes(bracketed))) yield { hint, span: spanIn(part, { start, end }) };
    }
  }
}

/** The name of the built-in class that this is a misspelling of. */
function findMeantClass(word) {
  const isMeant = (name) =>
    spellingHint(word, Object.create(CLASSES.get(name).prototype)) ===
    `Did you mean "${name.toLowerCase()}"?`;
  return [...CLASSES.keys()].find(isMeant);
}
