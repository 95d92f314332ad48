import { asLastLine } from './last-line.js';

export interface MapComment {
  url: string;
  /** Where it starts. Nothing but blanks follows it. */
  start: number;
}

/** The comment that ends a file and names its source map. */
export function findMapComment(code: string): MapComment | undefined {
  const start = Math.max(
    code.lastIndexOf('//# sourceMappingURL='),
    code.lastIndexOf('//@ sourceMappingURL='),
  );
  const url =
    start === -1 ? undefined : /^[^=]+=(?<url>[^\r\n'"`]+)\s*$/.exec(code.slice(start))?.groups?.url;
  // Inside a template that ends the file, the closing quote would follow.
  return url === undefined ? undefined : { url: url.trim(), start };
}

/** The source, ending in a comment with this URL in the place of any that it had. */
export function withMapComment(code: string, url: string): string {
  const rest = code.slice(0, findMapComment(code)?.start);
  return rest + asLastLine(rest, `//# sourceMappingURL=${url}`);
}

export const asDataUrl = (map: object): string =>
  `data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString('base64')}`;
