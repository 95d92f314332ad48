// The options of `register`, which are in the environment.
import type { DeriveSettings } from '../../derive/settings.js';
import { Project } from '../../modules/project.js';
import { parseEntry, readDeriveOptions } from '../../options/options.js';

const VARIABLES = {
  functions: 'TYPEOF_ARGS_FUNCTIONS',
  entries: 'TYPEOF_ARGS_ENTRIES',
  onError: 'TYPEOF_ARGS_ON_ERROR',
  strict: 'TYPEOF_ARGS_STRICT',
  baseline: 'TYPEOF_ARGS_BASELINE',
};

const BOOLEANS = new Map<string | undefined, boolean>([
  ['true', true],
  ['false', false],
]);

/** An empty one counts as none. */
const read = (option: keyof typeof VARIABLES): string | undefined =>
  process.env[VARIABLES[option]] || undefined;

/** Throws for a wrong setting. */
export function readSettings(): DeriveSettings {
  const options = readDeriveOptions(
    {
      functions: read('functions'),
      entries: read('entries')
        ?.split(',')
        .map((entry) => parseEntry(entry, VARIABLES.entries)),
      onError: read('onError'),
      strict: BOOLEANS.get(read('strict')) ?? read('strict'),
      baseline: read('baseline'),
    },
    VARIABLES,
  );
  // The program may change its working directory.
  return { ...options, root: process.cwd(), project: new Project({ isRunPerFile: true }) };
}
