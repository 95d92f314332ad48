// Each thread tells the main one of the files that it loads: the workers, and that of Node's hooks.
import { BroadcastChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { lazily } from '../../source/lazily.js';
import type { Span } from '../../source/spans.js';

/** How the code that runs differs from that which would have. */
export interface Edits {
  source: string;
  spans: Span[];
  /** That of the code that runs. */
  length: number;
}

export interface LoadedFile {
  path: string;
  hasChecks: boolean;
  /** Only where V8 measures coverage. */
  edits?: Edits;
}

const ownChannel = lazily(() => {
  const channel = new BroadcastChannel('typeof-args.register');
  channel.unref();
  return channel;
});

/** For any thread but the main one. */
export const sendToMainThread = (file: LoadedFile): void => ownChannel().postMessage(file);

export class LoadedFiles {
  readonly #files = new Map<string, LoadedFile>();
  readonly #channel = ownChannel();

  constructor() {
    this.#channel.onmessage = ({ data }) => this.add(data as LoadedFile);
  }

  readonly add = (file: LoadedFile): void => {
    this.#files.set(file.path, file);
  };

  /** By their paths. At the exit, no event brings the last ones. */
  all(): Map<string, LoadedFile> {
    const receive = (): ReturnType<typeof receiveMessageOnPort> =>
      receiveMessageOnPort(this.#channel as unknown as MessagePort);
    for (let next = receive(); next; next = receive()) this.add(next.message as LoadedFile);
    return this.#files;
  }
}
