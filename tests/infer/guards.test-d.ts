import { expectTypeOf, test } from 'vitest';
import * as z from 'zod';
import { assertType, instanceOf, ofType, shape, typeofProperties, where } from '../../src/index.js';

declare function given<Value>(): Value;

test('ofType narrows unknown', () => {
  const value = given<unknown>();
  if (ofType(value, 'string[]')) expectTypeOf(value).toEqualTypeOf<string[]>();
  if (ofType(value, 'integer|null')) expectTypeOf(value).toEqualTypeOf<number | null>();
  if (ofType(value, [Date, null])) expectTypeOf(value).toEqualTypeOf<Date | null>();
  if (ofType(value, shape({ id: 'natural' }))) expectTypeOf(value).toEqualTypeOf<{ id: number }>();
  if (ofType(value, /Date/)) expectTypeOf(value).toBeUnknown();
  if (ofType(value, given<string>())) expectTypeOf(value).toBeUnknown();
});

test('a failed check for NaN or an infinity leaves every number possible', () => {
  const value = given<number | string>();
  if (ofType(value, 'Infinity')) expectTypeOf(value).toExtend<number>();
  else expectTypeOf(value).toEqualTypeOf<number | string>();
  if (!ofType(value, 'NaN | -Infinity | 1e999')) expectTypeOf(value).toEqualTypeOf<number | string>();

  const tagged = given<{ tag: number } | null>();
  if (!ofType(tagged, '{ tag: NaN }')) expectTypeOf(tagged).toEqualTypeOf<{ tag: number } | null>();
});

test('ofType splits a union where the check is certain', () => {
  const value = given<string | number | null>();
  if (ofType(value, 'string')) expectTypeOf(value).toEqualTypeOf<string>();
  else expectTypeOf(value).toEqualTypeOf<number | null>();
  if (ofType(value, [Number, null])) expectTypeOf(value).toEqualTypeOf<number | null>();
  else expectTypeOf(value).toEqualTypeOf<string>();

  const order = given<'asc' | 'desc'>();
  if (ofType(order, '"asc"')) expectTypeOf(order).toEqualTypeOf<'asc'>();
  else expectTypeOf(order).toEqualTypeOf<'desc'>();

  const date = given<Date | string>();
  if (ofType(date, instanceOf(Date))) expectTypeOf(date).toEqualTypeOf<Date>();
  else expectTypeOf(date).toEqualTypeOf<string>();
});

test('the else-branch keeps every type that the check can refuse', () => {
  type Mixed = string | number | Error | number[];
  const value = given<Mixed>();
  if (ofType(value, 'integer')) expectTypeOf(value).toExtend<number>();
  else expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (ofType(value, 'integer|string')) expectTypeOf(value).toExtend<number | string>();
  else expectTypeOf(value).toEqualTypeOf<number | Error | number[]>();
  if (ofType(value, Error)) expectTypeOf(value).toExtend<Error>();
  else expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, 'natural[]')) expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, 'truthy')) expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, 'object')) expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, /String/)) expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, z.string().min(1))) expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, where('string', Boolean, 'filled'))) expectTypeOf(value).toEqualTypeOf<Mixed>();
  if (!ofType(value, given<'string' | 'number'>())) expectTypeOf(value).toEqualTypeOf<Mixed>();

  const count = given<number>();
  if (!ofType(count, 'integer')) expectTypeOf(count).toEqualTypeOf<number>();
  const missing = given<string | null>();
  if (!ofType(missing, where('string|null', Boolean, 'filled')))
    expectTypeOf(missing).toEqualTypeOf<string | null>();
});

test('ofType takes any value with any type', () => {
  expectTypeOf(ofType(1, 'string')).toBeBoolean();
  expectTypeOf(ofType({ a: 1 }, 'integer')).toBeBoolean();
  expectTypeOf(ofType(null, /a/)).toBeBoolean();
  // @ts-expect-error -- malformed
  ofType(1, 'string[');
});

test('a guard works on a type parameter', () => {
  const length = <Value>(value: Value) => (ofType(value, 'string') ? value.length : 0);
  expectTypeOf(length(1)).toBeNumber();
});

test('assertType asserts', () => {
  const value = given<unknown>();
  assertType(value, 'integer[]|null', 'list');
  expectTypeOf(value).toEqualTypeOf<number[] | null>();
  const either = given<string | number>();
  assertType(either, 'natural');
  expectTypeOf(either).toBeNumber();
  // @ts-expect-error -- malformed
  assertType(value, '(string');
});

test('typeofProperties narrows', () => {
  const value = given<unknown>();
  if (typeofProperties(value, { id: 'integer', name: 'string?' })) {
    expectTypeOf(value).toEqualTypeOf<{ id: number; name?: string | undefined }>();
  }
  const options = given<{ port: number | string; host: string }>();
  if (typeofProperties(options, { port: 'integer' }, (report) => report.name)) {
    expectTypeOf(options.port).toBeNumber();
    expectTypeOf(options.host).toBeString();
  } else {
    expectTypeOf(options).toEqualTypeOf<{ port: number | string; host: string }>();
  }
  const sized = given<{ size: number }>();
  if (!typeofProperties(sized, { size: 'integer' })) expectTypeOf(sized).toEqualTypeOf<{ size: number }>();
  // @ts-expect-error -- malformed
  typeofProperties(value, { id: 'a b' });
});
