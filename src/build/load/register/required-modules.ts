// Before 22.15, Node calls no hook for the files that a required ES module imports. mocha loads its tests with
// `require`, so the code under test would get no checks. The one public function that such a file passes is
// `fs.openSync`: Node's loader keeps its own reference to `readFileSync`, but that looks `openSync` up on each
// call. So `openSync` is replaced, and gives the loader, and no other caller, a copy of the file with checks.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withoutBom } from '../../source/bom.js';
import type { LoadTimeDeriver } from '../load-time-deriver.js';
import { addChecks } from './add-checks.js';

const { openSync, readFileSync, unlinkSync, writeSync } = fs;

/** Enough frames to reach the loader, through `readFileSync`. */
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

export function hookRequiredModules(deriver: LoadTimeDeriver): void {
  function open(...args: Parameters<typeof openSync>): number {
    const [url] = args;
    const mayGetChecks = url instanceof URL && deriver.isWanted(fileURLToPath(url));
    if (!mayGetChecks || !isCalledByLoader(open)) return openSync(...args);
    const source = withoutBom(readFileSync(url, 'utf8'));
    const code = addChecks(source, fileURLToPath(url), deriver);
    return code === source ? openSync(...args) : openText(code);
  }
  fs.openSync = open;
}
