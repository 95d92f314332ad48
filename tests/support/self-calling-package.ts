// A package of two files that calls its own function with a number, where its users must pass a string.
const TYPES = `export function pad(text: string): string;
export function label(count: number): string;`;

const COMMONJS = {
  'pad.js': 'exports.pad = function pad(text) {\n  return `[${text}]`;\n};',
  'index.js':
    "const { pad } = require('./pad.js');\nexports.pad = pad;\nexports.label = (count) => pad(count);",
};

const ES_MODULES = {
  'pad.mjs': 'export function pad(text) {\n  return `[${text}]`;\n}',
  'index.mjs':
    "import { pad } from './pad.mjs';\nexport { pad };\nexport const label = (count) => pad(count);",
};

const packageOf = (code, main) => ({
  ...code,
  'types.d.ts': TYPES,
  'package.json': JSON.stringify({ name: 'lib', main, types: 'types.d.ts' }),
});

export const IN_COMMONJS = packageOf(COMMONJS, 'index.js');
export const IN_ES_MODULES = packageOf(ES_MODULES, 'index.mjs');

/** Statements that call the package, which they expect in the variable `lib`. */
export const USER_CALLS = `console.log(lib.label(5));
try { lib.pad(5); } catch (error) { console.log(error.message); }`;

export const USER_SEES = '[5]\nInvalid argument [0] in pad(): "text" must be string. Received Number.\n';
