// The lines of a text, as the maps of magic-string count them.
import { Editor } from './editor.js';
import { lazily } from './lazily.js';

/** Its early versions know only `\n`. */
const lineBreaks = lazily(() => {
  const { mappings } = new Editor('a\rb').text.generateDecodedMap();
  return mappings.length > 1 ? /\r\n|[\n\r\u2028\u2029]/g : /\n/g;
});

export const linesOf = (text: string): string[] => text.split(lineBreaks());

export const lineStartsOf = (text: string): number[] => [
  0,
  ...[...text.matchAll(lineBreaks())].map(({ index, 0: lineBreak }) => index + lineBreak.length),
];
