// The imports of an ES module that was loaded by `require`, as mocha's tests are, pass no asynchronous hook. Node
// reads each such file with `openSync`, which therefore hands it a copy with checks. Only versions of Node
// without working synchronous hooks need this.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInstalled } from '../../modules/files.js';
import { withoutBom } from '../../source/bom.js';
import { SOURCE_FILE } from '../../source/parse.js';
import type { AddChecks } from './add-checks.js';

const { openSync, readFileSync, unlinkSync, writeSync } = fs;

/** The frames of `openSync`, `readFileSync` and the loader. */
const FRAMES = 3;

/** The program's own reads get the file as it is. */
function isCalledByLoader(boundary: typeof openSync): boolean {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    const isSet =
      Reflect.set(Error, 'stackTraceLimit', FRAMES) &&
      Reflect.set(Error, 'prepareStackTrace', (_: unknown, frames: unknown) => frames);
    Error.captureStackTrace(holder, boundary);
    return isSet && holder.stack!.some((frame) => frame.getFileName() === 'node:internal/modules/esm/load');
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  }
}

/** The descriptor of a file that has this text, and no name. */
function openText(text: string): number {
  const path = join(tmpdir(), `typeof-args-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  const bytes = Buffer.from(text);
  // A write at a position leaves the file to be read from its start.
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, done);
  }
  return descriptor;
}

export function hookRequiredModules(addChecks: AddChecks): void {
  function open(...args: Parameters<typeof openSync>): number {
    const [url] = args;
    const mayGetChecks = url instanceof URL && SOURCE_FILE.test(url.pathname) && !isInstalled(url.pathname);
    if (!mayGetChecks || !isCalledByLoader(open)) return openSync(...args);
    const source = withoutBom(readFileSync(url, 'utf8'));
    const code = addChecks(source, fileURLToPath(url));
    return code === source ? openSync(...args) : openText(code);
  }
  fs.openSync = open;
}
