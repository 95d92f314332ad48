// Measures bundle sizes, both for the figures in the docs and for the tests that limit them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { transform } from '../dist/transform.mjs';

export const OF_TYPE_ALONE = "export { ofType } from 'typeof-args';";
export const defaultOf = (specifier) => `export { default } from '${specifier}';`;
export const DEFAULT_IMPORT = defaultOf('typeof-args');
const WHOLE_ENTRY = `${DEFAULT_IMPORT} export * from 'typeof-args';`;

export const bundled = (contents, loader = 'js') =>
  buildSync({
    stdin: { contents, loader, resolveDir: join(import.meta.dirname, '..') },
    // The libraries that we compare with are installed here.
    nodePaths: [join(import.meta.dirname, 'node_modules')],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles[0].text;

export const gzipped = (source, loader) => gzipSync(bundled(source, loader), { level: 9 }).length;

const ofScript = (name) =>
  gzipSync(readFileSync(join(import.meta.dirname, '../dist', name)), { level: 9 }).length;

/** The size of each entry point. The UMD scripts are minified already, so they are only gzipped. */
export const ENTRY_SIZES = {
  'ofType alone': () => gzipped(OF_TYPE_ALONE),
  'the default import': () => gzipped(DEFAULT_IMPORT),
  'the whole main entry': () => gzipped(WHOLE_ENTRY),
  ...Object.fromEntries(
    ['/mini', '/insist', '/dta', '/sanitize', '/validate'].map((entry) => [
      entry,
      () => gzipped(defaultOf(`typeof-args${entry}`)),
    ]),
  ),
  ...Object.fromEntries(
    ['typeof-arguments.js', 'typeof-arguments.mini.js', 'insist.js', 'dta.js'].map((name) => [
      name,
      () => ofScript(name),
    ]),
  ),
};

const WORK_SET = readFileSync(join(import.meta.dirname, 'work-set.ts'), 'utf8');

export const CLAMP_ALONE = ['clamp'];
export const WHOLE_WORK_SET = Array.from(
  WORK_SET.matchAll(/^export (?:function|enum) (\w+)/gm),
  ([, name]) => name,
);

const derive = (source) => transform(source, { mode: 'derive', filename: 'work-set.ts', strict: true }).code;

/** The bytes that checks add to a bundle of these exports of work-set.ts. The bundler drops the other exports. */
export function addedByChecks(names, addChecks = derive) {
  const sizeOf = (source) => gzipped(`${source.replace(/^export /gm, '')}\nexport { ${names} };`, 'ts');
  return sizeOf(addChecks(WORK_SET)) - sizeOf(WORK_SET);
}
