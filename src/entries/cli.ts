import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isProjectError } from '../build/modules/project-error.js';
import { isMissingPeer } from '../build/source/peers.js';
import { HELP, readArguments } from '../build/cli/arguments.js';
import { AUDIT_HELP, readAuditArguments } from '../build/audit/arguments.js';
import { runAudit } from '../build/audit/command.js';
import { DONE, FAILED, printMessage } from '../build/cli/report.js';
import { runJob } from '../build/cli/run.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

const isOneFile = (paths: string[]): boolean =>
  paths.length === 1 && !statSync(paths[0], { throwIfNoEntry: false })?.isDirectory();

/** Runs the command, and returns its exit code. */
async function main(args: string[]): Promise<number> {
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

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
void main(process.argv.slice(2)).then((exitCode) => {
  process.exitCode = exitCode;
});
