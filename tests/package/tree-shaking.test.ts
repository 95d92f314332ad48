import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { bundled, DEFAULT_IMPORT, OF_TYPE_ALONE } from '../../bench/bundle.mjs';
import { ROOT } from '../support/project.js';

test.each([
  ['anyOf', 'at least one type'],
  ['shape', '"an object of types"'],
  ['instanceOf', '"a class"'],
  ['oneOf', 'enum object'],
  ['optional', '}?`'],
  ['rest', '`...${'],
  ['where', 'a predicate and a description'],
  ['typed', 'return value'],
  ['bindArguments', 'No slot'],
  ['define', 'levels deep'],
  ['signature', 'levels deep'],
])('%s is in a bundle only when it is imported', (name, trace) => {
  expect(bundled(`export { default, ${name} } from 'typeof-args';`)).toContain(trace);
  expect(bundled("export { default, arrayOf } from 'typeof-args';")).not.toContain(trace);
});

// A sentence from each part of the reporter.
const REPORTER_TRACES = ['Invalid argument [', 'Received ', 'Did you mean', 'must be'];

test.each(REPORTER_TRACES)('ofType alone brings no reporter: %j', (trace) => {
  expect(bundled(DEFAULT_IMPORT)).toContain(trace);
  expect(bundled(OF_TYPE_ALONE)).not.toContain(trace);
});

test('ofType alone holds no code from the files of the reporter', () => {
  const reporterFilesIn = (name) => {
    const { metafile } = buildSync({
      stdin: { contents: `export { ${name} } from './src/index.ts';`, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      metafile: true,
      write: false,
    });
    const [{ inputs }] = Object.values(metafile.outputs);
    return Object.keys(inputs).filter(
      (path) => path.includes('src/report/') && inputs[path].bytesInOutput > 0,
    );
  };
  expect(reporterFilesIn('default')).not.toEqual([]);
  expect(reporterFilesIn('ofType')).toEqual([]);
});

test.each(['', '/mini', '/insist', '/dta', '/sanitize', '/validate'])(
  'typeof-args%s brings no build step and no eval to a browser',
  (entry) => {
    for (const source of [
      `export { default } from 'typeof-args${entry}';`,
      `use(require('typeof-args${entry}'));`,
    ]) {
      expect(bundled(source)).not.toMatch(/oxc-parser|magic-string|removeInsist|node:|\beval\b|\bFunction\(/);
    }
  },
);

