// V8 counts coverage by offsets in the code that it ran. Not every tool reads a source map, and none reliably leaves
// out generated functions. So the offsets are mapped back to the source before any tool sees them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { takeCoverage } from 'node:v8';
import { type InputMap, withAbsoluteSources } from '../../source/source-maps.js';
import { sourceOffsetOf } from '../../source/spans.js';
import { findLinkedMap } from '../../rewrite/stored-map.js';
import { type Edits, loadedFiles } from './loaded-files.js';
import { stopWorkers, trackWorkers } from './running-workers.js';

/** Tells our map from that of a compiler which ran after us, and so has moved the offsets again. */
export const OWN_MAP_FIELD = 'x_typeof_args';

/** Read at load, since a test may mock the clock. */
const START_TIME = Math.floor(performance.timeOrigin);

interface FunctionCoverage {
  ranges: { startOffset: number; endOffset: number }[];
}

type CachedMaps = Record<string, { data: InputMap | null; lineLengths?: number[] }>;

/** A file that Node writes to `NODE_V8_COVERAGE`. */
interface Coverage {
  result: { url: string; functions: FunctionCoverage[] }[];
  'source-map-cache'?: CachedMaps;
  isRestored?: boolean;
}

/** With this flag, node:test reads the coverage of its own process. */
const readsOwnCoverage = (): boolean => process.execArgv.includes('--experimental-test-coverage');

export const isMeasuringCoverage = (): boolean => Boolean(process.env.NODE_V8_COVERAGE) || readsOwnCoverage();

/** The range of a generated function or block shrinks to nothing, and is left out. */
function restoreOffsets(functions: FunctionCoverage[], { source, spans, length }: Edits): FunctionCoverage[] {
  const restore = (offset: number): number =>
    offset < length ? sourceOffsetOf(offset, spans) : source.length + offset - length;
  return functions.flatMap((each) => {
    const ranges = each.ranges
      .map((range) => ({
        ...range,
        startOffset: restore(range.startOffset),
        endOffset: restore(range.endOffset),
      }))
      .filter(({ startOffset, endOffset }) => startOffset < endOffset);
    return ranges.length > 0 ? { ...each, ranges } : [];
  });
}

/** The source map that Node would have kept for a file without checks. */
function cachedMapOf(url: string, { source }: Edits): CachedMaps[string] {
  const map = findLinkedMap(fileURLToPath(url), source)?.map;
  if (!map) return { data: null };
  return {
    data: withAbsoluteSources(map, url),
    lineLengths: source.split(/[\n\u2028\u2029]/).map(({ length }) => length),
  };
}

/** Restores the offsets in place. Returns the source maps with which it has replaced ours. */
function restoreCoverage(coverage: Coverage): CachedMaps {
  const files = loadedFiles();
  const maps = coverage['source-map-cache'] ?? {};
  const editsOf = (url: string): Edits | undefined => {
    const isOurs = url.startsWith('file:') && (!maps[url] || OWN_MAP_FIELD in Object(maps[url].data));
    return isOurs ? files.get(fileURLToPath(url))?.edits : undefined;
  };
  for (const script of coverage.result) {
    const edits = editsOf(script.url);
    if (edits) script.functions = restoreOffsets(script.functions, edits);
  }
  const restored: CachedMaps = {};
  for (const url of Object.keys(maps).filter(editsOf)) {
    restored[url] = cachedMapOf(url, editsOf(url)!);
    if (restored[url].data) maps[url] = restored[url];
    else delete maps[url];
  }
  return restored;
}

/** Calls `listener` once the program's own listeners, whose code counts too, have run. */
function afterExitListeners(listener: () => void): void {
  const emit = process.emit as (...args: unknown[]) => boolean;
  process.emit = function (this: unknown, ...args: unknown[]) {
    try {
      return emit.apply(this, args);
    } finally {
      if (args[0] === 'exit') listener();
    }
  } as typeof process.emit;
}

/** A process that ends itself by a signal, as after a handler has cleaned up, writes its coverage with no `exit` event. */
function beforeOwnSignal(listener: () => void): void {
  const kill = process.kill;
  process.kill = (pid, signal = 'SIGTERM') => {
    const isOwn = pid === 0 || Math.abs(pid) === process.pid;
    if (isOwn && signal !== 0 && process.listenerCount(String(signal)) === 0) listener();
    return kill(pid, signal);
  };
}

/** The files that this process, or one of its threads, has written. An earlier process may have had its id. */
function ownFilesIn(folder: string, threadId?: number): string[] {
  const ownFile = new RegExp(`^coverage-${process.pid}-(?<time>\\d+)-${threadId ?? '\\d+'}\\.json$`);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => Number(ownFile.exec(name)?.groups!.time) >= START_TIME)
    .map((name) => join(folder, name));
}

const readCoverage = (path: string): Coverage => JSON.parse(readFileSync(path, 'utf8')) as Coverage;

function hasWritten(folder: string, threadId: number): boolean {
  try {
    return ownFilesIn(folder, threadId).map(readCoverage).length > 0;
  } catch {
    // The file is still being written.
    return false;
  }
}

function restoreFiles(paths: string[]): CachedMaps {
  const maps: CachedMaps = {};
  for (const path of paths) {
    const coverage = readCoverage(path);
    if (coverage.isRestored) continue;
    Object.assign(maps, restoreCoverage(coverage));
    writeFileSync(path, JSON.stringify({ ...coverage, isRestored: true }));
  }
  return maps;
}

function restoreProcess(folder: string): void {
  takeCoverage();
  const maps = restoreFiles(ownFilesIn(folder));
  // Node writes another file at exit, which has no counts for these scripts but has our maps. c8 uses the last map that
  // it reads for a script, so the restored maps go into a file whose name sorts after Node's.
  const last: Coverage = { result: [], 'source-map-cache': maps };
  writeFileSync(join(folder, `coverage-${process.pid}-maps.json`), JSON.stringify(last));
}

/** Call this in the main thread, which also restores the workers' coverage. */
export function restoreCoverageOnExit(): void {
  // The program may change its working directory, and node:test sets the variable only later.
  const startFolder = process.env.NODE_V8_COVERAGE && resolve(process.env.NODE_V8_COVERAGE);

  function tryRestoring(restore: (folder: string) => void): void {
    const folder = startFolder || process.env.NODE_V8_COVERAGE;
    try {
      if (folder && [...loadedFiles().values()].some(({ edits }) => edits)) restore(folder);
    } catch (error) {
      // An error must not change how the program ends.
      const { message } = error as Error;
      process.stderr.write(`typeof-args: The coverage of this process may be wrong. ${message}\n`);
    }
  }

  if (readsOwnCoverage() && !process.env.NODE_TEST_CONTEXT) {
    process.on('beforeExit', () => tryRestoring(restoreProcess));
    return;
  }
  // A worker's files are restored as soon as it exits, since the process may be killed later.
  trackWorkers((threadId) => tryRestoring((folder) => restoreFiles(ownFilesIn(folder, threadId))));
  afterExitListeners(() =>
    tryRestoring((folder) => {
      stopWorkers((threadId) => hasWritten(folder, threadId));
      restoreProcess(folder);
    }),
  );
  beforeOwnSignal(() => tryRestoring(restoreProcess));
}
