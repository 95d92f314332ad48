import { classOf } from '../match/class-of.js';
import { KEYWORDS } from '../match/keywords.js';

const withOneLetterLess = (word: string): string[] =>
  [...word, ''].map((_, index) => word.slice(0, index) + word.slice(index + 1));

/** A likely cause of a failure. Only a type that `isText` can be misspelt. */
export const findHint = (value: unknown, wanted: string[] = [], isText?: unknown): string | undefined => {
  const [, className, names] = classOf(value);
  const words = [
    ...KEYWORDS,
    'string',
    'number',
    'function',
    'boolean',
    'null',
    'undefined',
    'object',
    'array',
    names[0],
  ];
  for (const name of wanted) {
    if (name === names[0]) return `Two different classes are named ${className}.`;
    if (name !== 'object' && names.includes(name)) return `Did you mean "instanceof ${name}"?`;
    if (Number.isNaN(value) && KEYWORDS.includes(name)) return `NaN is not ${name}.`;
    // One letter added, missing, changed or moved. Very short words all look alike.
    const variants = withOneLetterLess(name);
    const meant = words.find((word) =>
      withOneLetterLess(word).some((rest) => rest[2] && variants.includes(rest)),
    );
    if (isText && meant && !words.includes(name)) return `Did you mean "${meant}"?`;
  }
};
