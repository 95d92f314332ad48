// Derives the checks of each file that Node loads.
import { createRequire } from 'node:module';
import { dirname, sep } from 'node:path';
import { derive, type DeriveSettings } from '../../derive/derive.js';
import { isInstalled } from '../../modules/files.js';
import { Project } from '../../modules/project.js';
import { parseEntry, readDeriveOptions } from '../../options.js';
import { isInvalidSource, SOURCE_FILE } from '../../source/parse.js';

export type Deriver = (code: string, path: string) => string;

export interface LoadedFile {
  path: string;
  hasChecks: boolean;
}

const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
]);

/** Throws for a wrong setting. An empty one counts as none. */
export function readSettings(): DeriveSettings {
  const {
    TYPEOF_ARGS_FUNCTIONS,
    TYPEOF_ARGS_ON_ERROR,
    TYPEOF_ARGS_STRICT = '',
    TYPEOF_ARGS_ENTRIES,
  } = process.env;
  const labels = {
    functions: 'TYPEOF_ARGS_FUNCTIONS',
    entries: 'TYPEOF_ARGS_ENTRIES',
    onError: 'TYPEOF_ARGS_ON_ERROR',
    strict: 'TYPEOF_ARGS_STRICT',
  };
  const options = readDeriveOptions(
    {
      functions: TYPEOF_ARGS_FUNCTIONS || undefined,
      entries:
        TYPEOF_ARGS_ENTRIES ?
          TYPEOF_ARGS_ENTRIES.split(',').map((entry) => parseEntry(entry, labels.entries))
        : undefined,
      onError: TYPEOF_ARGS_ON_ERROR || undefined,
      strict: BOOLEANS.get(TYPEOF_ARGS_STRICT) ?? (TYPEOF_ARGS_STRICT || undefined),
    },
    labels,
  );
  // The program may change its working directory.
  return { ...options, root: process.cwd(), project: new Project({ isRunPerFile: true }) };
}

/** `onFile` hears of each file of the project, and whether it got checks. */
export function createDeriver(settings: DeriveSettings, onFile: (file: LoadedFile) => void): Deriver {
  const ownFolder = dirname(createRequire(import.meta.url).resolve('./index.cjs')) + sep;
  return (code, path) => {
    if (isInstalled(path) || path.startsWith(ownFolder) || !SOURCE_FILE.test(path)) return code;
    try {
      const result = derive(code, path, settings);
      onFile({ path, hasChecks: result.hasChecks === true });
      return result.code;
    } catch (error) {
      // Node reports such a file better, or another hook compiles it.
      if (isInvalidSource(error)) return code;
      throw error;
    } finally {
      settings.project.refresh();
    }
  };
}
