// Collects the loaded files in the main thread. Workers and the thread of Node's hooks send theirs over a channel.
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

/** Announces a worker that will write coverage. One that has not started, or lacks `NODE_V8_COVERAGE`, writes none. */
export const addMeasuredWorker = (): void => channel.postMessage(threadId);

function receive(message: unknown): void {
  if (typeof message === 'number') workerIds.add(message);
  else addLoadedFile(message as LoadedFile);
}

if (isMainThread) channel.onmessage = ({ data }) => receive(data);

/** Drains the channel, since no message events fire while the process is exiting. */
function receiveRest(): void {
  const port = channel as unknown as MessagePort;
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) receive(next.message);
}

/** The loaded files, by path. Main thread only. */
export function loadedFiles(): Map<string, LoadedFile> {
  receiveRest();
  return files;
}

/** The thread ids of the workers that write coverage. Main thread only. */
export function measuredWorkers(): Set<number> {
  receiveRest();
  return workerIds;
}
