// What becomes of a source file: its code and its map, printed or written.
import { readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { canonicalPath } from '../modules/files.js';
import type { RewriteResult } from '../options/results.js';
import { asDataUrl, findMapComment, withMapComment } from '../source/map-comment.js';
import { type InputMap, pathAsUrl } from '../source/source-maps.js';
import { moveMap } from '../rewrite/stored-map.js';
import type { Job } from './arguments.js';
import { assertReplaceable, notExecutable, permissionsLike, putFile } from './files.js';
import type { FoundFile } from './find-files.js';
import { journalOf } from './leftovers.js';
import type { OutDir } from './out-dir.js';
import type { Source } from './read-source.js';

interface Output {
  content: string | Buffer;
  /** A map in a file of its own. */
  map?: { path: string; content: string };
}

/** A map that came with the file is kept true, in the form that it had. `--source-map` adds one where none came. */
function withMap(code: string, map: InputMap, source: Source, destination: string, job: Job): Output {
  const stored = source.storedMap();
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

function outputOf({ code, map }: RewriteResult, source: Source, destination: string, job: Job): Output {
  if (!map && (!source.isMapPending || job.output === 'stdout')) return { content: source.bytes };
  const stored = source.storedMap();
  return stored || job.sourceMap ?
      withMap(code, map ?? stored!.map, source, destination, job)
    : { content: code };
}

/** Writes or prints a file. All that is known to stand in the way has been thrown before. */
export type Save = () => void;

export function toStdout(result: RewriteResult, source: Source, job: Job): Save {
  const { content } = outputOf(result, source, source.path, job);
  return () => process.stdout.write(content);
}

export function inPlace(result: RewriteResult, source: Source, job: Job): Save {
  const { content, map } = outputOf(result, source, source.path, job);
  const path = canonicalPath(source.path);
  const mapPath = map && canonicalPath(map.path);
  assertReplaceable(path, 'It');
  if (mapPath) assertReplaceable(mapPath, 'Its source map');

  return () => {
    const current = readFileSync(path);
    if (!current.equals(source.bytes)) {
      // Another run has done the same, and writes the map too.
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

export function toOutDir(
  result: RewriteResult,
  source: Source,
  file: FoundFile,
  outDir: OutDir,
  job: Job,
): Save {
  const { content, map } = outputOf(result, source, join(job.outDir, file.relativePath), job);
  const mapPath = map && outDir.claim({ path: `${file.path}.map`, relativePath: `${file.relativePath}.map` });
  return () => {
    const like = permissionsLike(source.path);
    if (map) putFile(mapPath!, map.content, notExecutable(like));
    putFile(outDir.placeOf(file.relativePath), content, like);
  };
}
