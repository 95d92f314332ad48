// npm run bench:size
import { addedByChecks, CLAMP_ALONE, defaultOf, ENTRY_SIZES, gzipped, WHOLE_WORK_SET } from './bundle.mjs';
import { table } from './format.mjs';
import { compileWithTypia, withTypiaGuards } from './typia.mjs';

/** Each other library checks one string, which lets the bundler drop as much of that library as it can. */
const PROGRAMS = {
  'typeof-arguments': defaultOf('typeof-arguments'),
  aproba: "import validate from 'aproba'; validate('S', [value]);",
  'type-check': "import { typeCheck } from 'type-check'; typeCheck('String', value);",
  ow: "import ow from 'ow'; ow(value, ow.string);",
  valibot: "import * as v from 'valibot'; v.parse(v.string(), value);",
  zod: "import * as z from 'zod'; z.string().parse(value);",
  'zod/mini': "import * as z from 'zod/mini'; z.string().parse(value);",
  arktype: "import { type } from 'arktype'; type('string').assert(value);",
};

const rows = [
  ...Object.entries(ENTRY_SIZES).map(([name, measure]) => [`ours: ${name}`, measure()]),
  ...Object.entries(PROGRAMS).map(([name, program]) => [name, gzipped(program)]),
].map(([name, size]) => [name, size.toLocaleString('en')]);
console.log(table([['', 'bytes, minified and gzipped'], ...rows]));

const addedBy = (addChecks) =>
  [CLAMP_ALONE, WHOLE_WORK_SET].map((names) => addedByChecks(names, addChecks).toLocaleString('en'));
const added = [
  ['ours: derived', ...addedBy()],
  ['typia', ...addedBy((source) => compileWithTypia(withTypiaGuards(source)))],
];
console.log(`\n${table([['bytes added to work-set.ts', 'clamp alone', 'all twenty functions'], ...added])}`);
