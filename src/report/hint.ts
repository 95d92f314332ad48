import { classOf } from '../match/class-of.js';
import { KEYWORDS } from '../match/keywords.js';
import type { Details } from '../match/matcher.js';

const KNOWN_WORDS = [
  ...KEYWORDS,
  'string',
  'number',
  'boolean',
  'function',
  'object',
  'undefined',
  'null',
  'array',
];

const withOneLetterLess = (word: string): string[] =>
  [...word, ''].map((_, index) => word.slice(0, index) + word.slice(index + 1));

/** One letter added, missing, changed or moved. Very short words all look alike, and no long one is meant. */
const isTypo = (name: string, word: string): boolean =>
  name.length < word.length + 2 &&
  withOneLetterLess(name).some((variant) => variant[2] && withOneLetterLess(word).includes(variant));

/** A likely cause of a failure. */
export function findHint(value: unknown, { names = [], phrase }: Details): string | undefined {
  const actual = classOf(value);
  for (const name of names) {
    if (name === actual.names[0]) return `Two different classes are named ${actual.name}.`;
    if (name !== 'object' && actual.names.includes(name)) return `For a subclass, use "instanceof ${name}".`;
    if (Number.isNaN(value) && /^(finite|integer|natural)$/.test(name)) return `NaN is not ${name}.`;
    if (phrase && !KNOWN_WORDS.includes(name)) {
      const meant = [...KNOWN_WORDS, actual.names[0]].find((word) => isTypo(name, word));
      if (meant) return `Did you mean "${meant}"?`;
    }
  }
}
