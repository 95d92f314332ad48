// A method's overload is chosen by the number of arguments, but a callback still ignores extra ones.
import { describe, expect, test, vi } from 'vitest';
import { derivePackage } from '../../support/derived-package.js';
import { FORMS, load, loadDerived, refusalOf, withoutTypes } from '../../support/derived.js';

const SOURCE = `export class Command {
  alias(): string;
  alias(name: string): this;
  alias(name?: string) { return this; }
  add(item: string): void;
  add(item: string, label: boolean, options: { deep: boolean }): void;
  add(...args: unknown[]) {}
  static parse(text: string): number;
  static parse(text: string, mode: 'strict'): number;
  static parse(text: string, mode?: string) { return 1; }
}
export function parse(text: string): number;
export function parse(text: string, mode: 'strict'): number;
export function parse(text: string, mode?: string) { return 1; }`;

describe.each(FORMS)('in the checks for %s', (_, derive) => {
  const result = derive(SOURCE, 'a.ts', { functions: 'exported', onError: 'throw' });
  const lib = load(withoutTypes(result.code));
  const { Command, parse } = lib;
  const command = new Command();

  test.each([
    [
      () => command.alias(5),
      'The nearest is Command.alias(name: string), at argument [0]: "name" must be string.',
    ],
    [() => command.add('a', true, { deep: 1 }), '"options.deep" must be boolean.'],
    [() => command.add('a', true), '"options" must be { deep: boolean }. Received undefined.'],
    [() => Command.parse('a', 'loose'), `"mode" must be 'strict'.`],
    [() => [5].map(Command.parse), '"text" must be string.'],
  ])('%s is refused', (call, message) => {
    expect(refusalOf(call)).toContain(message);
  });

  test.each([
    () => command.alias().alias('a').alias(undefined),
    () => command.add('a', true, { deep: true }),
    () => ['a', 'b'].map(Command.parse),
    () => ['a', 'b'].map(Command.parse, Command),
    () => ['a', 'b'].forEach(command.add.bind(command)),
    () => new Set(['a']).forEach(command.add, command),
    () => new Map([[1, 'a']]).forEach(command.add, command),
    () => Array.from(['a'], Command.parse),
    () => ['a', 'b'].map(parse),
    () => lib.parse('a', 0),
  ])('%s passes', (call) => {
    expect(refusalOf(call)).toBeUndefined();
  });

  test("only a function's extra parameter is left unchecked", () => {
    expect(result.notes.map(({ reason }) => reason)).toEqual([
      expect.stringMatching(/^"mode" of parse\(\) is not checked/),
    ]);
  });
});

test('a declared method in sloppy code is told from a callback', () => {
  const { Box } = derivePackage({
    'index.js': 'function Box() {} Box.prototype.size = function (size) {}; exports.Box = Box;',
    'index.d.ts': 'export class Box { size(): number; size(size: number): this }',
  }).load();
  const { size } = new Box();
  expect(refusalOf(() => new Box().size('a'))).toContain('"size" must be number.');
  expect(refusalOf(() => size('a'))).toBeUndefined();
});

test('with warn, the warning names the parameter of the longer overload', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { Command } = loadDerived(SOURCE, 'a.ts', { onError: 'warn' }).exports;
  new Command().alias(5);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"name" must be string.*\n.*a\.ts:3/)]]);
  warn.mockRestore();
});
