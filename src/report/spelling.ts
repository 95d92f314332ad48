import { KEYWORDS } from '../match/keywords.js';

const COMMON_WORDS = [...KEYWORDS, 'string', 'number', 'function', 'boolean'];

/** What other languages and libraries call our types. */
const SYNONYMS = new Map([
  ['bool', 'boolean'],
  ['int', 'integer'],
  ['uint', 'natural'],
  ['float', 'number'],
  ['double', 'number'],
  ['num', 'number'],
  ['str', 'string'],
  ['func', 'function'],
  ['fn', 'function'],
  ['obj', 'object'],
  ['dict', 'object'],
  ['arr', 'array'],
  ['regex', 'regexp'],
  ['nil', 'null'],
]);

/** The word itself, and each way to leave one letter out of it. */
function shortenings(word: string): string[] {
  return [word, ...Array.from(word, (_, index) => word.slice(0, index) + word.slice(index + 1))];
}

/** A typo is one letter after the first added, missing, changed or moved. */
function isTypoOf(word: string, written: string): boolean {
  if (word[0] !== written[0]) return false;
  const variants = shortenings(word);
  return shortenings(written).some((variant) => variants.includes(variant));
}

/** The word that was probably meant: a common one, or one of `classNames`. All are in lower case. */
export function findMeantWord(written: string, classNames: string[]): string | undefined {
  if (COMMON_WORDS.includes(written) || classNames.includes(written)) return undefined;
  return [...COMMON_WORDS, ...classNames].find((word) => isTypoOf(word, written)) ?? SYNONYMS.get(written);
}
