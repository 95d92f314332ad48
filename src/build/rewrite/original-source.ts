import type { Project } from '../modules/project.js';
import { withoutBom } from '../source/bom.js';
import { parses } from '../source/parse.js';

/** Whether no other tool has changed a file on its way from the disk. `path` is canonical. */
export function isOriginalSource(code: string, path: string, project: Project): boolean {
  const originalSource = project.textOf(path);
  return originalSource !== undefined && withoutBom(originalSource) === withoutBom(code);
}

/** The source of a file that another tool has compiled to JavaScript, and so may have lost its types. */
export function findOriginalSource(code: string, path: string, project: Project): string | undefined {
  const originalSource = project.textOf(path);
  if (originalSource === undefined || isOriginalSource(code, path, project)) return undefined;
  return parses(code, 'compiled.jsx') && parses(originalSource, path) ? originalSource : undefined;
}
