import { KEYWORDS } from '../match/keywords.js';
import { classChainOf, type ClassInfo } from '../value/class-info.js';

const COMMON_WORDS = new Set([
  ...KEYWORDS,
  'string',
  'number',
  'function',
  'boolean',
  'object',
  'array',
  'null',
]);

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

/** Whether the words start with the same letter, and differ by at most one added, missing, changed or moved letter. */
function isTypoOf(word: string, written: string): boolean {
  if (word[0] !== written[0]) return false;
  const variants = shortenings(word);
  return shortenings(written).some((variant) => variants.includes(variant));
}

/** The word that was probably meant: a common one, or the name of the value's class or of an ancestor. */
export function findMeantWord(written: string, info: ClassInfo): string | undefined {
  if (COMMON_WORDS.has(written)) return undefined;
  const words = [...COMMON_WORDS, ...classChainOf(info).map(({ lowerName }) => lowerName)];
  if (words.includes(written)) return undefined;
  return words.find((word) => isTypoOf(word, written)) ?? SYNONYMS.get(written);
}
