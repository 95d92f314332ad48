import type { Project } from '../modules/project.js';
import { withoutBom } from '../source/bom.js';
import { parses } from '../source/parse.js';

/** Whether no other tool has changed a file on its way from the disk. `path` is canonical. */
export function isAsWritten(code: string, path: string, project: Project): boolean {
  const written = project.textOf(path);
  return written !== undefined && withoutBom(written) === withoutBom(code);
}

/** The source of a file that another tool has compiled to JavaScript, and so may have lost its types. */
export function findWritten(code: string, path: string, project: Project): string | undefined {
  const written = project.textOf(path);
  if (written === undefined || isAsWritten(code, path, project)) return undefined;
  return parses(code, 'compiled.jsx') && parses(written, path) ? written : undefined;
}
