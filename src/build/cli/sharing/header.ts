// The first line of a shared file. It says where its importers are, so that a run over any of them can tell when none is left.
import { dirname, relative, resolve } from 'node:path';
import { withSlashes } from '../../source/slashes.js';

const HEADER = /^\ufeff?\/\/ Written by typeof-args derive, for the files under "(?<folder>[./]+)"\./;

/** `importersFolder` is `folder`, or one above it. */
export const headerFor = (folder: string, importersFolder: string): string =>
  `// Written by typeof-args derive, for the files under "${withSlashes(relative(folder, importersFolder)) || '.'}".`;

/** `undefined` for a file that the command did not write. */
export function importersFolderOf(path: string, source: string): string | undefined {
  const folder = HEADER.exec(source)?.groups!.folder;
  return folder && resolve(dirname(path), folder);
}
