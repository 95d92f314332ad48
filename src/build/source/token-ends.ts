// A finer source map, for code that a compiler reads next and whose coverage is then measured.
import type MagicString from 'magic-string';
import { SourceMap as EncodedMap, type SourceMapOptions, type SourceMapSegment } from 'magic-string';
import type { SourceMap } from './source-map.js';
import { linesOf } from './map-lines.js';

/** magic-string starts a segment at each of these. */
const TOKEN = /\w+|./y;

/**
 * Adds a segment at the end of each token that ends a line or precedes added code, since a later compiler looks up
 * where each node ends. The rest of the added code is mapped to that token's start.
 */
function withTokenEnds(
  segments: SourceMapSegment[],
  line: string,
  sourceLines: string[],
): SourceMapSegment[] {
  const all: SourceMapSegment[] = [];
  segments.forEach((segment, index) => {
    all.push(segment);
    const [column, source = 0, sourceLine = 0, sourceColumn = 0] = segment;
    const [nextColumn = line.length + 1, , nextLine, nextSourceColumn = 0] = segments[index + 1] ?? [];
    // Most tokens have the next one right after them, here as in the source.
    if (nextLine === sourceLine && nextColumn - column === nextSourceColumn - sourceColumn) return;
    TOKEN.lastIndex = sourceColumn;
    const [token] = TOKEN.exec(sourceLines[sourceLine]) ?? [''];
    const end = column + token.length;
    if (token === '' || end >= nextColumn || !line.startsWith(token, column)) return;
    all.push([end, source, sourceLine, sourceColumn + token.length]);
    if (end + 1 < nextColumn) all.push([end + 1, source, sourceLine, sourceColumn]);
  });
  return all;
}

export function mapWithTokenEnds(text: MagicString, options: SourceMapOptions): SourceMap {
  const decoded = text.generateDecodedMap(options);
  const [lines, sourceLines] = [text.toString(), text.original].map(linesOf);
  decoded.mappings = decoded.mappings.map((segments, index) =>
    withTokenEnds(segments, lines[index] ?? '', sourceLines),
  );
  return new EncodedMap(decoded) as SourceMap;
}
