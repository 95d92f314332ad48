import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { bindArguments, oneOf, optional, signature, typed, typeofArguments, where } from '../../src/index.js';
import { argumentsOf, errorOf, reportOn } from '../support/calls.js';
import { Employee, explode, foreign, Person } from '../support/values.js';

const passes = (text, ...args) => typeofArguments(args, text, () => {});
const failureOf = (text, ...args) => errorOf(() => typeofArguments(args, text));
const done = () => {};

const LISTEN = 'listen(port: 1 <= integer <= 65535, options?: { host?: string })';

describe('messages', () => {
  test.each([
    [
      LISTEN,
      [80, { host: 1 }],
      'TypeError: Invalid argument [1] in listen(): "options.host" must be string. Received Number.',
    ],
    [
      LISTEN,
      [1e5],
      'RangeError: Invalid argument [0] in listen(): "port" must be 1 <= integer <= 65535. Received Number (too large).',
    ],
    [
      LISTEN,
      [80, null],
      'TypeError: Invalid argument [1] in listen(): "options" must be { host?: string }. Received null.',
    ],
    [
      'save(users: { id: integer }[])',
      [[{ id: 0 }, { id: 1 }, { id: 1.5 }]],
      'TypeError: Invalid argument [0] in save(): "users[2].id" must be integer. Received Number (not whole).',
    ],
    ['(a: string)', [], 'TypeError: Invalid argument [0]: "a" must be string. Received undefined.'],
    [
      'Db.prototype.get(a: 1, ...keys: string[])',
      [1, 'a', 2],
      'TypeError: Invalid argument [2] in Db.prototype.get(): "keys[1]" must be string. Received Number.',
    ],
    [
      'f(a: strng)',
      ['a'],
      'TypeError: Invalid argument [0] in f(): "a" must be strng. Received String. Did you mean "string"?',
    ],
    [
      'f(\n  a: {\n    b: 1,\n  },\n)',
      [0],
      'TypeError: Invalid argument [0] in f(): "a" must be { b: 1, }. Received Number.',
    ],
  ])('%s', (text, args, message) => {
    expect(String(failureOf(text, ...args))).toBe(message);
  });

  test.each([
    ['finite', NaN, 'TypeError', '"a" must be finite. Received Number (NaN).'],
    ['finite', Infinity, 'TypeError', '"a" must be finite. Received Number (not finite).'],
    ['natural', -1, 'TypeError', '"a" must be natural. Received Number (negative).'],
    ['validdate', new Date(NaN), 'TypeError', '"a" must be validdate. Received Date (an invalid date).'],
    ['string | void', NaN, 'TypeError', '"a" must be string | void. Received Number.'],
    [
      '"up" | "down"',
      'left',
      'TypeError',
      '"a" must be "up" | "down". Received String (none of the choices).',
    ],
    ['"up" | "down"', 1, 'TypeError', '"a" must be "up" | "down". Received Number.'],
    ['integer > 0', -1.5, 'TypeError', '"a" must be integer > 0. Received Number (not whole).'],
    [
      'number > 0',
      new Number(1),
      'TypeError',
      '"a" must be number > 0. Received Number (an object, not a primitive).',
    ],
    ['number > 0', NaN, 'RangeError', '"a" must be number > 0. Received Number (NaN).'],
    ['null | bigint > 0', 0n, 'RangeError', '"a" must be null | bigint > 0. Received BigInt (too small).'],
    [
      'number < 0 | number > 9',
      5,
      'RangeError',
      '"a" must be number < 0 | number > 9. Received Number (out of range).',
    ],
    [
      '(string.length > 0)[]',
      [''],
      'RangeError',
      '"a[0]" must be string.length > 0. Received String (too short).',
    ],
    ['array.length < 1', [0], 'RangeError', '"a" must be array.length < 1. Received Array (too long).'],
    ['Set<1>.size > 0', new Set(), 'RangeError', '"a" must be Set<1>.size > 0. Received Set (too small).'],
    ['object.size > 0', {}, 'TypeError', '"a" must be object.size > 0. Received Object (without a size).'],
    [
      '{ length: 9 } | array.length > 1',
      [],
      'RangeError',
      '"a" must be { length: 9 } | array.length > 1. Received Array (too short).',
    ],
    ['[1, 2]', [1], 'TypeError', '"a" must be [1, 2]. Received Array (too short).'],
    ['[1]', [1, 2], 'TypeError', '"a" must be [1]. Received Array (too long).'],
    ['[1, ...null[], string]', [1, null, 3], 'TypeError', '"a[2]" must be string. Received Number.'],
    ['Record<"b", any>', {}, 'TypeError', '"a.b" must be any. Received undefined (missing).'],
    ['Record<string, null>', { 'b c\n': 0 }, 'TypeError', `"a['b c\\n']" must be null. Received Number.`],
    [
      'Record<string, null>',
      { ['k'.repeat(99)]: 0 },
      'TypeError',
      `"a['${'k'.repeat(64)}…']" must be null. Received Number.`,
    ],
    [
      'Record<symbol, null>',
      { [Symbol.match]: 0 },
      'TypeError',
      '"a[Symbol.match]" must be null. Received Number.',
    ],
    [
      'Record<string, any>',
      Object.defineProperty({}, 'b', { get: explode, enumerable: true }),
      'TypeError',
      '"a.b" must be any. Received unreadable.',
    ],
    [
      'Map<string, null>',
      new Map([
        ['b', null],
        [1, null],
      ]),
      'TypeError',
      '"a[1].key" must be string. Received Number.',
    ],
    ['Map<string, null>', new Map([['b', 0]]), 'TypeError', '"a[0].value" must be null. Received Number.'],
    ['Set<string>', new Set(['b', 0]), 'TypeError', '"a[1]" must be string. Received Number.'],
    ['{ b: any } & { c: null }', { c: 0 }, 'TypeError', '"a.c" must be null. Received Number.'],
    ['{ b: string } | null', {}, 'TypeError', '"a.b" must be string. Received undefined.'],
    [
      'Buffer | { pipe: function }',
      new Date(),
      'TypeError',
      '"a" must be Buffer | { pipe: function }. Received Date.',
    ],
    [
      '{ b: 1, c: 1, kind: "dog" } | { kind: "cat", lives: number }',
      { kind: 'cat', b: 1, c: 1 },
      'TypeError',
      '"a.lives" must be number. Received undefined.',
    ],
    [
      '{ ok: true, b: 1 } & { c: 1 } | { ok: false, d: string }',
      { ok: false, b: 1 },
      'TypeError',
      '"a.d" must be string. Received undefined.',
    ],
    [
      '{ kind: "dog" } | { kind: "cat" }',
      { kind: 'fish' },
      'TypeError',
      '"a.kind" must be "dog"|"cat". Received String (none of the choices).',
    ],
    [
      '{ b: string } | { c: integer }',
      { b: 0, c: 0.5 },
      'TypeError',
      '"a.b" must be string. Received Number.',
    ],
  ])('%s', (type, value, name, reason) => {
    const error = failureOf(`f(a: ${type})`, value);
    expect([error.name, error.message]).toEqual([name, `Invalid argument [0] in f(): ${reason}`]);
    expect(error.code).toBe(name === 'RangeError' ? 'ERR_OUT_OF_RANGE' : 'ERR_INVALID_ARG_TYPE');
  });

  test('a bound fails with a RangeError in a plain expression too', () => {
    const error = errorOf(() => typeofArguments([{ port: 0 }], ['{ port: number > 0 }']));
    expect(error).toBeInstanceOf(RangeError);
    expect({ ...error }).toMatchObject({
      code: 'ERR_OUT_OF_RANGE',
      path: ['port'],
      hint: 'The number is too small.',
    });
    expect([0, '1'].map((value) => reportOn(value, 'number > 0').code)).toEqual([
      'ERR_OUT_OF_RANGE',
      undefined,
    ]);
  });

  test('errors and reports name the function and the parameter', () => {
    const fields = {
      index: 1,
      actual: 'Object',
      expected: '{ host?: string }',
      path: ['host'],
      functionName: 'listen',
      parameter: 'options',
    };
    expect({ ...failureOf(LISTEN, 80, { host: 1 }) }).toStrictEqual({
      code: 'ERR_INVALID_ARG_TYPE',
      ...fields,
    });
    const callback = vi.fn();
    expect(typeofArguments(argumentsOf(80, { host: 1 }), LISTEN, callback)).toBe(false);
    expect(callback.mock.calls).toEqual([[expect.objectContaining(fields)]]);
    expect(failureOf('(a: 1)')).not.toHaveProperty('functionName');
  });

  test('the stack starts in the function that checks', () => {
    function listen() {
      typeofArguments(arguments, LISTEN);
    }
    expect(errorOf(listen).stack.split('\n')[1]).toMatch(/at listen /);
  });

  test.each([
    ['"a"', 'SECRET'],
    ['number < 0', 424_242],
    ['string.length < 2', 'SECRET'],
    ['Map<number, any>', new Map([['SECRET', 1]])],
    ['Map<string, null>', new Map([['SECRET', 'SECRET']])],
    ['Set<number>', new Set(['SECRET'])],
    ['{ kind: 1 } | { kind: 2 }', { kind: 424_242 }],
  ])('no value shows in the error for %s', (type, value) => {
    const errors = [
      failureOf(`f(a: ${type}); f(a: null)`, value),
      errorOf(() => typeofArguments([value], [type])),
    ];
    expect(
      inspect(
        errors.map((error) => [error.message, { ...error }]),
        { depth: 9 },
      ),
    ).not.toMatch(/SECRET|424242/);
  });
});

describe('class names', () => {
  test.each([
    ['Error', new TypeError()],
    ['Uint8Array', Buffer.alloc(0)],
    ['Person[]', [new Employee()]],
    ['array', new (class List extends Array {})()],
    ['object', []],
    ['object', new Person()],
    ['{ a: error }', { a: foreign('new RangeError()') }],
  ])('%s includes its subclasses in a signature, and not in a plain expression', (type, value) => {
    expect([passes(`f(a: ${type})`, value), passes([type], value)]).toEqual([true, false]);
  });

  test('object is what typeof calls one, null aside', () => {
    expect(
      [null, done, Object.setPrototypeOf(() => {}, null), 'a'].filter((value) =>
        passes('f(a: object)', value),
      ),
    ).toEqual([]);
  });

  test('this is any object', () => {
    expect([new Person(), Person, null].map((value) => passes('f(other: this): this', value))).toEqual([
      true,
      true,
      false,
    ]);
    expect(passes(signature('f(other: this)'), 1)).toBe(false);
  });
});

describe('overloads', () => {
  const READ =
    'read(path: string): string; (path: string, size: natural): string; (fd: integer, size?: 1 | 2);';

  test('one must take the call', () => {
    expect([['a'], ['a', 1], [3], [3, 2], [3, 3], ['a', 'b']].map((args) => passes(READ, ...args))).toEqual([
      true,
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  test('an argument that an overload lacks must be undefined, up to the longest', () => {
    const text = 'f(a: string); f(a: number, b: number)';
    expect([passes(text, 'a', undefined), passes(text, 'a', 1), passes(text, 'a', undefined, 1)]).toEqual([
      true,
      false,
      true,
    ]);
    expect([passes('f(a: string)', 'a', 1), passes('f(a: string); f(...b: 1[])', 'a', undefined, 1)]).toEqual(
      [true, false],
    );
  });

  test('the message lists the classes and the overloads, and explains the nearest', () => {
    const error = failureOf(READ, 'a', -1);
    expect(error.message).toBe(
      'Invalid arguments (String, Number) in read(): no overload fits. ' +
        'Expected read(path: string); (path: string, size: natural); (fd: integer, size?: 1 | 2). ' +
        'The nearest is (path: string, size: natural), at argument [1]: "size" must be natural. Received Number (negative).',
    );
    expect({ ...error }).toMatchObject({ index: 1, parameter: 'size', functionName: 'read' });
  });

  test.each([
    ['f(a: string); f(b: { c: 1 })', { c: 0 }, 'b'],
    ['f(a: { c: 1 }); f(b: { d: any, c: 1 })', {}, 'b'],
    ['f(a: string); f(b: number > 0)', 0, 'b'],
    ['f(a: string); f(b: number)', null, 'a'],
  ])('the nearest of %s', (text, value, parameter) => {
    expect(failureOf(text, value).parameter).toBe(parameter);
  });
});

describe('signature()', () => {
  test('gives names to types, and messages show them', () => {
    const save = signature('save(user: User, level: Level, slug?: Slug)', {
      User: Person,
      Level: oneOf([1, 2]),
      Slug: where('string', /^[a-z]+$/),
    });
    expect(passes(save, new Employee(), 1)).toBe(true);
    const reasons = [[{}], [new Person(), 3], [new Person(), 1, 'A']].map(
      (args) => failureOf(save, ...args).message.split('(): ')[1],
    );
    expect(reasons).toEqual([
      '"user" must be User. Received Object.',
      '"level" must be Level. Received Number (none of the choices).',
      '"slug" must be Slug. Received String (no match for /^[a-z]+$/).',
    ]);
  });

  test('prints as its text', () => {
    expect([String(signature(LISTEN)), inspect(signature(LISTEN))]).toEqual([LISTEN, LISTEN]);
  });

  test.each([
    [() => signature('string'), 'at column 7: expected "("'],
    [() => signature(['string']), 'signature() takes a string.'],
    [() => typeofArguments([], [signature('()')]), 'A signature stands in place of the whole list.'],
    [() => typeofArguments([], 'string'), 'The [1] argument must be of type [Array].'],
    [() => typeofArguments([], null), 'The [1] argument must be of type [Array].'],
    [() => typed('string', done), 'typed() takes an array of types and a function.'],
    [() => typed('f(', done), 'expected a parameter name'],
    [() => typed('(): 1', done, { returns: 'number' }), 'not in both'],
    [() => bindArguments([], 'string'), 'bindArguments() takes an object or array of slots.'],
    [() => typeofArguments([], `f(${' '.repeat(10_000)})`), 'at most 10000 characters'],
  ])('%s throws', (call, message) => {
    expect(call).toThrow(message);
  });
});

describe('typed', () => {
  test("the name is the signature's, or else the function's", () => {
    const names = [
      typed('given(a: 1)', done),
      typed('(a: 1)', done),
      typed('(a: 1)', () => {}),
      typed(['1'], done),
    ];
    expect(names.map((fn) => errorOf(fn).functionName)).toEqual(['given', 'done', undefined, 'done']);
    expect(errorOf(names[1]).message).toMatch(/^Invalid argument \[0] in done\(\): /);
    expect(errorOf(names[3]).message).toMatch(/^Invalid argument \[0]\. The \[undefined] argument/);
    expect(errorOf(typed([], done, { returns: '1' })).functionName).toBe('done');
  });

  test('checks the result, which typeofArguments ignores', () => {
    expect(String(errorOf(typed('load() => { name: string }', () => ({}))))).toBe(
      'TypeError: Invalid return value in load(): "name" must be string. Received undefined.',
    );
    expect({ ...errorOf(typed('()', done, { returns: 'string' })) }).toMatchObject({
      index: -1,
      functionName: 'done',
    });
    expect(errorOf(typed('(): void', () => 1)).message).toBe(
      'Invalid return value: the value must be void. Received Number.',
    );
    expect(passes('load(): never')).toBe(true);
  });

  test('checks the result of the overloads that take the call', () => {
    const echo = typed(
      'f(a: string): string; f(a: number): null; f(a: boolean); f(a: () => 1): 1; f(a: () => 2): 2',
      (a) => (typeof a === 'function' ? a() : a),
    );
    expect(['a', true, () => 1, () => 2].map((value) => echo(value))).toEqual(['a', true, 1, 2]);
    expect(() => echo(1)).toThrow('the value must be null.');
    expect(() => echo(() => 3)).toThrow('the value must be 1|2.');
    expect(() => echo(null)).toThrow('no overload fits');
  });

  test('exact refuses further arguments', () => {
    expect(() => typed('f(a?: 1)', done, { exact: true })(1, 2)).toThrow(
      'Invalid argument [1] in f(): there is no parameter for it. Received Number.',
    );
  });

  test('wraps a class', () => {
    const Checked = typed('(name?: string): Person; (id: number): Promise<1> | Person', Employee);
    expect(new Checked('a')).toBeInstanceOf(Employee);
    expect(new (class extends Checked {})(1)).toBeInstanceOf(Employee);
    expect(() => new Checked(null)).toThrow('in Employee()');
  });

  describe.each([
    ['a signature', (fn, options) => typed('load(id: string): Promise<{ name: string }>', fn, options)],
    ['returns', (fn, options) => typed(['string'], fn, { ...options, returns: 'Promise<{ name: string }>' })],
  ])('Promise<T> in %s', (_, wrap) => {
    test('calls at once with its this, and resolves to the value', async () => {
      const holder = {
        load: wrap(function (name) {
          this.isCalled = true;
          return { then: (resolve) => resolve({ name }) };
        }),
      };
      const promise = holder.load('a');
      expect([holder.isCalled, promise instanceof Promise]).toEqual([true, true]);
      expect(await promise).toEqual({ name: 'a' });
    });

    test('rejects, and never throws', async () => {
      const fn = vi.fn(async () => ({}));
      await expect(wrap(fn)(1)).rejects.toMatchObject({ name: 'TypeError', index: 0 });
      expect(fn).not.toHaveBeenCalled();
      await expect(wrap(fn)('a')).rejects.toMatchObject({ index: -1, path: ['name'] });
      await expect(wrap(() => ({ name: '' }))('a')).rejects.toMatchObject({
        index: -1,
        expected: 'Promise<{ name: string }>',
      });
      await expect(wrap(explode)('a')).rejects.toThrow('The value was run.');
      await expect(wrap(async () => explode())('a')).rejects.toThrow('The value was run.');
    });

    test('the stack of a bad resolved value leads to the caller', async () => {
      async function caller() {
        await wrap(async () => ({}))('a');
      }
      expect((await caller().catch((error) => error)).stack).toMatch(/at (async )?caller /);
    });

    test('onError takes each report, and the call goes on', async () => {
      const indices = [];
      const onError = ({ index }) => indices.push(index);
      expect([
        await wrap(async (id) => id, { onError })(1),
        await wrap((id) => id, { onError })('a'),
      ]).toEqual([1, 'a']);
      expect(indices).toEqual([0, -1, -1]);
    });
  });

  test('only an overload that promises rejects', async () => {
    const read = typed('(path: string): Promise<1>; (path: string, done: function): void', () =>
      Promise.resolve(2),
    );
    await expect(read('a')).rejects.toThrow('must be 1.');
    expect(() => read('a', done)).toThrow('must be void.');
    expect(() => read(1)).toThrow('no overload fits');
    await expect(typed('(a: 1): Promise<1>; (a: 2): Promise<2>', done)(3)).rejects.toThrow(
      'no overload fits',
    );
  });

  test('a result that need not be a promise is not awaited', () => {
    const promise = Promise.resolve(2);
    expect(typed('(): Promise<1> | null', () => promise)()).toBe(promise);
  });
});

describe('bindArguments', () => {
  const GET = 'get(url: string, options?: object, done: function)';

  test('skips optional parameters, and gathers a rest', () => {
    expect(bindArguments(argumentsOf('/', done), GET)).toStrictEqual({ url: '/', options: undefined, done });
    expect(bindArguments(['/', [], done], GET)).toStrictEqual({ url: '/', options: [], done });
    expect(bindArguments([1, 2], '(label?: string, ...numbers: number[])')).toStrictEqual({
      label: undefined,
      numbers: [1, 2],
    });
    expect(bindArguments([done, '/'], GET, { anyOrder: true })).toMatchObject({ url: '/', done });
    expect(bindArguments([1, 2], '(a?: number, b: 1, c?: 2)')).toStrictEqual({ a: undefined, b: 1, c: 2 });
  });

  test("an optional parameter gets its type's fallback", () => {
    const listen = signature('listen(port?: Port, host?: string)', { Port: optional('natural', 80) });
    expect([[], ['a'], [undefined], [1]].map((args) => bindArguments(args, listen).port)).toEqual([
      80, 80, 80, 1,
    ]);
    expect(() => bindArguments([-1, 'a'], listen)).toThrow(
      '"port" must be Port. Received Number (negative).',
    );
  });

  test('each result is a new object, and __proto__ an ordinary name', () => {
    const [first, second] = [1, 2].map((value) => bindArguments([{ value }], '(__proto__: object)'));
    expect([Object.entries(first), Object.entries(second)]).toEqual([
      [['__proto__', { value: 1 }]],
      [['__proto__', { value: 2 }]],
    ]);
  });

  test('the first overload that fits names the arguments', () => {
    const text = 'f(a: string); f(b: number, c?: null, d: number)';
    expect(
      [
        ['a', undefined],
        [1, 2],
      ].map((args) => bindArguments(args, text)),
    ).toEqual([{ a: 'a' }, { b: 1, d: 2 }]);
    expect(() => bindArguments(['a', 1], text)).toThrow(
      'Invalid arguments (String, Number) in f(): no overload fits.',
    );
  });

  test.each([
    [GET, ['/', {}], 'done', '[2] in get(): "done" must be function. Received undefined.'],
    [GET, ['/', 1, done], 'options', '[1] in get(): "options" must be object. Received Number.'],
    [GET, ['/', done, 1], undefined, '[2] in get(): there is no parameter for it. Received Number.'],
    ['f(a: any)', [], 'a', '[0] in f(): "a" must be any. Received undefined (missing).'],
    [
      'f(a?: 1, ...b: 2[])',
      [2, 3],
      'b',
      '[1] in f(): "b[]" must be 2. Received Number (none of the choices).',
    ],
  ])('%s refuses %j', (text, args, slot, message) => {
    const error = errorOf(() => bindArguments(args, text));
    expect([error.message, error.slot, error.parameter]).toEqual([`Invalid argument ${message}`, slot, slot]);
  });
});
