// The objects that public functions return.
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { derivePackage } from '../../../support/derived-package.js';
import { derive, load, refusalOf } from '../../../support/derived.js';

const withTypes = (declarations, code) => derivePackage({ 'index.d.ts': declarations, 'index.js': code });

const CLIENT = 'interface Client { get(id: string): unknown }';
const LITERAL = '{ get(a) { return a; } }';
const CLASS = 'class Impl { get(a) { return a; } }';
const WRONG_ID = '"id" must be string. Received Number.';

function expectChecked(client) {
  expect(client.get('a')).toBe('a');
  expect(refusalOf(() => client.get(5))).toContain(WRONG_ID);
}

const loadTypeScript = (code) => load(transformSync(code, { loader: 'ts', format: 'cjs' }).code);

describe('with declarations', () => {
  test.each([
    ['{ get(id: string): unknown }', 'create().get()'],
    ['{ get: (id: string) => unknown }', 'create().get()'],
    ['Client', 'Client.get()'],
    ['Client | undefined', 'Client.get()'],
    ['Readonly<Client> & { size: number }', 'Client.get()'],
    ["Omit<Sub<number>, 'put'>", 'Client.get()'],
    ['Client & Record<string, unknown>', 'Client.get()'],
    ['Maybe<Client>', 'Client.get()'],
    ['T', 'Client.get()'],
  ])('a result of the type %s is checked', (type, name) => {
    const lib = withTypes(
      `${CLIENT} interface Sub<V> extends Client { put(value: V): void } type Maybe<V> = V | null;
      export function create<T extends Client>(): ${type};`,
      `exports.create = () => (${LITERAL});`,
    );
    expect(lib).toMatchObject({ changed: 1, kept: 0, reasons: [] });
    expect(refusalOf(() => lib.load().create().get(5))).toContain(`in ${name}: ${WRONG_ID}`);
  });

  test.each([
    `exports.create = () => { const client = {}; client.get = (a) => a; return Object.freeze(client); };`,
    `function get(a) { return a; } exports.create = () => ({ get });`,
    `${CLASS} exports.create = () => new Impl();`,
    `const methods = ${LITERAL}; exports.create = () => Object.create(methods);`,
    `let client; const make = () => (${LITERAL}); exports.create = () => (client ??= make());`,
    `exports.create = () => Object.assign(() => {}, ${LITERAL});`,
    `${CLASS} exports.create = () => { const impl = new Impl(); return { get: impl.get.bind(impl) }; };`,
  ])('its code is found in %s', (code) => {
    expectChecked(withTypes(`${CLIENT} export function create(): Client;`, code).load().create());
  });

  test.each([
    `exports.create = async () => (${LITERAL});`,
    `const make = async () => (${LITERAL}); exports.create = async () => { const client = await make(); return client; };`,
    `exports.create = () => Promise.resolve(${LITERAL});`,
    `exports.create = () => new Promise((resolve) => resolve(${LITERAL}));`,
    `exports.create = () => import('node:path').then(() => (${LITERAL})).finally(() => {});`,
    transformSync(`exports.create = async () => { await 0; return ${LITERAL}; };`, { target: 'es2015' }).code,
  ])('a promise is followed in %s', async (code) => {
    const lib = withTypes(`${CLIENT} export function create(): Promise<Client>;`, code);
    expectChecked(await lib.load().create());
  });

  test('the methods of a promise are not taken for those of its value', async () => {
    const { create } = withTypes(
      `${CLIENT} export function create(): Promise<Client> & { get(count: number): unknown };`,
      `exports.create = () => Object.assign(Promise.resolve(${LITERAL}), ${LITERAL});`,
    ).load();
    expect(create().get(5)).toBe(5);
    expect(refusalOf(() => create().get('a'))).toContain('"count" must be number.');
    expectChecked(await create());
  });

  test('results of methods, of properties and of returned functions are followed', () => {
    const lib = withTypes(
      `export class Pool { open(): { get(id: string): unknown } }
      export function create(): { table(): { get(id: string): unknown }; users: { get(id: string): unknown } };
      export function curry(): (name: string) => { get(id: string): unknown };`,
      `exports.Pool = class { open() { return this.make(); } make() { return ${LITERAL}; } };
      exports.create = () => ({ table: () => (${LITERAL}), users: ${LITERAL} });
      exports.curry = () => (a) => (${LITERAL});`,
    );
    expect(lib).toMatchObject({ changed: 4, kept: 0 });
    const { Pool, create, curry } = lib.load();
    for (const client of [new Pool().open(), create().table(), create().users, curry()(5)]) {
      expectChecked(client);
    }
  });

  test('each implementation of one type is checked', () => {
    const { first, second } = withTypes(
      `${CLIENT} export function first(): Client; export function second(): Client;`,
      `${CLASS} exports.first = () => new Impl(); exports.second = () => (${LITERAL});`,
    ).load();
    for (const client of [first(), second()]) expectChecked(client);
  });

  test('two types with one key keep their own parameters', () => {
    const { create, list } = withTypes(
      `${CLIENT} interface Cache { get(key: symbol): unknown }
      export function create(cache?: Cache): Client; export function list(): { get(index: number): unknown };`,
      `exports.create = () => (${LITERAL}); exports.list = () => (${LITERAL});`,
    ).load();
    expectChecked(create());
    expect(refusalOf(() => list().get('a'))).toContain('"index" must be number.');
  });

  test('a method whose code is not found is counted once, and so are those of its result', () => {
    const lib = withTypes(
      `${CLIENT} interface Pool { open(name: string): Client }
      export function create(): Pool; export function other(): Promise<Pool>;`,
      'exports.create = () => new Proxy({}, {}); exports.other = async () => exports.create();',
    );
    expect(lib).toMatchObject({
      changed: 0,
      kept: 2,
      reasons: [
        expect.stringContaining('"name" of Pool.open() is not checked. Its code was not found.'),
        expect.stringContaining('"id" of Client.get() is not checked. Its code was not found.'),
      ],
    });
  });

  test('JSON.stringify may call toJSON', () => {
    const { create } = withTypes(
      'export function create(): { toJSON(options?: { deep: boolean }): unknown };',
      'exports.create = () => ({ toJSON(options) { return 1; } });',
    ).load();
    expect(JSON.stringify({ key: create() })).toBe('{"key":1}');
  });
});

describe('code that serves several types accepts what each allows', () => {
  const MAKE = `const make = () => (${LITERAL}); const hidden = new Map([['make', make]]); exports.create = () => make();`;
  const LIST = 'interface List { get(index: number): unknown }';

  test.each([
    ['both are found', 'export function list(): List;', `${MAKE} exports.list = () => make();`],
    [
      'one is not found',
      'export function list(): List;',
      `${MAKE} exports.list = () => hidden.get('make')();`,
    ],
    [
      'one is not found, and the other writes the code',
      'export function list(): List;',
      `exports.create = () => (${LITERAL}); exports.list = () => [exports.create].at(0)();`,
    ],
    [
      'one is a parameter of a callback',
      'export function list(use: (list: List) => unknown): any;',
      `${MAKE} exports.list = (use = (list) => list) => use(make());`,
      (lib) => lib.list((list) => list),
    ],
    [
      'one is in an array',
      'export function list(): List[];',
      `${MAKE} exports.list = () => [make()];`,
      (lib) => lib.list()[0],
    ],
    [
      'one is a part of a union, whose other part is found',
      'export function list(a?: 1): List | { get(key: symbol): unknown };',
      `${MAKE} exports.list = (a) => a ? ${LITERAL} : hidden.get('make')();`,
    ],
    [
      'one is a conditional type',
      'export function list<T>(): T extends string ? never : List;',
      `${MAKE} exports.list = () => make();`,
    ],
    [
      'one has the code under another key',
      'export function list(): { at(index: number): unknown };',
      `function get(a) { return a; } const methods = new Map([[1, { at: get }]]);
      exports.create = () => ({ get }); exports.list = () => methods.get(1);`,
      (lib) => ({ get: lib.list().at }),
    ],
    [
      'one is a function that is returned',
      'export function list(): (index: number) => unknown;',
      'function get(a) { return a; } exports.create = () => ({ get }); exports.list = () => get;',
      (lib) => ({ get: lib.list() }),
    ],
    [
      'a mixin copies it',
      'export function list(): List;',
      `function A() {} function B() {} for (const type of [A, B]) Object.assign(type.prototype, ${LITERAL});
      exports.create = () => new A(); exports.list = () => Reflect.construct(B, []);`,
    ],
  ])('where %s', (_, declarations, code, listOf = (lib) => lib.list()) => {
    const lib = withTypes(`${CLIENT} ${LIST} export function create(): Client; ${declarations}`, code).load();
    expect([lib.create().get('a'), listOf(lib).get(5)]).toEqual(['a', 5]);
    expect(refusalOf(() => lib.create().get(null))).toContain('no overload fits');
  });

  test('where an exported object has it too', () => {
    const { client, list } = withTypes(
      `${CLIENT} ${LIST} export const client: Client; export function list(): List;`,
      `${CLASS} exports.client = new Impl(); exports.list = () => Reflect.construct(Impl, []);`,
    ).load();
    expect([client.get('a'), list().get(5)]).toEqual(['a', 5]);
    expect(refusalOf(() => client.get(null))).toBeDefined();
  });

  test('where its type has other arguments elsewhere', () => {
    const { names, sizes } = withTypes(
      `interface Store<T> { get(id: T): unknown } interface Names extends Store<string> {}
      export function names(): Names; export function sizes(): Store<number>[];`,
      `${MAKE} exports.names = () => make(); exports.sizes = () => [make()];`,
    ).load();
    expect([names().get('a'), sizes()[0].get(5)]).toEqual(['a', 5]);
  });

  test.each(['| any', '| Map<number, number>', '& Map<number, number>'])(
    'a result of the type Client %s is not paired',
    (type) => {
      const lib = withTypes(
        `${CLIENT} export function create(raw: unknown): Client ${type};`,
        `exports.create = (raw) => raw ? ${LITERAL} : globalThis.client;`,
      );
      expect(lib).toMatchObject({ changed: 0, kept: 1 });
      expect(lib.load().create(true).get(5)).toBe(5);
    },
  );

  test('an object that lacks the methods of a type does not take its parameters', () => {
    const lib = withTypes(
      `interface Client { get(id: string): unknown; close(): void } interface List { get(index: number): unknown; pop(): void }
      export function create(given?: unknown): Client; export function list(): List;`,
      `const list = () => ({ get: (a) => a, pop() {} });
      exports.create = (given) => { const items = list(); return items === given ? items : { get: (a) => a, close() {} }; };
      exports.list = list;`,
    ).load();
    expect(refusalOf(() => lib.list().get('a'))).toContain('in List.get(): "index" must be number.');
  });

  test('it has no check where too many may be meant', () => {
    const others = Array.from(
      { length: 13 },
      (_, index) => `interface Other${index} { get(id: ${index}): void }`,
    );
    const lib = withTypes(`${CLIENT} ${others.join(' ')} export function create(): Client;`, MAKE);
    expect(lib).toMatchObject({
      changed: 0,
      kept: 1,
      reasons: [expect.stringContaining('many other methods')],
    });
  });
});

describe('with JSDoc', () => {
  const create = (type, value = LITERAL) => `/** @returns {${type}} */ exports.create = () => (${value});`;
  const DOCUMENTED = '/** @param {string} id */ get(id) { return id; }';

  test.each([
    create('{ get(id: string): unknown }'),
    `/** @typedef {{ get: (id: string) => unknown }} Client */ ${create('Client')}`,
    `/** @typedef {Object} Client\n@property {(id: string) => unknown} get */ ${CLASS} ${create('?Client', 'new Impl()')}`,
    `/** @callback Get\n@param {string} id */ /** @typedef {Object} Client\n@prop {Get} get */ ${create('Client')}`,
    create("import('./types').Client"),
    `/** @type {() => import('./types').Client} */ exports.create = () => (${LITERAL});`,
    create('{ get: Function }', `{ ${DOCUMENTED} }`),
    create('Object', `{ ${DOCUMENTED} }`),
    `class Impl { ${DOCUMENTED} } ${create('Impl', 'new Impl()')}`,
    `exports.create = async () => ({ ${DOCUMENTED} });`,
    `/** @returns {Promise<{ get(id: string): unknown }>} */ exports.create = async () => (${LITERAL});`,
  ])('%s', async (code) => {
    const lib = derivePackage({ 'index.js': code, 'types.d.ts': `export ${CLIENT}` });
    expect(lib).toMatchObject({ changed: 1, kept: 0, reasons: [] });
    expectChecked(await lib.load().create());
  });

  test('a template of a typedef hides a type of its name', () => {
    const { create: make } = derivePackage({
      'index.js': `/** @typedef {string} Item */
        /** @template Item\n@typedef {Object} List\n@property {(item: Item, at?: number) => unknown} get */
        ${create('List<number>', '{ get(a, b) { return a; } }')}`,
    }).load();
    expect(make().get(5)).toBe(5);
    expect(refusalOf(() => make().get(5, 'a'))).toContain('"at" must be number.');
  });

  test("a function type of Closure's has no names", () => {
    const lib = derivePackage({ 'index.js': create('{ get: function(string): * }') }).load();
    expect(refusalOf(() => lib.create().get(5))).toMatch(/\[0\] in create\(\)\.get\(\).* string/);
  });

  test('a method whose code is not found has a note', () => {
    const lib = derivePackage({
      'index.js': `\n${create('{ get(id: string): void }', 'globalThis.client')}`,
    });
    expect(lib).toMatchObject({
      kept: 1,
      reasons: [expect.stringMatching(/^"id" of create\(\)\.get\(\) .* not found\. .*index\.js:2\.$/)],
    });
  });

  test("the package's own calls pass, and shared code accepts the types of other comments", () => {
    const lib = derivePackage({
      'index.js': `/** @typedef {Object} List\n@property {(index: number) => unknown} get */
        const make = () => (${LITERAL}); ${create('{ get(id: string): unknown }', 'make()')}
        /** @returns {List[]} */ exports.lists = () => [make()];
        /** @returns {{ get(id: string): unknown }} */ const inner = () => (${LITERAL});
        exports.other = () => inner();
        exports.run = () => [make().get(null), inner().get(null)];`,
    }).load();
    expect([lib.lists()[0].get(5), lib.run()]).toEqual([5, [null, null]]);
    for (const make of [lib.create, lib.other]) expect(refusalOf(() => make().get(null))).toBeDefined();
  });
});

describe('in TypeScript source', () => {
  function deriveSource(code) {
    const lib = derivePackage({ 'package.json': '{ "exports": "./index.ts" }', 'index.ts': code });
    return { ...lib, load: () => loadTypeScript(lib.project.read('index.ts')) };
  }

  test.each([
    `export function create(): Client { return ${LITERAL}; }`,
    'export const create = () => ({ get(id: string) { return id; } });',
    `export const create: () => Promise<Client> = async () => (${LITERAL});`,
    'class Impl { get(a: any) { return a; } } export const create = (): Client => new Impl();',
    'class Impl { get(id: string) { return id; } private put(a: number) {} } export const create = (): Impl => new Impl();',
    'export class Impl { get(id: string) { return id; } } export const create = (): Impl => Reflect.construct(Impl, []);',
    `const make = (): { open(): Client } => ({ open: () => (${LITERAL}) }); export const create = (): Client => make().open();`,
  ])('%s', async (code) => {
    const lib = deriveSource(`${CLIENT} ${code}`);
    expect(lib).toMatchObject({ changed: 1, kept: 0, reasons: [] });
    expectChecked(await lib.load().create());
  });

  test('a method takes what its interface does, though its own annotation is narrower', () => {
    const { create } = deriveSource(
      'export const create = (): { get(id: string | number): unknown } => ({ get(id: string) { return id; } });',
    ).load();
    expect(create().get(5)).toBe(5);
    expect(refusalOf(() => create().get(null))).toContain('must be string | number.');
  });

  test('a method whose code is not found has a note', () => {
    const lib = deriveSource(`${CLIENT} export const create = (): Client => new Proxy({} as Client, {});`);
    expect(lib).toMatchObject({ changed: 0, kept: 1, reasons: [expect.stringContaining('was not found')] });
  });
});

describe('under "exported"', () => {
  test.each([
    ['a.ts', `export function create(): { get(id: string): unknown } { return { get(id) { return id; } }; }`],
    [
      'a.ts',
      `${CLIENT} export const create = async (): Promise<Client> => Object.freeze({ get: (id) => id });`,
    ],
    [
      'a.ts',
      'function get(id: string) { return id; } const make = () => ({ get }); export const create = () => make();',
    ],
    [
      'a.ts',
      `${CLIENT} export function create() { const client: Client = { get: (id) => id }; return client; }`,
    ],
    [
      'a.js',
      '/** @param {*} [a] @returns {{ get(id: string): unknown }} */ export const create = (a) => ({ get: (id) => id });',
    ],
  ])('%s: %s', async (filename, source) => {
    const { code, changed, notes } = derive(source, filename);
    expect({ changed, notes }).toEqual({ changed: 1, notes: [] });
    expectChecked(await loadTypeScript(code).create());
  });

  test('a function that is returned, and what a private function returns, get no check', () => {
    const source = `const inner = () => ({ get(id: string) {} });
      export function create() { inner(); return (id: string) => id; }`;
    expect(derive(source, 'a.ts').changed).toBe(0);
  });
});

test.each([
  [
    'methods',
    (keys) => keys.map((key) => `${key}<U>(a: string): Omit<Chain<[T, U]>, '${key}'>;`),
    (key) => `${key}: (a) => make()`,
  ],
  [
    'getters',
    (keys) => keys.map((key) => `readonly ${key}: Chain<T>;`),
    (key) => `get ${key}() { return make(); }`,
  ],
])('%s that each return a new object do not hang the build', (_, membersOf, codeOf) => {
  const keys = Array.from({ length: 25 }, (_, index) => `key${index}`);
  const lib = withTypes(
    `interface Chain<T> { ${membersOf(keys).join(' ')} get(id: string): unknown } export function create(): Chain<1>;`,
    `const make = () => ({ ${keys.map(codeOf)}, get: (a) => a }); exports.create = make;`,
  );
  expect(lib.kept).toBe(0);
  expectChecked(lib.load().create());
});
