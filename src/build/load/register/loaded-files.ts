// The main thread learns of every file that gets checks, also in a worker or in the thread of Node's hooks.
import { BroadcastChannel, isMainThread, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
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

const channel = new BroadcastChannel('typeof-args.register');
channel.unref();

export function addLoadedFile(file: LoadedFile): void {
  if (isMainThread) files.set(file.path, file);
  else channel.postMessage(file);
}

if (isMainThread) channel.onmessage = ({ data }) => addLoadedFile(data as LoadedFile);

/** For the main thread, by path. At the exit, no event brings the last messages, so they are fetched. */
export function loadedFiles(): Map<string, LoadedFile> {
  const port = channel as unknown as MessagePort;
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
    addLoadedFile(next.message as LoadedFile);
  }
  return files;
}
