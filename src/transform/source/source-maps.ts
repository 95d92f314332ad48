import { SourceMap as MapReader, type SourceMapPayload } from 'node:module';
import { sep } from 'node:path';
import type MagicString from 'magic-string';
import type { SourceMapSegment } from 'magic-string';
import type { SourceMap } from '../options.js';
import { loadPeer } from './peers.js';
import type { Position } from './positions.js';

/** The map that came with a source. One with `sections` is made of other maps. */
export interface InputMap extends Partial<SourceMap> {
  sourceRoot?: string;
  sections?: { map: InputMap }[];
}

/** A map names its sources by URL. */
export const pathAsUrl = (path: string): string =>
  encodeURI(path.split(sep).join('/')).replace(/[#?]/g, encodeURIComponent);

/** Its lines and columns count from 0. */
interface Traced {
  source: string;
  line: number;
  column: number;
  name: string | undefined;
}

function createTracer(map: InputMap): (line: number, column: number) => Traced | undefined {
  const reader = new MapReader(map as SourceMapPayload);
  return (line, column) => {
    const entry = reader.findEntry(line, column);
    // The reader goes back to earlier lines, whose entries say nothing about this one.
    if (!('originalSource' in entry) || entry.generatedLine !== line || !entry.originalSource) {
      return undefined;
    }
    const { name } = entry as { name?: string };
    return { source: entry.originalSource, line: entry.originalLine, column: entry.originalColumn, name };
  };
}

/** Where positions were before the compiler that made the map, as far as it tells. */
export function tracePositions(positions: Position[], map: InputMap): (Position | undefined)[] {
  const trace = createTracer(map);
  return positions.map(({ line, column }) => {
    const traced = trace(line - 1, column - 1);
    return traced && { line: traced.line + 1, column: traced.column + 1 };
  });
}

const partsOf = (map: InputMap): InputMap[] =>
  map.sections?.flatMap((section) => partsOf(section.map)) ?? [map];

const indexOf = (items: string[]): Map<string, number> => new Map(items.map((item, index) => [item, index]));

/** The map from the edited text to the sources of `input`. */
function compose(text: MagicString, input: InputMap): SourceMap {
  const parts = partsOf(input);
  const sources = parts.flatMap((part) => part.sources ?? []);
  const names = parts.flatMap((part) => part.names ?? []);
  const [sourceIndex, nameIndex] = [indexOf(sources), indexOf(names)];
  const trace = createTracer(input);

  const traceSegment = ([column, , line, originalColumn]: SourceMapSegment): SourceMapSegment => {
    const traced = line === undefined ? undefined : trace(line, originalColumn!);
    const source = traced && sourceIndex.get(traced.source);
    if (!traced || source === undefined) return [column];
    const name = traced.name === undefined ? undefined : nameIndex.get(traced.name);
    if (name === undefined) return [column, source, traced.line, traced.column];
    return [column, source, traced.line, traced.column, name];
  };
  // Our segments are the finer, so that many in a row lead to one place.
  const withoutRepeats = (segments: SourceMapSegment[]): SourceMapSegment[] =>
    segments.filter(
      (segment, index) => String(segment.slice(1)) !== String(segments[index - 1]?.slice(1) ?? ''),
    );

  const decoded = text.generateDecodedMap({ hires: 'boundary' });
  decoded.mappings = decoded.mappings.map((segments) => withoutRepeats(segments.map(traceSegment)));
  const { mappings } = new (loadPeer('magic-string').SourceMap)(decoded);

  const composed = { ...input, version: 3, sources, names, mappings };
  if (input.sections) {
    delete composed.sections;
    composed.sourcesContent = parts.flatMap((part) =>
      (part.sources ?? []).map((_, index) => part.sourcesContent?.[index] as string),
    );
  }
  return composed;
}

/** The map of some edits, through `input` where the source was itself compiled. */
export function mapOf(text: MagicString, filename: string, input: InputMap | undefined): SourceMap {
  if (input) return compose(text, input);
  return text.generateMap({ source: filename, includeContent: true, hires: 'boundary' }) as SourceMap;
}
