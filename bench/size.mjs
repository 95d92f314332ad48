// npm run bench:size
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { table } from './format.mjs';

/** Each peer checks one string, which lets the bundler drop as much of it as it can. */
const PROGRAMS = {
  'ours: ofType alone': "export { ofType } from 'typeof-args';",
  'ours: the default import': "export { default } from 'typeof-args';",
  'ours: the whole main entry': "export { default } from 'typeof-args'; export * from 'typeof-args';",
  aproba: "import validate from 'aproba'; validate('S', [value]);",
  'type-check': "import { typeCheck } from 'type-check'; typeCheck('String', value);",
  ow: "import ow from 'ow'; ow(value, ow.string);",
  valibot: "import * as v from 'valibot'; v.parse(v.string(), value);",
  zod: "import * as z from 'zod'; z.string().parse(value);",
  'zod/mini': "import * as z from 'zod/mini'; z.string().parse(value);",
  arktype: "import { type } from 'arktype'; type('string').assert(value);",
};

function bytesOf(contents) {
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: join(import.meta.dirname, '..') },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
  }).outputFiles;
  return gzipSync(bundle.text, { level: 9 }).length;
}

const rows = Object.entries(PROGRAMS).map(([name, program]) => [name, bytesOf(program).toLocaleString('en')]);
console.log(table([['', 'bytes, minified and gzipped'], ...rows]));
