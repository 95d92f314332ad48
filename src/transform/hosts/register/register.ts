import Module, { createRequire, type LoadFnOutput } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, MessageChannel, type MessagePort, receiveMessageOnPort } from 'node:worker_threads';
import type { DeriveSettings } from '../../derive/derive.js';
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

/** On `port`, the thread of the hooks tells of its files, where there is such a thread. */
function hookModules(deriver: Deriver, port: MessagePort | undefined): void {
  const { registerHooks } = Module as SyncHooks;
  if (registerHooks) {
    registerHooks({ load: (url, context, next) => deriveLoaded(url, next(url, context), deriver) });
  } else {
    const hooks = pathToFileURL(createRequire(import.meta.url).resolve('./register-thread.mjs'));
    Module.register(hooks, { data: port, transferList: port && [port] });
  }
}

/** One process of several, as under a test runner, may well load no file that has types. */
function isWholeRun(): boolean {
  const { NODE_OPTIONS = '', NODE_TEST_CONTEXT } = process.env;
  return isMainThread && !process.send && !NODE_TEST_CONTEXT && !NODE_OPTIONS.includes('typeof-args');
}

function warnIfNothingChecked(tally: Tally, port: MessagePort, settings: DeriveSettings): void {
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) {
    const { path, hasChecks } = next.message as LoadedFile;
    tally.add(path, hasChecks);
  }
  const warning = tally.warningFor(settings, AS_VARIABLES);
  if (warning) process.stderr.write(`typeof-args: ${warning}\n`);
}

/** From now on, each file outside `node_modules` gets its checks as it is loaded. */
export function register(): void {
  const settings = readSettings();
  const tally = new Tally();
  const deriver = createDeriver(settings, ({ path, hasChecks }) => tally.add(path, hasChecks));
  const channel = isWholeRun() ? new MessageChannel() : undefined;
  hookCommonJs(deriver);
  hookModules(deriver, channel?.port2);
  if (!channel) return;
  // A program that failed may not have come to the files that are meant.
  process.on('exit', (code) => {
    if (code === 0) warnIfNothingChecked(tally, channel.port1, settings);
  });
}
