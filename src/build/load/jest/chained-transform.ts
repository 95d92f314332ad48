// Hands one derived file to the next transformer, and corrects the source map and coverage of what that returns.
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { SourceMap } from '../../source/source-map.js';
import { asDataUrl, findMapComment, withMapComment } from '../../source/map-comment.js';
import { lineStartsOf } from '../../source/map-lines.js';
import { composeMaps, type InputMap } from '../../source/source-maps.js';
import { sourceOffsetOf, type Span } from '../../source/spans.js';
import { digestOf } from '../../rewrite/fingerprint.js';
import type { DerivedFile } from '../load-time-deriver.js';
import { findLinkedMap } from '../../rewrite/stored-map.js';
import { type ColumnFinder, type MappedCode, restoreColumns, restoreHints } from './istanbul.js';
import type { FileOptions, JestTransformer, TransformedFile } from './types.js';

/** Turns a map's sources from file URLs into paths, as Jest expects. Any other URL stays as it is. */
function withPaths(map: SourceMap, path: string): SourceMap {
  const sources = map.sources.map((source) => {
    const url = source && new URL(source, pathToFileURL(path));
    return url && url.protocol === 'file:' ? fileURLToPath(url) : source;
  });
  return { ...map, sources };
}

/** Only columns need mapping, since the checks move no line. */
function createColumnFinder(source: string, code: string, spans: Span[]): ColumnFinder {
  const [lineStarts, sourceLineStarts] = [code, source].map(lineStartsOf);
  return (line, column) => sourceOffsetOf(lineStarts[line - 1] + column, spans) - sourceLineStarts[line - 1];
}

export class ChainedTransform {
  /** What the next transformer is called with. */
  readonly args: [code: string, path: string, options: FileOptions];
  /** The map of the checks. `undefined` where it goes to the next transformer, in a comment. */
  readonly #map: SourceMap | undefined;

  constructor(
    readonly source: string,
    readonly path: string,
    readonly options: FileOptions,
    readonly derived: DerivedFile,
    readonly next: JestTransformer,
  ) {
    const { output } = derived;
    let code = output?.code ?? source;
    if (output && !findMapComment(source)) {
      this.#map = { ...withPaths(output.map, path), sourcesContent: [source] };
    } else if (output) {
      // The file already ends in a map's comment, which is updated in case the next transformer reads or keeps it.
      code = withMapComment(code, asDataUrl(output.map));
    }
    this.args = [code, path, options];
  }

  /** The key covers the code with its checks, and so changes with a type in any other file. */
  cacheKey(nextKey: string | undefined): string {
    const { configString, instrument } = this.options;
    return digestOf([this.args[0], this.path, configString, instrument, nextKey]);
  }

  /** The next transformer's result, with a map that leads to the source. */
  finish(result: TransformedFile): TransformedFile {
    if (!this.derived.output) return result;
    const given = typeof result.map === 'string' ? (JSON.parse(result.map) as InputMap) : result.map;
    const nextMap = (given ?? findLinkedMap(this.path, result.code)?.map) as SourceMap | undefined;
    const wholeMap = nextMap && this.#map ? composeMaps(nextMap, this.#map) : (nextMap ?? this.#map);
    if (!wholeMap) return result;
    const compiled = { code: result.code, map: wholeMap };
    const { code, map } = this.options.instrument ? this.#withRestoredCoverage(compiled) : compiled;
    return { code: withMapComment(code, asDataUrl(map)), map };
  }

  #withRestoredCoverage(compiled: MappedCode): MappedCode {
    if (!this.next.canInstrument) return restoreHints(compiled);
    if (!this.#map) return compiled;
    return restoreColumns(compiled, createColumnFinder(this.source, this.args[0], this.derived.spans!));
  }
}
