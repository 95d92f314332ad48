// The files of a project that declare what no import leads to: globals, and additions to other modules.
import type { CompilerConfig } from '../../modules/compiler-config.js';
import { cachedAcrossRuns, type VersionedResult, versionOfFile } from '../../modules/cross-run-cache.js';
import { canonicalPath, listSourceFiles } from '../../modules/files.js';
import type { Project } from '../../modules/project.js';
import { isTypeScriptFile } from '../../source/parse.js';

export interface AmbientFiles extends VersionedResult {
  /** The text of each file, by its path. */
  texts: Map<string, string>;
  /** False for a project that is too large to search. */
  isComplete: boolean;
}

/** A quick test of the text. It may take a module for a script, which is found out once the file is parsed. */
export function mayBeAmbient(path: string, text: string): boolean {
  if (isTypeScriptFile(path) && /\bdeclare\s+(global|module)\b/.test(text)) return true;
  const hasTypes = isTypeScriptFile(path) || /@(typedef|callback)\b/.test(text);
  return hasTypes && !/^(import|export)\b/m.test(text);
}

function search(config: CompilerConfig, project: Project, last: AmbientFiles | undefined): AmbientFiles {
  const { files, isComplete } = listSourceFiles(config.roots);
  const versions = new Map<string, string>();
  const texts = new Map<string, string>();
  for (const path of files.filter(config.includes)) {
    const version = versionOfFile(path);
    versions.set(path, version);
    const isKnown = last?.versions.get(path) === version;
    const text = isKnown ? last.texts.get(path) : project.textOf(canonicalPath(path));
    if (text !== undefined && mayBeAmbient(path, text)) texts.set(path, text);
  }
  return { texts, isComplete, versions };
}

export function ambientFilesOf(config: CompilerConfig, project: Project): AmbientFiles {
  return cachedAcrossRuns<AmbientFiles>(`ambient ${config.paths} ${config.roots}`, project, (last) =>
    search(config, project, last),
  );
}
