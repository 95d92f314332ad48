// The programs that load the package and print the results of cases.cjs, keyed by file name.
import { readFileSync } from 'node:fs';

const ENTRIES = {
  check: '',
  mini: '/mini',
  insist: '/insist',
  dta: '/dta',
  sanitize: '/sanitize',
  validate: '/validate',
};
const entries = (line) =>
  Object.entries(ENTRIES)
    .map(([name, path]) => line(name, `typeof-args${path}`))
    .join('\n');
const LIBRARIES = `{ ${Object.keys(ENTRIES)} }`;

const REQUIRED = `${entries((name, path) => `const ${name} = require('${path}');`)}
const lines = require('./cases.cjs')(${LIBRARIES}, require('node:vm').runInNewContext('globalThis'));`;

export const PROGRAMS = {
  'cases.cjs': readFileSync(new URL('cases.cjs', import.meta.url), 'utf8'),
  'require.cjs': `${REQUIRED}\nconsole.log(JSON.stringify(lines));`,
  'import.mjs': `import { runInNewContext } from 'node:vm';
import * as api from 'typeof-args';
import runCases from './cases.cjs';
${entries((name, path) => `import ${name} from '${path}';`)}
Object.assign(check, api);
console.log(JSON.stringify(runCases(${LIBRARIES}, runInNewContext('globalThis'))));`,
  'jest.test.cjs': `test('cases', () => {\n${REQUIRED}
  // What Node itself makes comes from outside Jest's realm.
  lines.push(check.ofType(require('node:fs').readdirSync('.'), Array) ? 'ok' : "Node's array is no Array");
  process.stdout.write(JSON.stringify(lines));
});`,
  'page.mjs': `import * as api from './node_modules/typeof-args/dist/index.mjs';
import mini from './node_modules/typeof-args/dist/mini.mjs';
import sanitize from './node_modules/typeof-args/dist/sanitize.mjs';
import validate from './node_modules/typeof-args/dist/validate.mjs';
const realm = document.body.appendChild(document.createElement('iframe')).contentWindow;
window.lines = [typeofArguments, Object.assign(api.default, api)].flatMap((check) => runCases(${LIBRARIES}, realm));`,
};
