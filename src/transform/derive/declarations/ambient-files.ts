// The files of a project that declare what no import leads to: globals, and additions to other modules.
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Project } from '../../calls/project.js';
import { canonicalPath, statOf } from '../../calls/relative-imports.js';
import { remember } from '../../source/maps.js';
import { isTypeScriptFile, SOURCE_FILE } from '../../source/parse.js';
import type { CompilerConfig } from './compiler-config.js';

export interface AmbientFiles {
  /** The text of each, by its path. */
  texts: Map<string, string>;
  /** False for a project that is too large to search. */
  isComplete: boolean;
}

const MAX_ENTRIES = 50_000;

/** `transform` and `register` start a run for each file, and a large project must not be searched in each. */
const SMALL_PROJECT = 200;
const LARGE_PROJECT_MS = 2000;

interface Search extends AmbientFiles {
  /** The size and the time of the last change of each source file. */
  versions: Map<string, string>;
  time: number;
}

const lastSearches = new WeakMap<Project, Map<string, Search>>();

/** A quick look at the text. A module that passes for a script here is told apart once it is parsed. */
function mayBeAmbient(path: string, text: string): boolean {
  if (isTypeScriptFile(path) && /\bdeclare\s+(global|module)\b/.test(text)) return true;
  const hasTypes = isTypeScriptFile(path) || /@(typedef|callback)\b/.test(text);
  return hasTypes && !/^(import|export)\b/m.test(text);
}

function entriesOf(folder: string): { path: string; isFolder: boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => name !== 'node_modules' && !name.startsWith('.'))
      .map((entry) => ({ path: join(folder, entry.name), isFolder: entry.isDirectory() }));
  } catch {
    // The compiler cannot read it either.
    return [];
  }
}

/** A root that ends in `*` stands for the files of a folder, without its folders. */
function listFiles(roots: string[]): { files: string[]; isComplete: boolean } {
  const entries = roots.flatMap((path) =>
    basename(path) === '*' ?
      entriesOf(dirname(path)).filter(({ isFolder }) => !isFolder)
    : { path, isFolder: statOf(path)?.isDirectory() ?? false },
  );
  for (let index = 0; index < entries.length && entries.length <= MAX_ENTRIES; index++) {
    const { path, isFolder } = entries[index];
    for (const entry of isFolder ? entriesOf(path) : []) entries.push(entry);
  }
  const files = entries.filter(({ path, isFolder }) => !isFolder && SOURCE_FILE.test(path));
  return { files: files.map(({ path }) => path).sort(), isComplete: entries.length <= MAX_ENTRIES };
}

function search(config: CompilerConfig, project: Project, last: Search | undefined): Search {
  const { files, isComplete } = listFiles(config.roots);
  const versions = new Map<string, string>();
  const texts = new Map<string, string>();
  for (const path of files.filter(config.includes)) {
    const stats = statOf(path);
    const version = `${stats?.size} ${stats?.mtimeMs}`;
    versions.set(path, version);
    const isKnown = last?.versions.get(path) === version;
    const text = isKnown ? last.texts.get(path) : project.textOf(canonicalPath(path));
    if (text !== undefined && mayBeAmbient(path, text)) texts.set(path, text);
  }
  return { texts, isComplete, versions, time: performance.now() };
}

export function ambientFilesOf(config: CompilerConfig, project: Project): AmbientFiles {
  const key = `ambient ${config.paths} ${config.roots}`;
  return project.once(key, () => {
    const searches = remember(lastSearches, project, () => new Map<string, Search>());
    const last = searches.get(key);
    if (last && last.versions.size > SMALL_PROJECT && performance.now() - last.time < LARGE_PROJECT_MS) {
      return last;
    }
    const next = search(config, project, last);
    searches.set(key, next);
    return next;
  });
}
