// Who called a checked function. It is read from the text of a stack trace, which a test runner maps to the source.
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isInstalled } from '../modules/files.js';
import type { Caller } from './journal.js';

const MAX_FRAMES = 30;

/** `at name (place:1:2)`, or `at place:1:2`. */
const FRAME = /^\s*at (?:async )?(?:.*? \((?=.*\)$))?(?<place>.+):(?<line>\d+):(?<column>\d+)\)?$/;

/** The stack trace from the caller of `boundary` on. `RealmError` is the `Error` of the checked code's realm. */
function stackAfter(boundary: () => void, RealmError: ErrorConstructor): string {
  const { stackTraceLimit } = RealmError;
  try {
    Reflect.set(RealmError, 'stackTraceLimit', MAX_FRAMES);
    const holder = new RealmError();
    RealmError.captureStackTrace(holder, boundary);
    return String(holder.stack);
  } catch {
    // The program has replaced `Error`, or the way in which it makes a stack trace.
    return '';
  } finally {
    Reflect.set(RealmError, 'stackTraceLimit', stackTraceLimit);
  }
}

/** `undefined` for a frame of Node or of the engine. */
function readFrame(text: string): Caller | undefined {
  const { place = '', line, column } = FRAME.exec(text)?.groups ?? {};
  const file = place.startsWith('file:///') ? fileURLToPath(place) : place;
  return isAbsolute(file) ? { file, line: Number(line), column: Number(column) } : undefined;
}

/** The nearest caller in the project, or else the nearest in any file. */
export function findCaller(boundary: () => void, RealmError: ErrorConstructor): Caller | null {
  const frames = stackAfter(boundary, RealmError)
    .split('\n')
    .filter((line) => /^\s*at /.test(line));
  // The first frame is the checked function itself.
  const callers = frames.slice(1).flatMap((frame) => readFrame(frame) ?? []);
  return callers.find(({ file }) => !isInstalled(file)) ?? callers.at(0) ?? null;
}
