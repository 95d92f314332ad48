// A worker writes its coverage as it stops. Node would stop a running worker only after our exit listener, too late to
// correct that coverage, so we stop it first.
import type { Worker } from 'node:worker_threads';
import { measuredWorkers } from './loaded-files.js';

const PAUSE_MS = 10;
const MAX_PAUSES = 1000;

const workers = new Set<Worker>();

export function trackWorkers(onExit: (threadId: number) => void): void {
  process.on('worker', (worker) => {
    workers.add(worker);
    const { threadId } = worker;
    worker.once('exit', () => {
      workers.delete(worker);
      onExit(threadId);
    });
  });
}

/** No event comes once the process is exiting, so this blocks while it waits. */
export function stopWorkers(hasWritten: (threadId: number) => boolean): void {
  for (const worker of workers) {
    if (!measuredWorkers().has(worker.threadId)) continue;
    void worker.terminate();
    for (let pauses = 0; pauses < MAX_PAUSES && !hasWritten(worker.threadId); pauses++) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
