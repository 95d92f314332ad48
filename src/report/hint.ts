import { classOf } from '../value/class-of.js';
import { KEYWORDS } from '../match/keywords.js';

/** A likely cause of a failure. Only a type that `isText` can be misspelt. */
export const findHint = (value: unknown, wanted: string[] = [], isText?: unknown): string | undefined => {
  const [, className, names] = classOf(value);
  const words = [...KEYWORDS, 'string', 'number', 'function', 'boolean', ...names];
  const withOneLetterLess = (word: string): string[] =>
    [...word, ''].map((_, index) => word.slice(0, index) + word.slice(index + 1));

  for (const name of wanted) {
    if (name === names[0]) return `Two different classes are named ${className}.`;
    if (name !== 'object' && names.includes(name)) return `Did you mean "instanceof ${name}"?`;
    if (Number.isNaN(value) && KEYWORDS.includes(name)) return `NaN is not ${name}.`;
    // A typo is one letter after the first added, missing, changed or moved.
    for (const word of words) {
      if (
        isText &&
        word[0] === name[0] &&
        !words.includes(name) &&
        withOneLetterLess(name).some((rest) => withOneLetterLess(word).includes(rest))
      ) {
        return `Did you mean "${word}"?`;
      }
    }
  }
};
