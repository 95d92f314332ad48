// Generated packages that call their own public functions in every form must do the same with checks as without.
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derivePackage } from '../../../support/derived-package.js';
import { derive, load, refusalOf } from '../../../support/derived.js';
import { FORMS, LAYOUTS, ownCallingPackage, WRONG_CALLS } from '../../../support/generators/own-calls.js';
import { createProject } from '../../../support/project.js';
import { expectPerRun, runsOr } from '../../../support/runs.js';

function bundle(project, main, minify) {
  const options = { entryPoints: [project.path(main)], bundle: true, platform: 'node', minify, write: false };
  return load(buildSync({ ...options, logLevel: 'silent' }).outputFiles[0].text);
}

/** Runs the package, and logs what each call does. The user's callback calls back into the package too. */
async function logOf(lib, onCallback = () => {}) {
  const log = [];
  await lib.run(log, (value) => {
    onCallback();
    return [lib.plain('valid'), value];
  });
  return log;
}

const lineOf = (code, text) => code.slice(0, code.indexOf(text)).split('\n').length;

test('a package calls itself as it does without checks, and still refuses its users', async () => {
  const numRuns = runsOr(200);
  const counts = Object.fromEntries([...Object.keys(FORMS), ...Object.keys(LAYOUTS)].map((key) => [key, 0]));
  const property = fc.asyncProperty(ownCallingPackage, async ({ files, main, layout, isMinified, forms }) => {
    const { project, load: require } = derivePackage(files);
    const lib = isMinified || main.endsWith('.mjs') ? bundle(project, main, isMinified) : require(main);
    const expected = await logOf(bundle(createProject(files, []), main, false));
    const inCallbacks = [];
    expect(await logOf(lib, () => inCallbacks.push(refusalOf(() => lib.arrow(true))))).toEqual(expected);

    expect(inCallbacks).not.toContain(undefined);
    const passed = Object.keys(WRONG_CALLS).filter((name) => !refusalOf(() => WRONG_CALLS[name](lib)));
    expect(passed).toEqual([]);

    for (const name of Object.keys(files).filter((each) => each.endsWith('js'))) {
      const code = project.read(name);
      const lastLine = files[name].split('\n').at(-1);
      expect(lineOf(code, `\n${lastLine}\n`) + 1).toBe(files[name].split('\n').length);
      expect(derive(code, project.path(name), { functions: 'public' }).code).toBe(code);
    }
    for (const key of [layout, ...forms]) counts[key]++;
  });
  await fc.assert(property, { numRuns });
  expectPerRun(counts, numRuns, Object.fromEntries(Object.keys(counts).map((key) => [key, 0.02])));
});
