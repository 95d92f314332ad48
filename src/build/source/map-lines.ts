// The lines of a text, as the maps of magic-string count them.

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export const linesOf = (text: string): string[] => text.split(LINE_BREAK);

export const lineStartsOf = (text: string): number[] => [
  0,
  ...[...text.matchAll(LINE_BREAK)].map(({ index, 0: lineBreak }) => index + lineBreak.length),
];
