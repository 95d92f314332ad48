// Derived checks accept more values where the compiler's strictness options are off.
import { expect, test } from 'vitest';
import { loadFirst, refusalOf } from '../../support/derived.js';

const SOURCE = `/** @param {string} a */ exports.text = (a) => {};
/** @param {object} a */ exports.thing = (a) => {};`;

const config = (compilerOptions, more) => JSON.stringify({ compilerOptions, ...more });

function allowedBy(files, options) {
  const { text, thing } = loadFirst({ 'src/a.cjs': SOURCE, ...files }, options).exports;
  expect(() => text(1)).toThrow('"a" must be string.');
  return [!refusalOf(() => text(null)) && 'null', !refusalOf(() => thing('s')) && 'any']
    .filter(Boolean)
    .join();
}

const TYPESCRIPT_5 = { 'node_modules/typescript/package.json': '{ "version": "5.9.3" }' };

test.each([
  [{}, ''],
  [{ 'jsconfig.json': config({ strict: true }) }, ''],
  [{ 'jsconfig.json': config({ strict: false }) }, 'null,any'],
  [{ 'tsconfig.json': '{ /* loose */ "compilerOptions": { "strict": false, }, }' }, 'null,any'],
  [{ 'tsconfig.json': config({ strict: true, strictNullChecks: false }) }, 'null'],
  [{ 'tsconfig.json': config({ strict: true, noImplicitAny: false }) }, 'any'],
  [{ 'tsconfig.json': config({ strict: false }), 'src/tsconfig.json': config({ strict: true }) }, ''],
  [
    { 'tsconfig.json': config({}, { extends: './base' }), 'base.json': config({ strict: false }) },
    'null,any',
  ],
  [
    {
      'tsconfig.json': config({}, { extends: 'shared/loose.json' }),
      'node_modules/shared/loose.json': config({ strict: false }),
    },
    'null,any',
  ],
  [{ 'tsconfig.json': config({}) }, ''],
  [{ 'tsconfig.json': config({}), ...TYPESCRIPT_5 }, 'null,any'],
])('%j allows %j', (files, allowed) => {
  expect(allowedBy(files)).toBe(allowed);
});

test('the option overrules the file', () => {
  expect(allowedBy({ 'jsconfig.json': config({ strict: false }) }, { strict: true })).toBe('');
  expect(allowedBy({ 'jsconfig.json': config({ strict: true }) }, { strict: false })).toBe('null,any');
  expect(() => allowedBy({}, { strict: 'no' })).toThrow('The option "strict" must be');
});

test.each([
  config({}, { extends: './none.json' }),
  '{ "compilerOptions": { "strict": true ',
  config({ strict: 'yes' }),
  '[]',
])('%s cannot be read, which gives a warning and no false refusal', (text) => {
  const files = { 'tsconfig.json': text };
  expect(allowedBy(files)).toBe('null,any');
  expect(loadFirst({ 'a.cjs': SOURCE, ...files }).notes).toMatchObject([
    { reason: expect.stringContaining('tsconfig.json') },
  ]);
});
