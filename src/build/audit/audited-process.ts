// Sets up the recorder and the journal inside a process that `typeof-args audit` has started.
import { isAbsolute, relative, sep } from 'node:path';
import type { DeriveSettings } from '../derive/settings.js';
import { RECORDER_KEY } from '../derive/output/support/recording.js';
import { isUnder } from '../modules/files.js';
import type { ResolvedDeriveOptions } from '../options/options.js';
import { type Integration, Journal } from './journal.js';
import { createRecorder } from './recorder.js';

/** The environment variable that holds the `AuditOptions`, as JSON. */
export const AUDIT_VARIABLE = 'TYPEOF_ARGS_AUDIT';

export type AuditedDeriveOptions = Pick<ResolvedDeriveOptions, 'functions' | 'entries' | 'strict'>;

export interface AuditOptions extends AuditedDeriveOptions {
  /** The folder that the audit was started in. */
  root: string;
  /** The package around `root`, whose files get the checks. */
  packageFolder: string;
  /** The temporary folder in which each thread writes its journal. It is unique to this audit. */
  journalFolder: string;
}

export interface Audit extends AuditOptions {
  journal: Journal;
}

/** The key of the `Audit`, which is stored on `process` so that all copies of this module share it. */
const AUDIT = Symbol.for('typeof-args.audit');

function readOptions(text: string): AuditOptions {
  try {
    const options = JSON.parse(text) as AuditOptions;
    if (isAbsolute(options.journalFolder)) return options;
  } catch {
    // Invalid JSON gets the same error as invalid options.
  }
  throw new TypeError(`${AUDIT_VARIABLE} is for "typeof-args audit" to set. Remove it from the environment.`);
}

/** The audit that this thread runs under, if any. From the first call on, its checks are recorded. */
export function joinAudit(integration: Integration): Audit | undefined {
  const text = process.env[AUDIT_VARIABLE];
  if (text && !(AUDIT in process)) {
    const options = readOptions(text);
    const journal = new Journal(options.journalFolder);
    Object.defineProperty(process, AUDIT, { value: { ...options, journal } satisfies Audit });
    Object.defineProperty(process, Symbol.for(RECORDER_KEY), { value: createRecorder(journal) });
  }
  const audit = Reflect.get(process, AUDIT) as Audit | undefined;
  audit?.journal.add({ event: 'start', program: process.argv[1] ?? '', integration });
  return audit;
}

/**
 * The settings that override an integration's own, so that every test runner gives the same report. The baseline is
 * turned off, since an audit must also check the parameters that it lists.
 */
export function auditSettings({ functions, entries, strict, root }: AuditOptions): Partial<DeriveSettings> {
  const overridden = { onError: undefined, baseline: undefined, inputs: undefined };
  return { ...overridden, functions, entries, root, isAudit: true, ...(strict !== undefined && { strict }) };
}

/** The package manager is not audited. Its files lie outside the package, or in `.yarn`. */
export const isAudited = (path: string, { packageFolder }: AuditOptions): boolean =>
  isUnder(path, packageFolder) && !relative(packageFolder, path).split(sep).includes('.yarn');
