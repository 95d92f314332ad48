import { readAuditArguments } from '../build/audit/arguments.js';
import { readArguments } from '../build/cli/arguments.js';
import { DONE, FAILED, printMessage } from '../build/cli/messages.js';
import { isProjectError } from '../build/modules/project-error.js';
import { isMissingPeer } from '../build/source/peers.js';

/** Gives the exit code. To start sooner, it loads only the code that the job needs. */
async function main(args: string[]): Promise<number> {
  const isAudit = args[0] === 'audit';
  try {
    const job = isAudit ? readAuditArguments(args.slice(1)) : readArguments(args);
    if (typeof job === 'string') {
      process.stdout.write(job);
      return DONE;
    }
    if ('command' in job) {
      const { runAudit } = await import('../build/audit/command.js');
      return await runAudit(job);
    }
    const { runJob } = await import('../build/cli/run.js');
    return runJob(job);
  } catch (error) {
    printMessage(`typeof-args: ${(error as Error).message}`);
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
