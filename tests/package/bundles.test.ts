import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../support/project.js';

const bundled = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles[0].text;

test.each([
  ['the default import', "export { default } from 'typeof-args';", 7500],
  ['the whole main entry', "export { default } from 'typeof-args'; export * from 'typeof-args';", 10_500],
])('%s is within its size budget', (_, source, budget) => {
  expect(gzipSync(bundled(source), { level: 9 }).length).toBeLessThanOrEqual(budget);
});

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
])('%s is in a bundle only when it is imported', (name, trace) => {
  expect(bundled(`export { default, ${name} } from 'typeof-args';`)).toContain(trace);
  expect(bundled("export { default, arrayOf } from 'typeof-args';")).not.toContain(trace);
});

test.each(['', '/insist', '/dta', '/sanitize', '/validate'])(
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

test('the build step ships once for each module format', () => {
  const files = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('js'));
  const holders = files.filter((name) =>
    readFileSync(join(ROOT, 'dist', name), 'utf8').includes('class Editor'),
  );
  expect(holders).toEqual(['build-step.cjs', 'build-step.mjs']);
});
