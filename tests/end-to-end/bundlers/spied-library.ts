import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/project.js';

/** The files of a stand-in for typeof-args, which prints each check that reaches it and then calls the real library. */
export const SPIED_LIBRARY = {
  'node_modules/typeof-args/package.json': '{ "name": "typeof-args", "exports": "./index.mjs" }',
  'node_modules/typeof-args/index.d.mts': `export * from ${JSON.stringify(join(ROOT, 'dist/index.mjs'))};`,
  'node_modules/typeof-args/real.mjs': readFileSync(join(ROOT, 'dist/index.mjs'), 'utf8'),
  'node_modules/typeof-args/index.mjs': `import * as real from './real.mjs';
    export * from './real.mjs';
    export default (...args) => (console.log('typeofArguments'), real.default(...args));
    export const assertType = (...args) => (console.log('assertType'), real.assertType(...args));
    export function typed(types, fn, options, fastPath) {
      console.log(fastPath ? 'typed, with a fast path' : 'typed');
      return real.typed(types, fn, options, fastPath);
    }`,
};
