import { statSync } from 'node:fs';
import { isProjectError } from '../../modules/project-error.js';
import { isMissingPeer } from '../../source/peers.js';
import { HELP, readArguments } from './arguments.js';
import { AUDIT_HELP, readAuditArguments } from './audit/arguments.js';
import { runAudit } from './audit/run.js';
import { DONE, FAILED, printMessage } from './report.js';
import { runJob } from './run.js';

const isOneFile = (paths: string[]): boolean =>
  paths.length === 1 && !statSync(paths[0], { throwIfNoEntry: false })?.isDirectory();

/** Runs the command, and returns its exit code. */
export async function main(args: string[], version: string): Promise<number> {
  const isAudit = args[0] === 'audit';
  try {
    if (isAudit) {
      const audit = readAuditArguments(args.slice(1));
      if (audit !== 'help') return await runAudit(audit);
      process.stdout.write(AUDIT_HELP);
      return DONE;
    }
    const job = readArguments(args);
    if (typeof job === 'string') {
      process.stdout.write(job === 'help' ? HELP : `${version}\n`);
      return DONE;
    }
    if (job.output === 'stdout' && !isOneFile(job.paths)) {
      throw new Error('Only one file can be printed. Add --write, --out-dir or --check.');
    }
    return runJob(job);
  } catch (error) {
    const { message } = error as Error;
    printMessage(`typeof-args: ${message}`);
    if (!isMissingPeer(error) && !isProjectError(error)) {
      printMessage(`See typeof-args ${isAudit ? 'audit ' : ''}--help.`);
    }
    return FAILED;
  }
}
