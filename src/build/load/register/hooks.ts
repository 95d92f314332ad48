// Hooks into each of Node's loaders. The checks go in last, after tsx, Babel or nyc, which so see the source as it is.
import { readFileSync } from 'node:fs';
import Module, { createRequire, type LoadFnOutput, syncBuiltinESMExports } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isAtLeast } from '../../source/peers.js';
import type { AddChecks } from './add-checks.js';
import { addChecksToLoaded } from './module-hook.js';
import { hookRequiredModules } from './required-modules.js';

interface Compiler {
  _compile(code: string, path: string, ...others: unknown[]): unknown;
}

type Load = (
  url: string,
  context: object,
  next: (url: string, context: object) => LoadFnOutput,
) => LoadFnOutput;

/** What Node's declarations lack. */
const loader = Module as unknown as {
  prototype: Compiler;
  _extensions: Record<string, ((module: Compiler, path: string) => void) | undefined>;
  register(...args: unknown[]): unknown;
  registerHooks(...args: unknown[]): { deregister(): void };
};

/** In earlier versions, a synchronous hook leaves imported CommonJS with a `require` that lacks its `cache`. */
const WORKING_SINCE: Record<number, string> = { 22: '22.22.3', 24: '24.11.1', 25: '25.1.0' };

function hasWorkingSyncHooks(): boolean {
  const version = process.versions.node;
  const since = WORKING_SINCE[parseInt(version)] ?? '26';
  return 'registerHooks' in Module && isAtLeast(version, since);
}

function hookCommonJs(addChecks: AddChecks): void {
  const { prototype, _extensions: extensions } = loader;
  const compile = prototype._compile;
  prototype._compile = function (this: Compiler, code, path, ...others) {
    return compile.call(this, addChecks(code, path), path, ...others);
  };
  // Early releases of Node 20.19 take such a file past `_compile`.
  if (extensions['.mjs']?.name === 'loadESMFromCJS') {
    extensions['.mjs'] = (module, path) => module._compile(readFileSync(path, 'utf8'), path, 'module');
  }
}

/** The hook that is registered last sees the result of all others. So ours is registered again after each. */
function registerAfterOthers(load: Load): void {
  const { registerHooks } = loader;
  let ours = registerHooks({ load });
  loader.registerHooks = (...args) => {
    const theirs = registerHooks(...args);
    ours.deregister();
    ours = registerHooks({ load });
    return theirs;
  };
  syncBuiltinESMExports();
}

/** The same for asynchronous hooks, of which none can be taken out again. Ours then acts only in its last place. */
function registerInThreadAfterOthers(hooks: URL): void {
  const { register } = loader;
  register(hooks);
  loader.register = (...args) => {
    const result = register(...args);
    register(hooks);
    return result;
  };
  syncBuiltinESMExports();
}

export function hookLoaders(addChecks: AddChecks): void {
  hookCommonJs(addChecks);
  if (hasWorkingSyncHooks()) {
    registerAfterOthers((url, context, next) => addChecksToLoaded(url, next(url, context), addChecks));
  } else {
    registerInThreadAfterOthers(
      pathToFileURL(createRequire(import.meta.url).resolve('./register-thread.mjs')),
    );
    hookRequiredModules(addChecks);
  }
}
