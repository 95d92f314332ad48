import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, relative } from 'node:path';
import { mayMention } from '../../calls/names.js';
import type { RewriteResult } from '../../rewrite-result.js';
import { rewrite, type Settings } from '../../rewrite.js';
import { asDataUrl, findMapComment, withMapComment } from '../../source/map-comment.js';
import { type InputMap, pathAsUrl } from '../../source/source-maps.js';
import { moveMap, readStoredMap, type StoredMap } from '../stored-map.js';
import type { Job } from './arguments.js';
import { assertReplaceable, writeAtomically } from './files.js';

const READ_AND_WRITE_BITS = 0o666;

const notUtf8 = (): Error => new Error('The file is not UTF-8. Convert it to UTF-8 and run again.');

function decode(bytes: Buffer, { libraryNames }: Settings): string {
  // UTF-16 and UTF-32 hide the library's name behind zero bytes.
  const isWide = bytes.subarray(0, 4).includes(0) || /^(fffe|feff)/.test(bytes.toString('hex', 0, 2));
  const code = bytes.toString('utf8');
  // A file in a legacy code page that has no checks passes through as bytes.
  if (isWide || (!isUtf8(bytes) && mayMention(code, libraryNames))) throw notUtf8();
  return code;
}

interface Output {
  content: string | Buffer;
  /** A map in a file of its own. */
  map?: { path: string; content: InputMap };
}

interface Paths {
  path: string;
  destination: string;
}

/** A map that came with the file is kept true, in the form that it had. `--source-map` adds one where none came. */
function withMap(code: string, map: InputMap, stored: StoredMap | undefined, paths: Paths, job: Job): Output {
  const { path, destination } = paths;
  const isInside = job.output === 'stdout' || (stored !== undefined && stored.path === undefined);
  const mapPath = (job.output === 'write' ? stored?.path : undefined) ?? `${destination}.map`;
  const folder = dirname(isInside ? destination : mapPath);
  const content =
    stored ?
      moveMap(map, stored.folder, folder)
    : { ...map, file: basename(destination), sources: [pathAsUrl(relative(folder, path))] };
  if (isInside) return { content: withMapComment(code, asDataUrl(content)) };

  const hasComment = findMapComment(code) !== undefined;
  const isInPlace = stored !== undefined && job.output === 'write';
  const needsComment = hasComment ? !isInPlace : job.sourceMap;
  const url = pathAsUrl(relative(dirname(destination), mapPath));
  return { content: needsComment ? withMapComment(code, url) : code, map: { path: mapPath, content } };
}

/** A file with no change is copied byte for byte, and the map beside it goes along. */
function copyOf(bytes: Buffer, { path, destination }: Paths): Output {
  let stored: StoredMap | undefined;
  try {
    stored = existsSync(`${path}.map`) ? readStoredMap(path, '') : undefined;
  } catch {
    // It is no map, and no more a part of the output than any other file.
  }
  if (!stored) return { content: bytes };
  const content = moveMap(stored.map, stored.folder, dirname(destination));
  return { content: bytes, map: { path: `${destination}.map`, content } };
}

function save({ content, map }: Output, { path, destination }: Paths): void {
  const like = statSync(path);
  if (map) writeAtomically(map.path, JSON.stringify(map.content), like, like.mode & READ_AND_WRITE_BITS);
  writeAtomically(destination, content, like);
}

export interface ProcessedFile {
  result: RewriteResult;
  /** Prints or writes the result, as the job asks. */
  finish(): void;
}

/** Transforms one file, and writes nothing yet. Throws for all that is known to stand in the way. */
export function processFile(paths: Paths, job: Job, settings: Settings): ProcessedFile {
  const bytes = readFileSync(paths.path);
  const source = decode(bytes, settings);
  let stored: StoredMap | undefined;
  const result = rewrite(source, paths.path, settings, () => {
    stored = job.output === 'check' ? undefined : readStoredMap(paths.path, source);
    return stored?.map;
  });
  const { code, map } = result;
  if (map && !isUtf8(bytes)) throw notUtf8();
  if (job.output === 'check' || (job.output === 'write' && !map)) return { result, finish() {} };

  let output: Output = { content: code };
  if (!map) output = copyOf(bytes, paths);
  else if (stored || job.sourceMap) output = withMap(code, map, stored, paths, job);

  if (job.output === 'write') {
    assertReplaceable(paths.destination, 'It');
    if (output.map) assertReplaceable(output.map.path, 'Its source map');
  }
  const finish = (): void =>
    job.output === 'stdout' ? void process.stdout.write(output.content) : save(output, paths);
  return { result, finish };
}
