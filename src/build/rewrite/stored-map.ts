// The source map that a compiler left with a file.
import { readFileSync } from 'node:fs';
import { dirname, posix, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isFile } from '../modules/files.js';
import { withoutBom } from '../source/bom.js';
import { findMapComment } from '../source/map-comment.js';
import { type InputMap, pathAsUrl } from '../source/source-maps.js';

export interface StoredMap {
  map: InputMap;
  /** The map's own file. `undefined` for an inline map. */
  path: string | undefined;
  /** What its sources are relative to. */
  folder: string;
}

const HAS_SCHEME = /^[a-z][\w+.-]*:/i;

/** `undefined` for a text that is no source map. */
export function parseMap(text: string): InputMap | undefined {
  try {
    const map = JSON.parse(withoutBom(text)) as InputMap;
    const isPlain = typeof map.mappings === 'string' && Array.isArray(map.sources);
    return isPlain || Array.isArray(map.sections) ? map : undefined;
  } catch {
    return undefined;
  }
}

function parseMapOrThrow(text: string, name: string): InputMap {
  const map = parseMap(text);
  if (!map) throw new Error(`${name} is not a source map. Build it again, or remove it.`);
  return map;
}

function readDataUrl(url: string): string {
  const comma = url.indexOf(',');
  const data = url.slice(comma + 1);
  return url.slice(0, comma).endsWith(';base64') ?
      Buffer.from(data, 'base64').toString()
    : decodeURIComponent(data);
}

/** Compilers differ on whether they encode the name of the map. */
function pathsMeantBy(url: string, path: string): string[] {
  const asWritten = resolve(dirname(path), url);
  try {
    return [fileURLToPath(new URL(url, pathToFileURL(path))), asWritten];
  } catch {
    return [asWritten];
  }
}

/** The path of a file's map: the one in its `sourceMappingURL` comment, or else `<path>.map`. It may not exist. */
export function mapPathOf(path: string, code: string): string {
  const url = findMapComment(code)?.url;
  const paths = url === undefined ? [`${path}.map`] : pathsMeantBy(url, path);
  return paths.find(isFile) ?? paths[0];
}

/** Throws if the map is broken. */
export function readStoredMap(path: string, code: string): StoredMap | undefined {
  const url = findMapComment(code)?.url;
  if (url?.startsWith('data:')) {
    const map = parseMapOrThrow(readDataUrl(url), 'Its last comment');
    return { map, path: undefined, folder: dirname(path) };
  }
  const mapPath = mapPathOf(path, code);
  if (!isFile(mapPath)) return undefined;
  const map = parseMapOrThrow(readFileSync(mapPath, 'utf8'), mapPath);
  return { map, path: mapPath, folder: dirname(mapPath) };
}

/** The same map, for a place in another folder. */
export function moveMap(map: InputMap, from: string, to: string): InputMap {
  const relativePath = pathAsUrl(relative(to, from));
  const moved = (url: string): string =>
    relativePath === '' || url.startsWith('/') || HAS_SCHEME.test(url) ? url : posix.join(relativePath, url);
  if (map.sections) {
    return {
      ...map,
      sections: map.sections.map((section) => ({ ...section, map: moveMap(section.map, from, to) })),
    };
  }
  if (map.sourceRoot) return { ...map, sourceRoot: moved(map.sourceRoot) };
  return { ...map, sources: map.sources?.map((source) => source && moved(source)) };
}

/** The map that a comment names, with its sources relative to the file. Like Node, this ignores a broken map. */
export function findLinkedMap(path: string, code: string): Omit<StoredMap, 'folder'> | undefined {
  try {
    const stored = findMapComment(code) && readStoredMap(path, code);
    return stored && { map: moveMap(stored.map, stored.folder, dirname(path)), path: stored.path };
  } catch {
    return undefined;
  }
}
