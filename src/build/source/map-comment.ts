import { asLastLine } from './last-line.js';

export interface MapComment {
  url: string;
  /** Where it starts. Nothing but blanks follows it. */
  start: number;
}

const NAME = ' sourceMappingURL=';

// No quote may follow, since the text could then be inside a string or template that ends the file.
const COMMENT = /^(?:\/\/[#@] [^=]+=(?<line>[^\r\n'"`]+)|\/\*[#@] [^=]+=(?<block>[^\r\n'"`*]+)\*\/)\s*$/;

/** The comment that ends a file and names its source map. */
export function findMapComment(code: string): MapComment | undefined {
  const start = code.lastIndexOf(NAME) - '//#'.length;
  const { line, block } = (start < 0 ? undefined : COMMENT.exec(code.slice(start))?.groups) ?? {};
  const url = line ?? block;
  return url === undefined ? undefined : { url: url.trim(), start };
}

/** The source, ending in a comment with this URL in the place of any that it had. */
export function withMapComment(code: string, url: string): string {
  const rest = code.slice(0, findMapComment(code)?.start);
  return rest + asLastLine(rest, `//# sourceMappingURL=${url}`);
}

export const asDataUrl = (map: object): string =>
  `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
