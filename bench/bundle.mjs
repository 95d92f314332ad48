// How a size is measured, both for the figures in the docs and by the tests that hold them.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

export const OF_TYPE_ALONE = "export { ofType } from 'typeof-args';";
export const DEFAULT_IMPORT = "export { default } from 'typeof-args';";
export const WHOLE_ENTRY = `${DEFAULT_IMPORT} export * from 'typeof-args';`;

export const bundled = (contents) =>
  buildSync({
    stdin: { contents, resolveDir: join(import.meta.dirname, '..') },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles[0].text;

export const gzipped = (source) => gzipSync(bundled(source), { level: 9 }).length;
