// Leads from an offset in edited code back to its source.
import type MagicString from 'magic-string';
import { lineStartsOf } from './map-lines.js';
import { lastIndexUpTo } from './positions.js';

/** A part of the source that is in the edited code too. */
export interface Span {
  start: number;
  sourceStart: number;
  length: number;
}

/** In the order of the edited code. */
export function spansOf(text: MagicString, code: string): Span[] {
  const [lines, sourceLines] = [code, text.original].map(lineStartsOf);
  // A low-resolution map has a segment at the start of each line, and of each unchanged part of the source.
  const parts = text.generateDecodedMap().mappings.flatMap((segments, line) =>
    segments.map(([column, , sourceLine, sourceColumn]) => ({
      start: lines[line] + column,
      sourceStart: sourceLines[sourceLine!] + sourceColumn!,
    })),
  );
  const sourceStarts = parts.map(({ sourceStart }) => sourceStart).sort((first, second) => first - second);
  const ends = new Map(sourceStarts.map((start, index) => [start, sourceStarts[index + 1]]));

  const spans: Span[] = [];
  for (const { start, sourceStart } of parts) {
    const length = (ends.get(sourceStart) ?? text.original.length) - sourceStart;
    const last = spans.at(-1);
    const isContinued =
      last && last.start + last.length === start && last.sourceStart + last.length === sourceStart;
    if (isContinued) last.length += length;
    else spans.push({ start, sourceStart, length });
  }
  return spans;
}

/** An offset in added code leads to the place where that was added. */
export function sourceOffsetOf(offset: number, spans: Span[]): number {
  const span = spans[lastIndexUpTo(offset, spans.length, (index) => spans[index].start)];
  return span ? span.sourceStart + Math.min(offset - span.start, span.length) : 0;
}

/** The spans of two edits in a row, from the final code to the first source. `later` edited the output of `earlier`. */
export function composeSpans(later: Span[], earlier: Span[]): Span[] {
  const indexAt = (offset: number): number =>
    Math.max(
      0,
      lastIndexUpTo(offset, earlier.length, (index) => earlier[index].start),
    );
  return later.flatMap(({ start, sourceStart, length }) =>
    earlier.slice(indexAt(sourceStart), indexAt(sourceStart + length) + 1).flatMap((span) => {
      const from = Math.max(sourceStart, span.start);
      const to = Math.min(sourceStart + length, span.start + span.length);
      return from < to ?
          {
            start: start + from - sourceStart,
            sourceStart: span.sourceStart + from - span.start,
            length: to - from,
          }
        : [];
    }),
  );
}
