// The main thread learns of every file that gets checks, also in a worker or in the thread of Node's hooks.
import {
  BroadcastChannel,
  isMainThread,
  type MessagePort,
  receiveMessageOnPort,
  threadId,
} from 'node:worker_threads';
import type { SeenFile } from '../../rewrite/nothing-checked.js';
import type { Span } from '../../source/spans.js';

/** How the code that runs differs from its source. */
export interface Edits {
  source: string;
  spans: Span[];
  /** The length of the code that runs. */
  length: number;
}

export interface LoadedFile extends SeenFile {
  /** Only where V8 measures coverage. */
  edits?: Edits;
}

const files = new Map<string, LoadedFile>();
const workerIds = new Set<number>();

const channel = new BroadcastChannel('typeof-args.register');
channel.unref();

export function addLoadedFile(file: LoadedFile): void {
  if (isMainThread) files.set(file.path, file);
  else channel.postMessage(file);
}

/** For a worker that will write coverage. One that has not started, or has another environment, writes none. */
export const addMeasuredWorker = (): void => channel.postMessage(threadId);

function receive(message: unknown): void {
  if (typeof message === 'number') workerIds.add(message);
  else addLoadedFile(message as LoadedFile);
}

if (isMainThread) channel.onmessage = ({ data }) => receive(data);

/** At the exit, no event brings the last messages. */
function receiveRest(): void {
  const port = channel as unknown as MessagePort;
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) receive(next.message);
}

/** For the main thread, by path. */
export function loadedFiles(): Map<string, LoadedFile> {
  receiveRest();
  return files;
}

/** For the main thread, by their thread ids. */
export function measuredWorkers(): Set<number> {
  receiveRest();
  return workerIds;
}
