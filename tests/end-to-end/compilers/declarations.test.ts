import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { createProject, ROOT } from '../../support/project.js';

const INSTANTIATION_BUDGET = 140_000;

const range = (length) => Array.from({ length }, (_, index) => index);

const LARGE_CONSUMER = `import { type Infer, typed } from 'typeof-args';
${range(200)
  .map((index) => {
    const types = `['string|"id${index}"', '${['number|null', 'date[]', 'boolean', '(natural|string)[]'][index % 4]}', 'integer?']`;
    return `export const call${index} = typed(${types}, (name, value, count) => [name.length, value, count?.toFixed()]);`;
  })
  .join('\n')}
const CODES = '${range(100)
  .map((index) => `"code${index}"`)
  .join('|')}';
export const last: Infer<typeof CODES> = 'code99';
// @ts-expect-error
typed([CODES], (code) => code)('code100');
`;

const EVERY_ENTRY = `import typeofArguments, { assertType, define, ofType, optional, shape, signature, bindArguments, typed, type Report } from 'typeof-args';
import insist from 'typeof-args/insist';
import dta from 'typeof-args/dta';
import sanitize from 'typeof-args/sanitize';
import Validate from 'typeof-args/validate';
import { transform } from 'typeof-args/transform';

export const User = shape({ id: 'natural', name: optional('string') });
export const greet = typed([User], (user) => user.name);
export const bind = (...args: unknown[]) => bindArguments(args, { user: User, done: 'function' });
export const whole = (count: number) => (ofType(count, 'integer') ? count : undefined);
export const Tree = define('{ user: User, children: this[] }', { User });
export const Prune = signature('prune(tree: Tree, depth?: natural): Tree[]', { Tree });
export const load = typed('load(id: string, done?: (at: Date) => void): Promise<{ id: string }>', async (id) => ({ id }));
export const either = typed('(a: string): string; (a: Map<string, [1, 2?]>): string', (a) => String(a));
export const get = (...args: unknown[]) => bindArguments(args, 'get(url: string, options?: { a?: 1 }); get(id: natural)');
export function use(value: unknown): number {
  typeofArguments(arguments, ['any'], (report: Report) => report.index);
  insist({ isDisabled: false }).args(arguments, insist.optional(String));
  new insist.Remover({ aliases: { args: 'must' } }).removeInsist('').trim();
  dta({ string: 'url', prototypes: { date: Date } }, arguments).url;
  sanitize(arguments, [String, [Number, 1]]).length + sanitize.typeOf(1).length;
  Validate.named(arguments, { a: 'string', b: { isa: Date, optional: true }, c: { d: 'whole' } }).errorString().trim();
  transform('', { mode: 'strip' }).code.trim();
  assertType(value, 'string');
  return value.length;
}
`;

const GENERIC_HELPERS = `import { anyOf, arrayOf, bindArguments, type BuiltType, define, signature, instanceOf, ofType, oneOf, optional, rest, shape, type Type, typed, typeofProperties, where, withMessage } from 'typeof-args';

export const page = <Item extends Type>(item: Item) => shape({ items: arrayOf(item), first: optional(item), next: 'string?' });
export const list = <Item extends string>(item: Item) => arrayOf(item);
export const cell = <Item extends 'string' | 'number'>(item: Item) => shape({ item });
export const box = <Value,>(value: BuiltType<Value>) => shape({ value });
export const exact = <Types extends Record<string, Type>>(types: Types) => shape(types, { exact: true });
export const either = <Types extends Type[]>(...types: Types) => anyOf(...types);
export const many = <Item extends Type>(item: Item) => rest(where(anyOf(item, null), Boolean, 'present'));
export const terse = <Item extends Type>(item: Item) => withMessage(item, (report) => report.expected);
export const kind = <Class extends new () => object>(type: Class) => instanceOf(type);
export const choice = <Values extends readonly string[]>(values: Values) => oneOf(values);
export const noop = <Types extends Type[]>(types: Types) => typed(types, () => {});
export const bind = <Slots extends Record<string, Type>>(slots: Slots) => bindArguments([], slots);
export const keep = <Item extends Type>(value: string, item: Item) => (ofType(value, item) ? value : undefined);
export const tree = <Item extends Type>(Item: Item) => define('{ item: Item, children: this[] }', { Item });
export const Add = <Value,>(Item: BuiltType<Value>) => signature('add(item: Item)', { Item });
export const add = <Value,>(Item: BuiltType<Value>) => typed(signature('add(item: Item): Item[]', { Item }), (item) => [item]);
export const pick = <Item extends Type>(value: object, item: Item) => (typeofProperties(value, { item }) ? value : undefined);
`;

describe.each(['mts', 'cts'])('from .%s', (extension) => {
  const file = `main.${extension}`;

  test('200 typed functions and a union of 100 literals compile within the budget', () => {
    const { stdout, status } = createProject({ [file]: LARGE_CONSUMER }).tsc6(
      file,
      '--noEmit',
      '--skipLibCheck',
      '--extendedDiagnostics',
    );
    expect(status, stdout).toBe(0);
    expect(Number(/Instantiations: +(\d+)/.exec(stdout)[1])).toBeLessThan(INSTANTIATION_BUDGET);
  });

  test('every entry is typed with no peer installed, and a library can publish what it builds', () => {
    const project = createProject({ [file]: EVERY_ENTRY }, []);
    project.install();
    expect(project.tsc(file, '--declaration', '--isolatedModules').stdout).toBe('');
    expect(project.node(file.replace(/ts$/, 'js')).stderr).toBe('');
    expect(project.read(`main.d.${extension}`)).not.toMatch(/\bany\b|dist\//);
  });

  test('a library can publish generic helpers, and its users get their types', () => {
    const user = `import type { Infer } from 'typeof-args';
      import { page } from './out/main.${extension.replace('ts', 'js')}';
      const Dates = page(Date);
      export const dates = (value: Infer<typeof Dates>): Date[] => value.items;`;
    const project = createProject({ [file]: GENERIC_HELPERS, 'user.mts': user }, []);
    project.install();
    expect(project.tsc(file, '--declaration', '--outDir', 'out').stdout).toBe('');
    expect(project.read(`out/main.d.${extension}`)).not.toMatch(/\bany\b|dist\//);
    expect(project.tsc('user.mts', '--noEmit').stdout).toBe('');
  });
});

test('the declarations for require have the names and the main signature of those for import', () => {
  const project = createProject({
    'main.cts': `import required = require('typeof-args');
      import type { typeofArguments } from './node_modules/typeof-args/dist/types/index.js';
      type Signature<Fn> = Fn extends (...args: infer Args) => infer Result ? [Args, Result] : never;
      type Both<First, Second> = [Signature<First>, Signature<Second>];
      export const swap = (both: Both<typeof required, typeof typeofArguments>): Both<typeof typeofArguments, typeof required> => both;`,
  });
  expect(project.tsc('main.cts', '--noEmit', '--skipLibCheck').stdout).toBe('');

  const entries = [
    'index',
    'mini',
    'insist',
    'insist-node',
    'dta',
    'sanitize',
    'validate',
    'plugin',
    'transform',
  ];
  const files = entries.flatMap((name) =>
    ['cts', 'mts'].map((extension) => join(ROOT, `dist/${name}.d.${extension}`)),
  );
  const program = ts.createProgram(files, { module: ts.ModuleKind.Node16, types: [] });
  const checker = program.getTypeChecker();
  function namesIn(path) {
    const module = checker.resolveExternalModuleSymbol(
      checker.getSymbolAtLocation(program.getSourceFile(path)),
    );
    const members = module.valueDeclaration && checker.getPropertiesOfType(checker.getTypeOfSymbol(module));
    const names = [...checker.getExportsOfModule(module), ...(members ?? [])].map(({ name }) => name);
    return new Set(names.filter((name) => name !== 'default'));
  }
  // `require` gives the plugin itself, and `import` has no named exports for its bundlers.
  const onlyRequired = { plugin: ['rollup', 'rolldown', 'vite', 'esbuild', 'webpack', 'rspack'] };
  for (const name of entries) {
    expect(namesIn(join(ROOT, `dist/${name}.d.cts`)), name).toEqual(
      new Set([...namesIn(join(ROOT, `dist/${name}.d.mts`)), ...(onlyRequired[name] ?? [])]),
    );
  }
});

test('no declaration uses any', () => {
  const folder = join(ROOT, 'dist/types');
  const code = (name) =>
    readFileSync(join(folder, name), 'utf8').replace(/\/\*[^]*?\*\/|'[^'\n]*'|^ *any:/gm, '');
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.d.ts'));
  expect(names).toContain('index.d.ts');
  expect(names.filter((name) => /\bany\b/.test(code(name)))).toEqual([]);
});
