// Derives the checks of each file that Node loads.
import { createRequire } from 'node:module';
import { dirname, sep } from 'node:path';
import { derive } from '../../derive/derive.js';
import { isInstalled } from '../../modules/files.js';
import { Project } from '../../modules/project.js';
import { readDeriveOptions } from '../../options.js';
import { isInvalidSource, SOURCE_FILE } from '../../source/parse.js';

export type Deriver = (code: string, path: string) => string;

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);

/** Throws for a wrong setting. An empty one counts as none. */
export function createDeriver(): Deriver {
  const { TYPEOF_ARGS_FUNCTIONS, TYPEOF_ARGS_ON_ERROR, TYPEOF_ARGS_STRICT = '' } = process.env;
  const options = readDeriveOptions(
    {
      functions: TYPEOF_ARGS_FUNCTIONS || undefined,
      onError: TYPEOF_ARGS_ON_ERROR || undefined,
      strict: BOOLEANS.get(TYPEOF_ARGS_STRICT) ?? (TYPEOF_ARGS_STRICT || undefined),
    },
    { functions: 'TYPEOF_ARGS_FUNCTIONS', onError: 'TYPEOF_ARGS_ON_ERROR', strict: 'TYPEOF_ARGS_STRICT' },
  );
  const ownFolder = dirname(createRequire(import.meta.url).resolve('./index.cjs')) + sep;
  const project = new Project({ isRunPerFile: true });

  return (code, path) => {
    if (isInstalled(path) || path.startsWith(ownFolder) || !SOURCE_FILE.test(path)) return code;
    try {
      return derive(code, path, { ...options, project }).code;
    } catch (error) {
      // Node reports such a file better, or another hook compiles it.
      if (isInvalidSource(error)) return code;
      throw error;
    } finally {
      project.refresh();
    }
  };
}
