import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DERIVE_FLAGS, readDeriveFlags } from '../cli/derive-flags.js';
import type { AuditedDeriveOptions } from './audited-process.js';

const HELP = `Usage: typeof-args audit [options] -- <command>

Runs a command, such as "npm test", with checks that record failures and do not
throw. Then it reports each parameter whose type a call has contradicted.

Options:
  --functions WHICH      all (the default) or exported: by their annotations
                         public: what users can call, by its declarations
  --entry FILE[=TYPES]   for public, an entry file instead of package.json's
  --strict, --no-strict  how to read types, whatever tsconfig.json says
  --baseline FILE        the known findings, which do not fail the audit
  --update-baseline      write this run's findings to that file
  --json FILE            write the findings as data too
  -h, --help             show this text

Exit codes: 0 no new finding, 1 findings or the command failed, 2 wrong usage
or no check ran.
`;

export interface AuditJob {
  command: string[];
  deriveOptions: AuditedDeriveOptions;
  baseline: string | undefined;
  updatesBaseline: boolean;
  json: string | undefined;
}

const OPTIONS = {
  ...DERIVE_FLAGS,
  'update-baseline': { type: 'boolean' },
  json: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

/** The command starts after `--`, or at its name, since some shells drop the dashes. */
function splitAtCommand(args: string[]): { own: string[]; command: string[] } {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const { kind, index = args.length } = tokens.find((token) => token.kind !== 'option') ?? {};
  return { own: args.slice(0, index), command: args.slice(kind === 'option-terminator' ? index + 1 : index) };
}

/** `args` are those after "audit". Gives the job, or the text that `--help` prints. Throws on wrong usage. */
export function readAuditArguments(args: string[]): AuditJob | string {
  const { own, command } = splitAtCommand(args);
  const { values } = parseArgs({ args: own, options: OPTIONS });
  if (values.help) return HELP;
  const { json, baseline, 'update-baseline': updatesBaseline = false } = values;
  if (!command[0]) throw new Error('Name the command to run, as in: typeof-args audit -- npm test');
  if (values['on-error'] !== undefined) throw new Error('--on-error is for derive. An audit always goes on.');
  if (updatesBaseline && baseline === undefined) throw new Error('--update-baseline needs --baseline FILE.');
  if (json === '') throw new Error('--json must name a file.');
  if (json && baseline && resolve(json) === resolve(baseline)) {
    throw new Error('--json and --baseline must name different files.');
  }
  const { functions, entries, strict } = readDeriveFlags({ functions: 'all', ...values });
  return { command, deriveOptions: { functions, entries, strict }, baseline, updatesBaseline, json };
}
