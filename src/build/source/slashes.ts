import { sep } from 'node:path';

/** A path of this system, with `/` between its parts. */
export const withSlashes = (path: string): string => path.replaceAll(sep, '/');
