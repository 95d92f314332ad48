// One table for the run-time parser and its type-level twin: the compiler checks this file too.
import type { Infer } from '../../src/index.js';
import type { AnyFunction } from '../../src/infer/type.js';

type Same<Left, Right> =
  (<T>() => T extends Left ? 1 : 2) extends <T>() => T extends Right ? 1 : 2 ? true : false;

/** Compiles only when the expression infers exactly `Expected`, and the good values have that type. */
const infers =
  <Expected>() =>
  <const Source extends string>(
    source: Source & (Same<Infer<Source>, Expected> extends true ? unknown : { inferred: Infer<Source> }),
    good: Expected[],
    bad: unknown[],
  ) => ({ source: source as string, good, bad });

class Person {}
class Integer {}

const list = (function (..._: unknown[]) {
  return arguments;
})();

export const WELL_FORMED = [
  infers<string>()('string', ['', 'a'], [1, null]),
  infers<string>()('StRiNg', ['a'], [1]),
  infers<number | null>()('number|null', [1, NaN, null], [undefined, '1']),
  infers<boolean | bigint | symbol>()(' boolean |\tbigint\n| symbol ', [true, 1n, Symbol()], [1]),
  infers<string>()('|string||', ['a'], [undefined]),
  infers<never>()('|', [], [undefined, '', 1]),
  infers<unknown>()('', [undefined, 1], []),
  infers<unknown>()('any', [undefined, 1], []),
  infers<undefined>()('undefined', [undefined], [null]),
  infers<object>()('object', [{}], [[], new Date(), null]),
  infers<unknown[]>()('array', [[], [1, 'a']], [{}, list]),
  infers<AnyFunction>()('function', [() => {}, Person], [{}]),
  infers<Date | RegExp>()('date|regexp', [new Date(NaN), /a/], ['a']),
  infers<Map<unknown, unknown>>()('Map', [new Map()], [new WeakMap()]),
  infers<Promise<unknown>>()('promise', [Promise.resolve()], [{ then() {} }]),
  infers<Error>()('error', [new Error()], [new TypeError()]),
  infers<unknown>()('Person', [new Person()], [{}]),
  infers<unknown>()('$_1|żółw', [new (class Żółw {})()], [{}]),

  infers<NonNullable<unknown>>()('truthy', [1, {}], [0, '', null]),
  infers<false | 0 | 0n | '' | null | undefined>()('falsy', [0, '', null], [1]),
  infers<object>()('objectable', [{}, [], () => {}], [1, null]),
  infers<object>()('instance', [new Person()], [{}, new Date(), Person, null]),
  infers<IArguments>()('arguments', [list], [[], {}]),
  infers<number>()('integer', [0, -3, 1e21], [1.5, NaN, '1', 1n]),
  infers<number>()('natural', [0, 7], [-1, 0.5, Infinity]),
  infers<number>()('finite', [0, -1.5], [NaN, Infinity, '1']),
  infers<string | number | boolean | bigint | symbol | null | undefined>()(
    'primitive',
    [null, 'a', 1n],
    [{}, Person],
  ),
  infers<Iterable<unknown>>()('iterable', ['a', [], new Set()], [{}, null, 1]),
  infers<PromiseLike<unknown>>()('thenable', [Promise.resolve()], [{ then: 1 }, undefined]),
  infers<Date>()('validDate', [new Date(0)], [new Date(NaN), 0, Object.create(Date.prototype)]),
  infers<unknown>()('integer|Integer|x', [1, new Integer()], [1.5]),

  infers<Error>()('instanceof Error', [new Error(), new TypeError()], [{}, 'a', null]),
  infers<Uint8Array>()('INSTANCEOF uint8array', [Buffer.alloc(1)], [new Uint16Array()]),
  infers<unknown>()('instanceof Person', [new (class extends Person {})()], [{}]),
  infers<unknown>()('instanceof String', [new String('a')], ['a']),
  infers<'asc' | 'desc'>()('"asc"|\'desc\'', ['asc', 'desc'], ['ASC', '', new String('asc')]),
  infers<'a|b' | ' ?' | ''>()('"a|b"|" ?"|""', ['a|b', ' ?', ''], ['a', undefined]),
  infers<'"' | "'">()(`'"'|"'"`, ['"', "'"], ['']),
  infers<string[]>()('string[]', [[], ['a']], [['a', 1], Array(1), 'a', list]),
  infers<number[][]>()('number [ ] []', [[], [[1], []]], [[1], [['a']]]),
  infers<string | number[]>()('string|number[]', ['a', [1]], [['a'], 1]),
  infers<(string | number)[]>()('(string|number)[]', [['a', 1]], ['a', [null]]),
  infers<string[] | number[]>()('string[]|number[]', [['a'], [1]], [['a', 1]]),
  infers<Error[]>()('instanceof Error[]', [[new TypeError()]], [new Error()]),
  infers<string | null>()('((string)|(|null|))', ['a', null], [1]),
  infers<string | number | undefined>()('string|number?', ['a', 1, undefined], [null]),
  infers<string[] | undefined>()('string[] ?', [undefined, ['a']], [[undefined]]),
];

export const MALFORMED = [
  ['string number', 8, '"|" or the end'],
  ['string,number', 7, '"|" or the end'],
  ['a.b', 2, '"|" or the end'],
  ['string)', 7, '"|" or the end'],
  ['string]', 7, '"|" or the end'],
  ['string...', 7, '"|" or the end'],
  ['"a""b"', 4, '"|" or the end'],
  ['string?|null', 8, 'the end'],
  ['string??', 8, 'the end'],
  ['string?[]', 8, 'the end'],
  ['(string', 8, '")"'],
  ['(string?)', 8, '")"'],
  ['string[', 8, '"]"'],
  ['string[1]', 8, '"]"'],
  ['"open', 1, 'a closing quote'],
  ['a|\'open"', 3, 'a closing quote'],
  ['instanceof', 11, 'a name'],
  ['instanceof "a"', 12, 'a name'],
  ['()', 2, 'a type'],
  ['?', 1, 'a type'],
  ['...', 4, 'a type'],
  ['[]', 1, 'a type'],
  ['a|[]', 3, 'a type'],
  ['..string', 1, 'a type'],
  ['a|...b', 3, 'a type'],
  ['*', 1, 'a type'],
] as const;
