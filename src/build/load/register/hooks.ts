// Hooks into each of Node's loaders. The checks go in last, after tsx, Babel or nyc, so those see the plain source. The
// types are read from the file on the disk, and each function is found again in the compiled code.
import { readFileSync } from 'node:fs';
import Module, { createRequire, type LoadFnOutput, syncBuiltinESMExports } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isAtLeast } from '../../source/peers.js';
import type { LoadTimeDeriver } from '../load-time-deriver.js';
import { addChecks, addChecksToLoaded } from './add-checks.js';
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

/**
 * For each major version of Node, the first release with usable synchronous hooks. In earlier ones, such a hook leaves
 * imported CommonJS with a `require` that lacks its `cache`.
 */
const WORKING_SINCE: Record<number, string> = { 22: '22.22.3', 24: '24.11.1', 25: '25.1.0' };

function hasWorkingSyncHooks(): boolean {
  const version = process.versions.node;
  const since = WORKING_SINCE[parseInt(version)] ?? '26';
  return 'registerHooks' in Module && isAtLeast(version, since);
}

function hookCommonJs(deriver: LoadTimeDeriver): void {
  const { prototype, _extensions: extensions } = loader;
  const compile = prototype._compile;
  prototype._compile = function (this: Compiler, code, path, ...others) {
    return compile.call(this, addChecks(code, path, deriver), path, ...others);
  };
  // Early releases of Node 20.19 load a required .mjs file without calling `_compile`.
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

/** The same for asynchronous hooks. Those cannot be removed, so ours stands in the chain several times. */
function registerInThreadAfterOthers(): void {
  const hooks = pathToFileURL(createRequire(import.meta.url).resolve('./register-thread.mjs'));
  const { register } = loader;
  register(hooks);
  loader.register = (...args) => {
    const result = register(...args);
    register(hooks);
    return result;
  };
  syncBuiltinESMExports();
}

export function hookLoaders(deriver: LoadTimeDeriver): void {
  hookCommonJs(deriver);
  if (hasWorkingSyncHooks()) {
    registerAfterOthers((url, context, next) => addChecksToLoaded(url, next(url, context), deriver));
  } else {
    registerInThreadAfterOthers();
  }
  // Since the release that brought `registerHooks`, hooks of both kinds see what a required ES module imports.
  if (!('registerHooks' in Module)) hookRequiredModules(deriver);
}
