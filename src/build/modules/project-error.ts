import { shownPath } from './files.js';

const INVALID_PROJECT = 'ERR_INVALID_PROJECT';

/** For a file that the whole run depends on, such as package.json. `cause` is one or more sentences. */
export const projectError = (path: string, cause: string): Error =>
  Object.assign(new Error(`${shownPath(path)}: ${cause}`), { code: INVALID_PROJECT });

export const isProjectError = (error: unknown): error is Error =>
  (error as NodeJS.ErrnoException | undefined)?.code === INVALID_PROJECT;
