// The options of `register`, which are in the environment.
import { parseEntry, readDeriveOptions, type ResolvedDeriveOptions } from '../../options/options.js';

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

/** An empty variable counts as unset. */
const read = (option: keyof typeof VARIABLES): string | undefined =>
  process.env[VARIABLES[option]] || undefined;

/** Throws for a wrong setting. */
export function readVariables(): ResolvedDeriveOptions {
  const entries = read('entries')?.split(',');
  const options = {
    functions: read('functions'),
    entries: entries?.map((entry) => parseEntry(entry, VARIABLES.entries)),
    onError: read('onError'),
    strict: BOOLEANS.get(read('strict')) ?? read('strict'),
    baseline: read('baseline'),
  };
  return readDeriveOptions(options, VARIABLES);
}
