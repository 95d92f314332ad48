import { createRequire } from 'node:module';
import { main } from '../transform/integrations/command/main.js';

const { version } = createRequire(import.meta.url)('../package.json') as { version: string };

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});
void main(process.argv.slice(2), version).then((exitCode) => {
  process.exitCode = exitCode;
});
