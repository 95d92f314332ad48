// No subpath exports this: where Node runs its hooks in a thread of their own, it is given the path.
import type { InitializeHook, LoadHook } from 'node:module';
import type { MessagePort } from 'node:worker_threads';
import { createDeriver, readSettings } from '../transform/hosts/register/deriver.js';
import { deriveLoaded } from '../transform/hosts/register/module-hook.js';

let port: MessagePort | undefined;

const deriver = createDeriver(readSettings(), (file) => port?.postMessage(file));

// With `--require`, Node 20 runs `register` in this thread too, which has no port to give.
export const initialize: InitializeHook<MessagePort | undefined> = (given) => {
  port ??= given;
};

export const load: LoadHook = async (url, context, next) =>
  deriveLoaded(url, await next(url, context), deriver);
