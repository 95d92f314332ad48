import { isMainThread, parentPort } from 'node:worker_threads';
import { joinAudit } from '../../audit/audited-process.js';
import { LoadTimeDeriver } from '../load-time-deriver.js';
import { AS_VARIABLES, warningIfNothingChecked } from '../../rewrite/nothing-checked.js';
import { isMeasuringCoverage, restoreCoverageOnExit } from './coverage.js';
import { hookLoaders } from './hooks.js';
import { addMeasuredWorker, loadedFiles } from './loaded-files.js';
import { readVariables } from './variables.js';

/** A flag on `process`, so that only one installed copy of the package registers its hooks. */
const IS_REGISTERED = Symbol.for('typeof-args.register');

/** `--require` runs this in the thread of Node's hooks too, which loads none of the program. */
const isThreadOfHooks = (): boolean => !isMainThread && parentPort === null;

/**
 * False for a process that may be one of several, as under a test runner. Such a process may well load no file that has
 * types, so it must not warn that nothing was checked.
 */
function isWholeRun(): boolean {
  const { NODE_OPTIONS = '', NODE_TEST_CONTEXT } = process.env;
  return !process.send && !NODE_TEST_CONTEXT && !NODE_OPTIONS.includes('typeof-args');
}

/** From now on, each file outside `node_modules` gets its checks as it is loaded. */
export function register(): void {
  if (isThreadOfHooks() || IS_REGISTERED in process) return;
  Object.defineProperty(process, IS_REGISTERED, { value: true });
  const deriver = new LoadTimeDeriver(readVariables(), process.cwd(), joinAudit('register'));
  hookLoaders(deriver);
  if (!isMainThread) {
    if (process.env.NODE_V8_COVERAGE) addMeasuredWorker();
    return;
  }

  if (isMeasuringCoverage()) restoreCoverageOnExit();
  if (deriver.audit || !isWholeRun()) return;
  process.on('exit', (code) => {
    // A program that failed may not have come to the files that have types.
    if (code !== 0) return;
    const warning = warningIfNothingChecked([...loadedFiles().values()], deriver.settings, AS_VARIABLES);
    if (warning) process.stderr.write(`typeof-args: ${warning}\n`);
  });
}
