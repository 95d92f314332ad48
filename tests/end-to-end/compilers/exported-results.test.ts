// Under `declaration`, the compiler must find a public name for the type of whatever a user exports.
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { createProject, ROOT } from '../../support/project.js';

const BUNDLERS = ['rollup', 'rolldown', 'vite', 'esbuild', 'webpack', 'rspack'];

const INSIST_CALLS = [
  'default()',
  'default({ isDisabled: true }).arrayOf(String)',
  'args([], String)',
  'isOfType(1, String)',
  'isType(String)',
  'ofType(1, String)',
  'getNameForType(String)',
  'getNameForValue(1)',
  'anything()',
  'arrayOf(String)',
  'enum({ a: 1 })',
  'isOptionalType(String)',
  'isValidType(String)',
  'nullable(String)',
  'optional(String)',
  'type()',
  'new ArrayOf(String)',
  'new Enum({ a: 1 })',
  'new Type()',
];

/** The calls for each entry point. `$` stands for its exports, and `default` for what `require` gives. */
const CALLS = {
  'typeof-args': [
    "default([], ['string'])",
    "typeofArguments([], 'f(a: string)')",
    "anyOf('string', Date, $.shape({ a: 'NaN' }))",
    "arrayOf($.define('{ a: 1[] }'))",
    "assertType(1 as unknown, 'string')",
    "bindArguments([], { a: $.optional('number', 1), b: $.define('{ a: 1[] }') })",
    "bindArguments([], 'f(a: string, b?: { c: 1 }); f(a: number)')",
    "bindArguments([], ['string', $.rest(Date)])",
    "checkAll([], ['string'])",
    "checkAll([], 'f(a: string)')[0].issues",
    "define('{ a: this[] }')",
    "define('A[]', { A: $.define('[this?]') })",
    "define('string')['~standard']",
    "define('string')['~standard'].validate(1)",
    'instanceOf(Date)',
    "ofType(1, 'string')",
    "oneOf(['a', 1])",
    "optional('string', 'a')",
    "rest('string')",
    "shape({ a: 'string?', b: $.define('{ a: 1[] }') })",
    "signature('f(a: string)')",
    "signature('f(a: A)', { A: Date })",
    "typed(['string', 'number?'], (a) => a)",
    "typed('f(a: string): string; f(a: number): string', (a) => `${a}`)",
    "typed($.signature('f(a: A): A', { A: '{ a: 1[] }' }), (a) => a)",
    "typeofProperties({}, { a: 'string' })",
    "where('string', /a/)",
    "withMessage($.optional('number', 1), 'A number.')",
    "withMessage($.define('{ a: 1[] }'), (report) => report.message)",
  ],
  'typeof-args/mini': ["default([], ['string'])", "typeofArguments([], ['string'])"],
  'typeof-args/insist': INSIST_CALLS,
  'typeof-args/dta': ["default({ string: 'a' }, [])", "default({ string: 'a' }, (params) => params)"],
  'typeof-args/sanitize': [
    'default([], [String])',
    'default([], Date, [String])',
    'argsOf(Date)',
    'argumentsOf(Date)',
    'nameOf(Date)',
    'typeOf(1)',
  ],
  'typeof-args/validate': [
    "isValid(1, { isa: 'string' })",
    "isValidOfType(1, 'string')",
    "named({}, { a: 'string' })",
    "positional([], 'string')",
    "validate([], ['string'])",
    "validateObject({}, { a: 'string' })",
    "validatePositional([], 'string')",
  ],
  'typeof-args/transform': ['', '.map', '.notes'].map((part) => `transform('', { mode: 'strip' })${part}`),
  'typeof-args/plugin': [
    ...BUNDLERS.map((name) => `default.${name}({ mode: 'strip' })`),
    "default.vite({ mode: 'strip' }).transform('', '')",
  ],
  'typeof-args/jest': ['default.createTransformer()'],
};

/** `Remover` is exported only under the `node` condition. */
const NODE_CALLS = { 'typeof-args/insist': [...INSIST_CALLS, 'new Remover()'] };

function sourceOf(entry, calls, extension) {
  const isModule = extension === 'mts';
  const results = calls.map((call) => {
    const source = call.replace(/^(new )?/, '$1$$.').replaceAll('$.', 'entry.');
    return isModule ? source : source.replace('entry.default', 'entry');
  });
  return [
    isModule ? `import * as entry from '${entry}';` : `import entry = require('${entry}');`,
    ...results.map((result, index) => `export const result${index} = ${result};`),
    ...results.map((result, index) => `export function give${index}() { return ${result}; }`),
    `export default ${results[0]};`,
  ].join('\n');
}

test.each(Object.entries({ ...CALLS, ...NODE_CALLS }))(
  'every function of %s is called here',
  (entry, calls) => {
    const required = createRequire(`${ROOT}/`)(entry);
    const called = calls.map((call) => /^(?:new |default\.)?(\w+)/.exec(call)[1]);
    const names = Object.keys(required).filter((name) => typeof required[name] === 'function');
    expect(called).toEqual(
      expect.arrayContaining(typeof required === 'function' ? ['default', ...names] : names),
    );
  },
);

describe.each([
  ['node16', [], { ...CALLS, ...NODE_CALLS }],
  ['bundler', ['--module', 'preserve', '--moduleResolution', 'bundler'], CALLS],
])('with %s resolution', (_, flags, callsByEntry) => {
  test.each(['mts', 'cts'])('a .%s file can export the result of every function', (extension) => {
    const files = Object.entries(callsByEntry).map(([entry, calls]) => [
      `${entry.replace('/', '-')}.${extension}`,
      sourceOf(entry, calls, extension),
    ]);
    const project = createProject(Object.fromEntries(files), []);
    project.install();
    const errorsOf = (...args) => project.tsc(...args, '--lib', 'es2022', ...flags).stdout;

    // Each is compiled alone, since the compiler would borrow a name from any other entry that is loaded.
    const emit = ([name]) => errorsOf(name, '--declaration', '--emitDeclarationOnly', '--skipLibCheck');
    expect(files.map(emit).join('')).toBe('');

    const declarations = files.map(([name]) => name.replace('.', '.d.'));
    expect(declarations.map(project.read).join('')).not.toMatch(/\bany\b|dist\//);
    expect(errorsOf(...declarations, '--noEmit')).toBe('');
  });
});
