import Module, { createRequire, type LoadFnOutput } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import { AS_VARIABLES, Tally } from '../nothing-checked.js';
import { createDeriver, type Deriver, type LoadedFile, readSettings } from './deriver.js';
import { deriveLoaded } from './module-hook.js';

interface Compiler {
  _compile(code: string, path: string, ...others: unknown[]): unknown;
}

/** Node 22.15 has this. It spares the thread that `register` starts. */
interface SyncHooks {
  registerHooks?(hooks: {
    load(url: string, context: object, next: (url: string, context: object) => LoadFnOutput): LoadFnOutput;
  }): void;
}

function hookCommonJs(deriver: Deriver): void {
  const prototype = Module.prototype as unknown as Compiler;
  const compile = prototype._compile;
  prototype._compile = function (this: Compiler, code, path, ...others) {
    return compile.call(this, deriver(code, path), path, ...others);
  };
}

/** Gives the port on which the thread of the hooks tells of its files, where there is such a thread. */
function hookModules(deriver: Deriver): MessagePort | undefined {
  const { registerHooks } = Module as SyncHooks;
  if (registerHooks) {
    registerHooks({ load: (url, context, next) => deriveLoaded(url, next(url, context), deriver) });
    return undefined;
  }
  const { port1, port2 } = new MessageChannel();
  const hooks = pathToFileURL(createRequire(import.meta.url).resolve('./register-thread.mjs'));
  Module.register(hooks, { data: port2, transferList: [port2] });
  return port1;
}

function* messagesOn(port: MessagePort | undefined): Generator<LoadedFile> {
  for (let next = port && receiveMessageOnPort(port); next; next = receiveMessageOnPort(port!))
    yield next.message;
}

/** From now on, each file outside `node_modules` gets its checks as it is loaded. */
export function register(): void {
  const settings = readSettings();
  const tally = new Tally();
  const add = ({ path, hasChecks }: LoadedFile): void => tally.add(path, hasChecks);
  const deriver = createDeriver(settings, add);
  hookCommonJs(deriver);
  const port = hookModules(deriver);
  // A worker or a program that failed may not have come to the files that are meant.
  process.on('exit', (code) => {
    for (const file of messagesOn(port)) add(file);
    const warning = code === 0 && isMainThread ? tally.warningFor(settings, AS_VARIABLES) : undefined;
    if (warning) process.stderr.write(`typeof-args: ${warning}\n`);
  });
}
