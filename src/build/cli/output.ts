// What becomes of a source file: its code and its map, printed or written.
import { isUtf8 } from 'node:buffer';
import { readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { canonicalPath } from '../modules/files.js';
import type { RewriteResult } from '../options/results.js';
import { asDataUrl, findMapComment, withMapComment } from '../source/map-comment.js';
import { pathAsUrl } from '../source/source-maps.js';
import { moveMap, readStoredMap } from '../rewrite/stored-map.js';
import type { Job } from './arguments.js';
import { assertReplaceable, notExecutable, permissionsLike, putFile } from './files.js';
import { journalOf } from './leftovers.js';
import type { OutDir } from './out-dir.js';
import { notUtf8, type Source } from './read-source.js';

interface Output {
  content: string | Buffer;
  /** A map in a file of its own. */
  map?: { path: string; content: string };
}

export interface FinishedSource extends Source {
  result: RewriteResult;
  isChanged: boolean;
  /** Writes or prints the file. `finishSource` has already thrown for every obstacle that can be foreseen. */
  save?: () => void;
}

/** A file's existing source map is updated, and stays inline or separate. `--source-map` adds a missing one. */
function outputOf({ code, map: newMap }: RewriteResult, source: Source, job: Job): Output {
  if (!newMap && (!source.isMapPending || job.output === 'stdout')) return { content: source.bytes };
  const stored = source.storedMap();
  if (!stored && !job.sourceMap) return { content: code };
  // The new map goes to `<file>.map`, whatever the comment names. This throws if a file that is no map lies there.
  if (!stored && job.output === 'write') readStoredMap(source.path, '');

  const map = newMap ?? stored!.map;
  const destination = job.outDir ? join(job.outDir, source.relativePath) : source.path;
  const isInside = job.output === 'stdout' || (stored !== undefined && stored.path === undefined);
  const mapPath = (job.output === 'write' ? stored?.path : undefined) ?? `${destination}.map`;
  const folder = dirname(isInside ? destination : mapPath);
  const content =
    stored ?
      moveMap(map, stored.folder, folder)
    : { ...map, file: basename(destination), sources: [pathAsUrl(relative(folder, source.path))] };
  if (isInside) return { content: withMapComment(code, asDataUrl(content)) };

  const hasComment = findMapComment(code) !== undefined;
  const isInPlace = stored !== undefined && job.output === 'write';
  const needsComment = hasComment ? !isInPlace : job.sourceMap;
  const url = pathAsUrl(relative(dirname(destination), mapPath));
  return {
    content: needsComment ? withMapComment(code, url) : code,
    map: { path: mapPath, content: JSON.stringify(content) },
  };
}

function inPlace({ content, map }: Output, { realPath: path, bytes }: Source): () => void {
  const mapPath = map && canonicalPath(map.path);
  assertReplaceable(path, 'It');
  if (mapPath) assertReplaceable(mapPath, 'Its source map');

  return () => {
    const current = readFileSync(path);
    if (!current.equals(bytes)) {
      // A concurrent run has written the same output, and will write the map too.
      if (current.equals(Buffer.from(content))) return;
      throw new Error('It changed while the command ran, and was left as it is. Run the command again.');
    }
    const like = permissionsLike(path);
    if (!map) return putFile(path, content, like);
    const journal = journalOf(path, content.toString());
    putFile(journal, map.content, notExecutable(like));
    putFile(path, content, like);
    putFile(mapPath!, map.content, notExecutable(like));
    rmSync(journal, { force: true });
  };
}

function toOutDir({ content, map }: Output, source: Source, outDir: OutDir): () => void {
  const { path, relativePath, destination } = source;
  const mapPath = map && outDir.claim({ path: `${path}.map`, relativePath: `${relativePath}.map` });
  return () => {
    const like = permissionsLike(path);
    if (map) putFile(mapPath!, map.content, notExecutable(like));
    putFile(destination, content, like);
  };
}

/** Throws for a file that cannot be saved, and writes nothing yet. */
export function finishSource(
  source: Source,
  result: RewriteResult,
  job: Job,
  outDir?: OutDir,
): FinishedSource {
  if (result.map && !isUtf8(source.bytes)) throw notUtf8();
  const finished = { ...source, result, isChanged: result.map !== null || source.isMapPending };
  if (job.output === 'check' || (job.output === 'write' && !finished.isChanged)) return finished;
  const output = outputOf(result, source, job);
  if (job.output === 'stdout') return { ...finished, save: () => process.stdout.write(output.content) };
  return { ...finished, save: outDir ? toOutDir(output, source, outDir) : inPlace(output, source) };
}
