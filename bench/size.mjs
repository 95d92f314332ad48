// npm run bench:size
import {
  addedByChecks,
  CLAMP_ALONE,
  DEFAULT_IMPORT,
  gzipped,
  OF_TYPE_ALONE,
  WHOLE_ENTRY,
  WHOLE_WORK_SET,
} from './bundle.mjs';
import { table } from './format.mjs';

/** Each peer checks one string, which lets the bundler drop as much of it as it can. */
const PROGRAMS = {
  'ours: ofType alone': OF_TYPE_ALONE,
  'ours: the default import': DEFAULT_IMPORT,
  'ours: the whole main entry': WHOLE_ENTRY,
  aproba: "import validate from 'aproba'; validate('S', [value]);",
  'type-check': "import { typeCheck } from 'type-check'; typeCheck('String', value);",
  ow: "import ow from 'ow'; ow(value, ow.string);",
  valibot: "import * as v from 'valibot'; v.parse(v.string(), value);",
  zod: "import * as z from 'zod'; z.string().parse(value);",
  'zod/mini': "import * as z from 'zod/mini'; z.string().parse(value);",
  arktype: "import { type } from 'arktype'; type('string').assert(value);",
};

const rows = Object.entries(PROGRAMS).map(([name, program]) => [name, gzipped(program).toLocaleString('en')]);
console.log(table([['', 'bytes, minified and gzipped'], ...rows]));

/** Measured in the same way, with `assertGuard` on each parameter. It is the last version whose transformer is JavaScript. */
const TYPIA = { name: 'typia 12.2.1, as a stated baseline', sizes: [528, 3157] };

const derived = [CLAMP_ALONE, WHOLE_WORK_SET].map(addedByChecks);
const added = [{ name: 'ours: derived', sizes: derived }, TYPIA].map(({ name, sizes }) => [
  name,
  ...sizes.map((size) => size.toLocaleString('en')),
]);
console.log(`\n${table([['bytes added to work-set.ts', 'clamp alone', 'all twenty functions'], ...added])}`);
