import { expectTypeOf, test } from 'vitest';
import typeofArguments, {
  arrayOf,
  assertType,
  bindArguments,
  define,
  type Infer,
  ofType,
  optional,
  shape,
  signature,
  typed,
  where,
} from '../../src/index.js';

declare function infer<const Described>(type: Described): Infer<Described>;

class User {
  constructor(public name: string) {}
}

test('typeofArguments takes a signature, and refuses a malformed one', () => {
  function listen(...args: unknown[]) {
    typeofArguments(args, signature('listen(owner: User)', { User }), (report) => report.parameter?.length);
    return typeofArguments(arguments, 'listen(port: 1 <= integer <= 65535, options?: { host?: string })');
  }
  expectTypeOf(listen).returns.toBeBoolean();
  typeofArguments([], String('f(a: string)'));
  // @ts-expect-error -- malformed
  typeofArguments([], 'f(a: string');
  // @ts-expect-error -- impossible
  typeofArguments([], 'f(a: string > 0)');
  // @ts-expect-error -- no signature
  typeofArguments([], 'string');
});

test('typed gives the parameters and the result their types', () => {
  const load = typed(
    'load(id: string, ...tags: string[]): Promise<{ name: string }>',
    async (id, ...tags) => {
      expectTypeOf([id, tags] as const).toEqualTypeOf<readonly [string, string[]]>();
      return { name: id };
    },
  );
  expectTypeOf(load).toEqualTypeOf<(id: string, ...tags: string[]) => Promise<{ name: string }>>();
  const listen = typed('(port: integer > 0, options?: { host?: string })', (_, options) => options?.host);
  expectTypeOf(listen).toEqualTypeOf<(port: number, options?: { host?: string }) => string | undefined>();
  // @ts-expect-error -- a wrong argument
  listen(80, { host: 1 });
  // @ts-expect-error -- a missing argument
  listen();
  // @ts-expect-error -- the result contradicts the signature
  typed('f(): number', () => 'a');
  // @ts-expect-error -- so does the resolved value
  typed('f(): Promise<number>', async () => 'a');
  // @ts-expect-error -- so does the annotation
  typed('f(a: string)', (a: number) => a);
});

test('a literal in the result is kept', () => {
  const state = typed('state(): { kind: "on" | "off", codes: [200, 404] }', () => ({
    kind: 'on',
    codes: [200, 404],
  }));
  expectTypeOf(state()).toEqualTypeOf<{ kind: 'on' | 'off'; codes: [200, 404] }>();
  typed('f(a: string): [string, 1]', (a) => [a, 1]);
  typed('f(a: string): Promise<{ ok: true }>', async (a) => ({ ok: true }));
  typed('f(): Promise<"a" | "b">', async () => 'a');
  typed('f(a: string): "a"[]', (a: string) => ['a']);
  typed(signature('f(): Kind', { Kind: '{ a: 1 }' }), function () {
    return { a: 1 };
  });
  typed('f(): (count: number) => string', () => (count) => count.toFixed());
});

test('callbacks get their parameters, on both sides', () => {
  const each = typed(
    'each(items: number[], visit: (item: number, last?: boolean) => void): void',
    (items, visit) => items.forEach((item) => visit(item)),
  );
  each([], (item, last) =>
    expectTypeOf([item, last] as const).toEqualTypeOf<readonly [number, boolean | undefined]>(),
  );
  // @ts-expect-error -- a wrong callback
  each([], (item: string) => item);
});

test('an optional parameter before a required one takes undefined', () => {
  expectTypeOf(typed('f(a?: string, b: number)', () => {})).parameters.toEqualTypeOf<
    [string | undefined, number]
  >();
});

test('overloads', () => {
  const parse = typed(
    'parse(text: string): number; parse(count: number, radix: integer): string',
    (value, radix) => {
      expectTypeOf([value, radix] as const).toEqualTypeOf<readonly [string | number, number | undefined]>();
      return typeof value === 'string' ? Number(value) : value.toString(radix);
    },
  );
  expectTypeOf(parse('1')).toBeNumber();
  expectTypeOf(parse(1, 2)).toBeString();
  // @ts-expect-error -- neither
  parse(1);
});

test('this, annotations that say more, and classes', () => {
  const method = typed('repeat(times: natural)', function (this: User, times) {
    return this.name.repeat(times);
  });
  expectTypeOf(method).toEqualTypeOf<(this: User, times: number) => string>();
  expectTypeOf(typed('nameOf(user: object)', (user: User) => user.name)).toEqualTypeOf<
    (user: User) => string
  >();
  expectTypeOf(typed('User(name: string)', User)).toEqualTypeOf<typeof User>();
});

test("a generic function's type parameters are kept", () => {
  const first = typed(
    'first(items: (string | number)[])',
    <Item extends string | number>(items: Item[]) => items[0],
  );
  expectTypeOf(first(['a'])).toBeString();
});

test('signature gives names their types', () => {
  const Save = signature('save(user: User, ids: Id[], point?: Point): User', {
    User,
    Id: 'natural | string',
    Point: shape({ x: 'number' }),
  });
  expectTypeOf(typed(Save, (user) => user)).toEqualTypeOf<
    (user: User, ids: (number | string)[], point?: { x: number }) => User
  >();
  // @ts-expect-error -- malformed
  signature('save(user User)', { User });
  // @ts-expect-error -- a malformed name
  signature('save(id: Id)', { Id: 'string[' });
});

test('a signature that is no literal says nothing', () => {
  expectTypeOf(typed(String(''), (...args) => args)).toEqualTypeOf<(...args: unknown[]) => unknown[]>();
  expectTypeOf(bindArguments([], String(''))).toEqualTypeOf<Record<string, unknown>>();
});

test('bindArguments', () => {
  expectTypeOf(
    bindArguments([], 'get(url: string, options?: object, done: () => void, ...at: Date[])'),
  ).toEqualTypeOf<{
    url: string;
    options: object | undefined;
    done: () => void;
    at: Date[];
  }>();
  const Get = signature('get(retries?: Retries)', { Retries: optional('natural', 3) });
  expectTypeOf(bindArguments([], Get, { anyOrder: true })).toEqualTypeOf<{ retries: number }>();
  const { path, port } = bindArguments([], 'listen(path: string); listen(port: integer)');
  if (path === undefined) expectTypeOf(port).toBeNumber();
  else expectTypeOf(port).toBeUndefined();
  // @ts-expect-error -- malformed
  bindArguments([], 'get(url: string?)');
});

test('define, with names and recursion', () => {
  const Tree = define('{ owner: User, children: this[] }', { User });
  interface Tree {
    owner: User;
    children: Tree[];
  }
  expectTypeOf(infer(Tree)).toExtend<Tree>();
  typed([Tree], () => {})({} as Tree);
  expectTypeOf(
    typed([arrayOf(Tree)], ([tree]) => tree.children[0].children[0].owner),
  ).returns.toEqualTypeOf<User>();

  const Json = define('null | boolean | number | string | this[] | Record<string, this>');
  typed([Json], () => {})({ a: [1, { b: null }] });
  // @ts-expect-error -- no JSON
  typed([Json], () => {})({ a: [1, { b: new Date() }] });

  const Team = define('Team', { Team: '{ members: Member[] }', Member: '{ team: Team, age: natural }' });
  expectTypeOf(infer(Team).members[0].team.members[0].age).toBeNumber();
  // @ts-expect-error -- malformed
  define('{ owner: User', { User });
});

test('a bound narrows, and leaves the other branch whole', () => {
  const value = infer('string | number');
  const input: unknown = null;
  if (ofType(value, 'number > 0')) expectTypeOf(value.toFixed()).toBeString();
  else expectTypeOf(value).toEqualTypeOf<string | number>();
  assertType(input, '[200 | 404, Map<string, Date>]');
  expectTypeOf(input).toEqualTypeOf<[200 | 404, Map<string, Date>]>();
});

test('where takes a pattern', () => {
  expectTypeOf(infer(where('string | null', /^[a-z]+$/))).toBeString();
});

test('a declaration that is pasted from TypeScript', () => {
  const pasted = typed(
    `export async function read(
      key: PropertyKey, // Any key.
      bytes: Uint8Array<ArrayBuffer>,
      options: {
        /** The mode. */
        mode: "r" | string & {}
        sizes?: ArrayLike<number>
      },
      done: (err, data) => void,
    ): Promise<WeakMap<object, AsyncIterable<string>>>`,
    async () => new WeakMap(),
  );
  expectTypeOf<Parameters<typeof pasted>[0]>().toEqualTypeOf<PropertyKey>();
  expectTypeOf<Parameters<typeof pasted>[1]>().toEqualTypeOf<ReturnType<Uint8Array['slice']>>();
  expectTypeOf<Parameters<typeof pasted>[2]['mode']>().toExtend<string>();
  expectTypeOf<Parameters<typeof pasted>[2]['sizes']>().toEqualTypeOf<ArrayLike<number> | undefined>();
  expectTypeOf<Parameters<typeof pasted>[3]>().toEqualTypeOf<(err: unknown, data: unknown) => void>();
  expectTypeOf(pasted).returns.resolves.toEqualTypeOf<WeakMap<object, AsyncIterable<string>>>();

  const overloaded = typed('function f(a: string): 1\nfunction f(a: number): 2', () => 1);
  expectTypeOf(overloaded(5)).toEqualTypeOf<2>();
});
