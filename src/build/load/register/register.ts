import { isMainThread, parentPort } from 'node:worker_threads';
import type { DeriveSettings } from '../../derive/settings.js';
import { joinAudit } from '../../audit/audited-process.js';
import { LoadTimeDeriver } from '../load-time-deriver.js';
import { AS_VARIABLES, CheckedFiles } from '../../rewrite/nothing-checked.js';
import { createAddChecks } from './add-checks.js';
import { isMeasuringCoverage, restoreCoverageOnExit } from './coverage.js';
import { hookLoaders } from './hooks.js';
import { LoadedFiles, sendToMainThread } from './loaded-files.js';
import { readSettings } from './variables.js';

/** On `process`, where every installed copy of the package sees it. */
const IS_REGISTERED = Symbol.for('typeof-args.register');

/** `--require` runs this in the thread of Node's hooks too, which loads none of the program. */
const isThreadOfHooks = (): boolean => !isMainThread && parentPort === null;

/** One process of several, as under a test runner, may well load no file that has types. */
function isWholeRun(): boolean {
  const { NODE_OPTIONS = '', NODE_TEST_CONTEXT } = process.env;
  return !process.send && !NODE_TEST_CONTEXT && !NODE_OPTIONS.includes('typeof-args');
}

function warnIfNothingChecked(files: LoadedFiles, settings: DeriveSettings): void {
  const checkedFiles = new CheckedFiles();
  for (const { path, hasChecks } of files.all().values()) checkedFiles.add(path, hasChecks);
  const warning = checkedFiles.warningFor(settings, AS_VARIABLES);
  if (warning) process.stderr.write(`typeof-args: ${warning}\n`);
}

/** From now on, each file outside `node_modules` gets its checks as it is loaded. */
export function register(): void {
  if (isThreadOfHooks() || IS_REGISTERED in process) return;
  Object.defineProperty(process, IS_REGISTERED, { value: true });
  const deriver = new LoadTimeDeriver(readSettings(), joinAudit('register'));
  const files = isMainThread ? new LoadedFiles() : undefined;
  hookLoaders(createAddChecks(deriver, files?.add ?? sendToMainThread));
  if (!files) return;

  if (isMeasuringCoverage()) restoreCoverageOnExit(() => files.all());
  if (deriver.audit || !isWholeRun()) return;
  // A program that failed may not have come to the files that are meant.
  process.on('exit', (code) => {
    if (code === 0) warnIfNothingChecked(files, deriver.settings);
  });
}
