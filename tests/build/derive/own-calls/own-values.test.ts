// Values that a package makes, and that its users hand back, pass though they contradict its types.
import { expect, test } from 'vitest';
import { derivePackage } from '../../../support/derived-package.js';
import { refusalOf } from '../../../support/derived.js';

test.each([
  'module.exports = { name: 5, days };',
  '(function (factory) { module.exports = factory(); })(function () { var locale = { name: 5, days }; return locale; });',
])('data that a file exports by %s', (code) => {
  const { load } = derivePackage({
    'index.js': 'exports.use = (name, locale) => locale;\nexports.useAll = (options) => options;',
    'index.d.ts': `interface Locale { name: string }
      export function use(name: string, locale: Locale): void;
      export function useAll(options: { locales: Locale[] }): void;`,
    'locale/de.js': `const days = 7;\n${code}`,
  });
  const [{ use, useAll }, locale] = [load(), load('locale/de.js')];
  expect([use('de', locale), useAll({ locales: [locale] })]).toEqual([locale, { locales: [locale] }]);
  expect(refusalOf(() => use('de', { ...locale }))).toContain('"locale.name" must be string');
});

test('Node still finds the named exports of such a file', () => {
  const { project } = derivePackage({
    'index.js': 'exports.use = (locale) => locale;',
    'index.d.ts': 'export function use(locale: { name: string }): void;',
    'de.js': 'const days = 7;\nmodule.exports = { days, name: 5 };',
  });
  const program = "import { days } from './de.js'; console.log(days);";
  expect(project.node('--input-type=module', '-e', program)).toMatchObject({ stdout: '7\n' });
});

test('a setter takes back the null that its getter starts with', () => {
  const { Settings } = derivePackage({
    'index.js': `let zone = null, width = 1;
      exports.Settings = class {
        #name;
        static get zone() { return zone; }
        static set zone(value) { zone = value; }
        static get width() { return width; }
        static set width(value) { width = value; }
        get name() { return this.#name; }
        set name(value) { this.#name = value; }
      };`,
    'index.d.ts': 'export class Settings { static zone: string; static width: number; name: string }',
  }).load();
  const refusalOfSetting = (holder, key, value) => refusalOf(() => Reflect.set(holder, key, value));
  expect(refusalOfSetting(Settings, 'zone', Settings.zone)).toBeUndefined();
  expect(refusalOfSetting(new Settings(), 'name', new Settings().name)).toBeUndefined();
  expect(refusalOfSetting(Settings, 'zone', 5)).toContain('must be string');
  expect(refusalOfSetting(Settings, 'width', null)).toContain('must be number');
});

test('JSON.stringify may hand toJSON its key', () => {
  const { Box } = derivePackage({
    'index.js': 'exports.Box = class { toJSON(options) { return 1; } };',
    'index.d.ts': 'export class Box { toJSON(options?: { deep: boolean }): number }',
  }).load();
  expect(JSON.stringify({ box: new Box() })).toBe('{"box":1}');
  expect(refusalOf(() => new Box().toJSON({ deep: 1 }))).toContain('"options.deep" must be boolean');
});
