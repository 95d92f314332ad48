// The folder of `--out-dir`. Nothing outside it is ever written. It also gets a copy of the files that are not code, so
// that the output runs as the original does.
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { canonicalPath, foldersUp, isFile, isUnder, shownPath, statOf } from '../modules/files.js';
import { isRelative, specifiersIn } from '../modules/specifiers.js';
import { SOURCE_FILE } from '../source/parse.js';
import { COMPONENT_FILE } from '../rewrite/components.js';
import { moveMap, parseMap } from '../rewrite/stored-map.js';
import { assertWritable, type Content, permissionsLike, putFile } from './files.js';
import type { FilePlace, FoundFile } from './find-files.js';

/** The canonical path that a folder has, or will have once it is made. */
function canonicalFolder(folder: string): string {
  const existing = foldersUp(resolve(folder)).find(statOf)!;
  return join(canonicalPath(existing), relative(existing, resolve(folder)));
}

/** A source map's paths are adjusted to its new folder. Any other file is copied byte for byte. */
function contentOfCopy(path: string, destination: string): Content {
  const map = path.endsWith('.map') ? parseMap(readFileSync(path, 'utf8')) : undefined;
  return map ?
      JSON.stringify(moveMap(map, canonicalFolder(dirname(path)), dirname(destination)))
    : { copyOf: path };
}

export class OutDir {
  readonly #folder: string;
  readonly #inputs: Set<string>;
  /** The source of each output, by the output's path. */
  readonly #origins = new Map<string, string>();

  constructor(folder: string, inputs: FoundFile[]) {
    this.#folder = canonicalFolder(folder);
    this.#inputs = new Set(inputs.map(({ realPath }) => realPath));
  }

  get destinations(): string[] {
    return [...this.#origins.keys()];
  }

  /** Reserves the path of a file's output, and returns it. Throws if that path must not be written. */
  claim({ path, relativePath }: FilePlace): string {
    const destination = this.#placeInside(relativePath);
    if (this.#inputs.has(destination) || this.#origins.has(destination)) {
      throw new Error(
        `Its output would overwrite ${shownPath(destination)}. Choose another --out-dir, or use --write.`,
      );
    }
    assertWritable(destination, this.#describe(relativePath));
    this.#origins.set(destination, canonicalPath(path));
    return destination;
  }

  /** Skips a file whose output is written already, such as a source map that was updated with its code. */
  copy(file: FilePlace): void {
    if (statOf(file.path)?.isDirectory()) {
      mkdirSync(this.#placeInside(file.relativePath), { recursive: true });
      return;
    }
    if (this.#origins.get(this.placeOf(file.relativePath)) === canonicalPath(file.path)) return;
    const destination = this.claim(file);
    putFile(destination, contentOfCopy(file.path, destination), permissionsLike(file.path));
  }

  placeOf(relativePath: string): string {
    return join(canonicalFolder(join(this.#folder, dirname(relativePath))), basename(relativePath));
  }

  #describe(relativePath: string): string {
    return `Its output, ${shownPath(join(this.#folder, relativePath))},`;
  }

  #placeInside(relativePath: string): string {
    const destination = this.placeOf(relativePath);
    if (isUnder(destination, this.#folder)) return destination;
    throw new Error(
      `${this.#describe(relativePath)} is behind a link that leads out of the folder. Remove the link.`,
    );
  }
}

/** What is copied with a source that is named by itself: its map, and the data files that it imports. */
export function findAssets(code: string, source: FilePlace): FilePlace[] {
  const specifiers = [...specifiersIn(code)].filter(isRelative).map((each) => each.replace(/[?#].*/, ''));
  return [`${basename(source.path)}.map`, ...specifiers].flatMap((written) => {
    const pathOf = (from: string, name: string): string => join(dirname(from), name);
    // `require` adds the extension.
    const name = [written, `${written}.json`].find((each) => isFile(pathOf(source.path, each)));
    if (name === undefined || SOURCE_FILE.test(name) || COMPONENT_FILE.test(name)) return [];
    const relativePath = pathOf(source.relativePath, name);
    return relativePath.split(sep)[0] === '..' ? [] : { path: pathOf(source.path, name), relativePath };
  });
}
