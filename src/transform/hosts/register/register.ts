import Module, { createRequire, type LoadFnOutput } from 'node:module';
import { pathToFileURL } from 'node:url';
import { createDeriver, type Deriver } from './deriver.js';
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

function hookModules(deriver: Deriver): void {
  const { registerHooks } = Module as SyncHooks;
  if (registerHooks) {
    registerHooks({ load: (url, context, next) => deriveLoaded(url, next(url, context), deriver) });
  } else Module.register(pathToFileURL(createRequire(import.meta.url).resolve('./register-thread.mjs')));
}

/** From now on, each file outside `node_modules` gets its checks as it is loaded. */
export function register(): void {
  const deriver = createDeriver();
  hookCommonJs(deriver);
  hookModules(deriver);
}
