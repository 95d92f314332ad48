// `--update-baseline` after a run of only some of the tests.
import { expect, test } from 'vitest';
import { createAudited } from '../../support/audited-project.js';

const typedAs = (type, code) => `/** @param {${type}} value */\n${code}\n`;
const exported = (name, type = 'number') => typedAs(type, `exports.${name} = (value) => value;`);

const itemOf = (name, file = 'src/duration.js') => ({
  file,
  function: name,
  parameter: 'value',
  reason: `Old callers of ${name}.`,
});

/** The baseline's findings after it is updated by a run that calls only `called`, with a valid value. */
function updated(items, files, ...flags) {
  const project = createAudited("require('./src/duration.js').called(1);", {
    'known.json': JSON.stringify({ version: 1, findings: items }),
    ...files,
  });
  const { status, stderr } = project.audit('--baseline', 'known.json', '--update-baseline', ...flags);
  expect({ status, stderr }).toMatchObject({ status: 0 });
  return JSON.parse(project.read('known.json')).findings;
}

const withCode = (...parts) => ({ 'src/duration.js': [exported('called'), ...parts].join('') });

test('the item of a function that was not called stays, with its reason', () => {
  expect(updated([itemOf('called'), itemOf('idle')], withCode(exported('idle')))).toEqual([itemOf('idle')]);
});

test('an item goes with its function, its parameter or its check', () => {
  const items = [itemOf('deleted'), { ...itemOf('idle'), parameter: 'renamed' }, itemOf('widened')];
  expect(updated(items, withCode(exported('idle'), exported('widened', '*')))).toEqual([]);
});

test('an item that functions of one name share stays until all of them were called', () => {
  const files = withCode(typedAs('string', 'function called(value) {}'));
  expect(updated([itemOf('called')], files)).toEqual([itemOf('called')]);
});

test.each(['exported', 'public'])('the item of a function that "%s" does not select stays', (functions) => {
  const files = withCode(typedAs('number', 'function inner(value) {}'));
  const items = ['called', 'deleted', 'inner'].map((name) => itemOf(name));
  expect(updated(items, files, '--functions', functions)).toEqual([itemOf('inner')]);
});

test('the item of a declared function stays where only other code of its declaration file was loaded', () => {
  const files = {
    'package.json': '{ "name": "duration", "main": "index.js" }',
    'index.js': "exports.called = require('./src/duration.js').called;\nexports.idle = require('./idle.js');",
    'index.d.ts': 'export function called(value: number): void;\nexport function idle(value: number): void;',
    'src/duration.js': 'exports.called = (value) => value;',
    'idle.js': 'module.exports = (value) => value;',
  };
  const items = ['called', 'deleted', 'idle'].map((name) => itemOf(name, 'index.d.ts'));
  expect(updated(items, files, '--functions', 'public')).toEqual([items[2]]);
});

test('the item of a function that a loader has compiled away stays', () => {
  const main = `require.extensions['.js'] = (module, path) =>
  module._compile(require('node:fs').readFileSync(path, 'utf8').replace(/exports.lost.*/, ''), path);
require('./src/duration.js').called(1);`;
  const files = { ...withCode(exported('lost')), 'main.js': main };
  expect(updated([itemOf('called'), itemOf('lost')], files)).toEqual([itemOf('lost')]);
});

test('the items of a file that does not parse stay', () => {
  const files = {
    ...withCode(),
    'broken.js': `${exported('idle')} function (`,
    'main.js': "require('./src/duration.js').called(1); try { require('./broken.js'); } catch {}",
  };
  expect(updated([itemOf('idle', 'broken.js')], files)).toEqual([itemOf('idle', 'broken.js')]);
});

test('two items for one parameter each keep their reason', () => {
  const items = [itemOf('idle'), { ...itemOf('idle'), reason: 'Another.' }];
  expect(updated(items, withCode(exported('idle')))).toEqual(items);
});
