import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import { FlattenMap, originalPositionFor, type SectionedSourceMapInput } from '@jridgewell/trace-mapping';
import type MagicString from 'magic-string';
import type { SourceMap } from './source-map.js';
import type { Position } from './positions.js';
import { withSlashes } from './slashes.js';
import { mapWithTokenEnds } from './token-ends.js';

/** The map that came with a source. One with `sections` is made of other maps. */
export interface InputMap extends Partial<SourceMap> {
  sourceRoot?: string;
  sections?: { map: InputMap }[];
}

/** A map names its sources by URL. */
export const pathAsUrl = (path: string): string =>
  encodeURI(withSlashes(path)).replace(/[#?]/g, encodeURIComponent);

const readerOf = (map: InputMap): ReturnType<typeof FlattenMap> => FlattenMap(map as SectionedSourceMapInput);

/** Tells where a position was before the compiler that made the map, as far as that says. */
export function createTracer(map: InputMap): (position: Position) => Position | undefined {
  const reader = readerOf(map);
  return ({ line, column }) => {
    const traced = originalPositionFor(reader, { line, column: column - 1 });
    return traced.line === null ? undefined : { line: traced.line, column: traced.column + 1 };
  };
}

/** The fields of an input map that are not copied to a composed map, since they would be wrong there. */
const OUTDATED = ['sections', 'sourceRoot', 'sourcesContent', 'ignoreList', 'x_google_ignoreList'];

/** Stands for a source that is `null`, whose segments remapping would drop. */
const NO_NAME = 'typeof-args:no-name';

/** The map from the code of `later` to the sources of `earlier`. Other fields of `earlier`, such as `file`, stay. */
export function composeMaps(later: InputMap, earlier: InputMap): SourceMap {
  const reader = readerOf(earlier);
  reader.resolvedSources = reader.resolvedSources.map((source) => source || NO_NAME);
  const { sources, sourcesContent, names, mappings, ignoreList } = remapping(
    [later, reader] as SourceMapInput[],
    () => null,
  );
  return {
    ...Object.fromEntries(Object.entries(earlier).filter(([field]) => !OUTDATED.includes(field))),
    version: 3,
    sources: sources.map((source) => (source === NO_NAME ? null : source)) as string[],
    ...(sourcesContent?.some((content) => content !== null) && {
      sourcesContent: sourcesContent as string[],
    }),
    ...(ignoreList?.length && { ignoreList }),
    names: [...names],
    mappings: mappings as string,
  };
}

/** The map of some edits, through `input` where the source was itself compiled. */
export function mapOf(
  text: MagicString,
  filename: string,
  input: InputMap | undefined,
  hasTokenEnds = false,
): SourceMap {
  const options = { source: filename, includeContent: true, hires: 'boundary' } as const;
  const map = hasTokenEnds ? mapWithTokenEnds(text, options) : (text.generateMap(options) as SourceMap);
  return input ? composeMaps(map, input) : map;
}

/** The map with its sources as absolute URLs, as Node caches it for the module at `url`. */
export function withAbsoluteSources(map: InputMap, url: string): InputMap {
  const sources = map.sources?.map((source) => {
    const path = `${map.sourceRoot ?? ''}${source}`;
    return (isAbsolute(path) ? pathToFileURL(path) : new URL(path, url)).href;
  });
  return { ...map, sources, sourceRoot: '' };
}
