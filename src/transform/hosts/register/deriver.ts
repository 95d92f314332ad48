// Derives the checks of each file that Node loads.
import { createRequire } from 'node:module';
import { dirname, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isInstalled } from '../../calls/aliases.js';
import { Project } from '../../calls/project.js';
import { derive } from '../../derive/derive.js';
import { readDeriveOptions } from '../../options.js';
import { isInvalidSource, SOURCE_FILE } from '../../source/parse.js';

export type Deriver = (code: string, path: string, isModule: boolean) => string;

/** Throws for a wrong setting. An empty one counts as none. */
export function createDeriver(): Deriver {
  const { TYPEOF_ARGS_FUNCTIONS, TYPEOF_ARGS_ON_ERROR } = process.env;
  const options = readDeriveOptions(
    { functions: TYPEOF_ARGS_FUNCTIONS || undefined, onError: TYPEOF_ARGS_ON_ERROR || undefined },
    { functions: 'TYPEOF_ARGS_FUNCTIONS', onError: 'TYPEOF_ARGS_ON_ERROR' },
  );
  // By its path, since the file may lie in a package that does not have it.
  const { resolve } = createRequire(import.meta.url);
  const specifiers = { import: pathToFileURL(resolve('./index.mjs')).href, require: resolve('./index.cjs') };
  const ownFolder = dirname(specifiers.require) + sep;
  const project = new Project();

  return (code, path, isModule) => {
    if (isInstalled(path) || path.startsWith(ownFolder) || !SOURCE_FILE.test(path)) return code;
    try {
      return derive(code, path, { ...options, project, specifiers, isModule }).code;
    } catch (error) {
      // Node reports such a file better, or another hook compiles it.
      if (isInvalidSource(error)) return code;
      throw error;
    } finally {
      project.refresh();
    }
  };
}
