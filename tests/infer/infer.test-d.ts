import { type } from 'arktype';
import * as v from 'valibot';
import { expectTypeOf, test } from 'vitest';
import * as z from 'zod';
import type { ParseExpression } from '../../src/infer/grammar/parser.js';
import type { ParseSignature } from '../../src/infer/grammar/signatures.js';
import type { Malformed } from '../../src/infer/grammar/syntax-tree.js';
import { anyOf, arrayOf, type Infer, instanceOf, oneOf, optional, shape, where } from '../../src/index.js';
import type { MALFORMED, MALFORMED_SIGNATURES } from '../support/expressions.js';

declare function infer<const Described>(type: Described): Infer<Described>;

class Person {
  name = '';
}
abstract class Base {
  id = 0;
}
enum Level {
  Low,
  High,
}

test('each malformed expression of the table fails for the reason that it does at run time', () => {
  type Disagreeing<Row> =
    Row extends readonly [infer Source, number, infer Expected extends string] ?
      ParseExpression<Source> extends Malformed<Expected> ?
        never
      : Source
    : Row;
  expectTypeOf<Disagreeing<(typeof MALFORMED)[number]>>().toBeNever();
});

test('each malformed signature of the table fails for the reason that it does at run time', () => {
  type Disagreeing<Row> =
    Row extends readonly [infer Source, number, infer Expected extends string] ?
      ParseSignature<Source, 'this'> extends Malformed<Expected> ?
        never
      : Source
    : Row;
  expectTypeOf<Disagreeing<(typeof MALFORMED_SIGNATURES)[number]>>().toBeNever();
});

test('constructors', () => {
  expectTypeOf(infer(String)).toEqualTypeOf<string>();
  expectTypeOf(infer([Number, BigInt, Symbol, Boolean])).toEqualTypeOf<number | bigint | symbol | boolean>();
  expectTypeOf(infer([Date, null, undefined])).toEqualTypeOf<Date | null | undefined>();
  expectTypeOf(infer(Person)).toEqualTypeOf<Person>();
  expectTypeOf(infer(Base)).toEqualTypeOf<Base>();
  expectTypeOf(infer(RegExp)).toEqualTypeOf<RegExp>();
  expectTypeOf(infer(TypeError)).toEqualTypeOf<TypeError>();
  expectTypeOf(infer(Object)).toEqualTypeOf<object>();
  expectTypeOf(infer(Array)).toEqualTypeOf<unknown[]>();
  expectTypeOf(infer(Map)).toEqualTypeOf<Map<unknown, unknown>>();
  expectTypeOf(infer(Set)).toEqualTypeOf<Set<unknown>>();
  expectTypeOf(infer(Promise)).toEqualTypeOf<Promise<unknown>>();
});

test('what cannot be known is unknown', () => {
  expectTypeOf(infer(/Date/)).toBeUnknown();
  expectTypeOf(infer([])).toBeUnknown();
  expectTypeOf<Infer<string>>().toBeUnknown();
  expectTypeOf<Infer<`${string}[]`>>().toBeUnknown();
  expectTypeOf<Infer<'person|null'>>().toBeUnknown();
  expectTypeOf<Infer<ReturnType<typeof JSON.parse>>>().toBeUnknown();
  expectTypeOf(infer(z.any())).toBeUnknown();
  expectTypeOf(infer(arrayOf(/Date/))).toEqualTypeOf<unknown[]>();
});

test('builders', () => {
  expectTypeOf(infer(anyOf('string', Date, [null]))).toEqualTypeOf<string | Date | null>();
  expectTypeOf(infer(arrayOf([Person, null]))).toEqualTypeOf<(Person | null)[]>();
  expectTypeOf(infer(instanceOf(Error))).toEqualTypeOf<Error>();
  expectTypeOf(infer(oneOf([200, 'ok']))).toEqualTypeOf<200 | 'ok'>();
  expectTypeOf(infer(oneOf(Level))).toEqualTypeOf<Level>();
  expectTypeOf(infer(optional('string'))).toEqualTypeOf<string | undefined>();
  expectTypeOf(infer(where('integer', (port) => port.toFixed(), 'port'))).toEqualTypeOf<number>();
  expectTypeOf(
    infer(shape({ id: 'integer', tags: 'string[]?', owner: shape({ born: Date }) })),
  ).toEqualTypeOf<{
    id: number;
    tags?: string[] | undefined;
    owner: { born: Date };
  }>();
});

test('a schema gives its input type, as the value is not replaced', () => {
  expectTypeOf(infer(z.string().transform(Number))).toEqualTypeOf<string>();
  expectTypeOf(infer(v.object({ id: v.number() }))).toEqualTypeOf<{ id: number }>();
  expectTypeOf(infer([type('string[]'), null])).toEqualTypeOf<string[] | null>();
});

test('builders refuse what is no type', () => {
  // @ts-expect-error -- malformed
  anyOf('string', 'number[');
  // @ts-expect-error -- malformed
  shape({ a: 'string number' });
  // @ts-expect-error -- a rest outside a parameter list
  arrayOf('...string');
  // @ts-expect-error -- a string in an array
  optional(['string']);
  // @ts-expect-error -- a nested object needs its own shape()
  shape({ a: { b: 'string' } });
});
