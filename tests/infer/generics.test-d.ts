import { expectTypeOf, test } from 'vitest';
import {
  anyOf,
  arrayOf,
  assertType,
  bindArguments,
  type BuiltType,
  type Infer,
  ofType,
  optional,
  rest,
  shape,
  type Type,
  typed,
  typeofArguments,
  typeofProperties,
  where,
} from '../../src/index.js';

declare function given<Value>(): Value;
declare function infer<Described>(type: Described): Infer<Described>;

test('typed takes a read-only array where the function does', () => {
  const names = given<readonly string[]>();
  expectTypeOf(typed(['string[]'], (list: readonly string[]) => list.length)(names)).toBeNumber();
  typed(['string[][]', 'number?'], (rows: readonly (readonly string[])[], width?: number) => {})([names]);
  typed([shape({ tags: 'string[]' })], (post: { tags: readonly string[] }) => post)({ tags: names });
  typed(['map'], (map: ReadonlyMap<unknown, unknown>) => map.size)(given<ReadonlyMap<string, number>>());
  // @ts-expect-error -- this function may change its array
  typed(['string[]'], (list) => list.push('a'))(names);
});

test('typed keeps a generic function generic', () => {
  const text: string = typed(['any'], <Value>(value: Value) => value)('a');
  const last = typed(['array'], <Item>(list: readonly Item[]) => list[list.length - 1]);
  expectTypeOf(last([text])).toBeString();
});

test('typed still narrows a function that takes more than the check does', () => {
  expectTypeOf(typed(['string'], (value: unknown) => 1)).toEqualTypeOf<(value: string) => number>();
  expectTypeOf(typed(['string'], <Value>(value: Value) => value)).toEqualTypeOf<(value: string) => string>();
  expectTypeOf(typed(['string'], JSON.stringify)).parameters.toEqualTypeOf<[string]>();
  expectTypeOf(typed(['string'], (value: ReturnType<typeof JSON.parse>) => 1)).parameters.toEqualTypeOf<
    [string]
  >();
  expectTypeOf(typed(['string', 'number'], (text: string) => text)).parameters.toEqualTypeOf<
    [string, number]
  >();
});

test('typed works inside a generic function', () => {
  const constant = <Value>(value: Value) => typed(['string'], () => value)('a');
  const around = <Fn extends (text: string) => number>(fn: Fn) => typed(['string'], fn)('a');
  expectTypeOf(constant(new Date())).toEqualTypeOf<Date>();
  expectTypeOf(around).returns.toBeNumber();
});

test('typed types the parameters from its list, and not from around it', () => {
  const listen = (listener: (...args: ReturnType<typeof JSON.parse>[]) => void) => listener;
  listen(typed(['string'], (text) => expectTypeOf(text).toBeString()));
  given<'a'[]>().map(typed(['string'], (text) => expectTypeOf(text).toEqualTypeOf<string>()));
});

test('typed keeps overloads', () => {
  const double = typed(['string|number'], given<{ (text: string): string; (count: number): number }>());
  expectTypeOf([double('a'), double(1)] as const).toEqualTypeOf<readonly [string, number]>();
  type Load = { (id: number): Date; (name: string, done: (error: Error) => void): void };
  expectTypeOf(typed(['string|integer', 'function?'], given<Load>())).toEqualTypeOf<Load>();
  type Make = { new (text: string): Date; new (count: number): Date };
  expectTypeOf(typed(['string|number'], given<Make>())).toEqualTypeOf<Make>();
  expectTypeOf(typed(['number'], double)).toEqualTypeOf<(count: number) => number>();
  // @ts-expect-error -- no overload takes a boolean
  typed(['string|boolean'], double);
  // @ts-expect-error -- the function takes only one of the two
  typed(['string|number'], (text: string) => text);
});

test('a generic function can pass its type on', () => {
  const listOf = <Item extends Type>(item: Item) => arrayOf(item);
  const page = <Item extends Type>(item: Item) =>
    shape({ items: arrayOf(item), first: optional(item), next: 'string?' });
  const nullable = <Inner extends 'string' | 'number'>(inner: Inner) => anyOf(inner, null);
  const exact = <Types extends Record<string, Type>>(types: Types) => shape(types, { exact: true });
  const [dates, numbers, text, point] = [
    listOf(Date),
    page('number'),
    nullable('string'),
    exact({ x: Number }),
  ];
  expectTypeOf(infer(dates)).toEqualTypeOf<Date[]>();
  expectTypeOf(infer(numbers).items).toEqualTypeOf<number[]>();
  expectTypeOf(infer(text)).toEqualTypeOf<string | null>();
  expectTypeOf(infer(point)).toEqualTypeOf<{ x: number }>();

  function checked<Described extends Type, List extends readonly Type[]>(
    value: unknown,
    type: Described,
    list: List,
  ) {
    typeofArguments([value], list);
    typeofArguments([value], [type, rest(type)]);
    typeofProperties({}, { key: where(type, () => true, 'anything') });
    bindArguments([], { key: type });
    bindArguments([], list);
    anyOf(...list);
    typed([type], () => ofType(value, type), { returns: 'boolean' });
    assertType(value, type);
    return value;
  }
  expectTypeOf(checked(1, 'integer', [])).toBeNumber();
});

test('inside a generic function, the fixed keys of a shape have their types', () => {
  function use<Value>(item: BuiltType<Value>, input: unknown) {
    assertType(input, shape({ item, size: 'number', label: 'string?' }));
    return [input.size, input.label] as const;
  }
  expectTypeOf(use(arrayOf(Date), {})).toEqualTypeOf<readonly [number, string | undefined]>();
});

test('a shape keeps its keys beside a computed one, and in a union', () => {
  expectTypeOf(infer(shape({ [given<string>()]: 'string', id: 'number' })).id).toBeNumber();
  const pet = infer(shape(given<{ kind: '"cat"'; lives: 'number' } | { kind: '"dog"'; name: 'string' }>()));
  if (pet.kind === 'cat') expectTypeOf(pet.lives).toBeNumber();
});

test('a malformed member of a union of literals is still refused', () => {
  // @ts-expect-error -- malformed
  arrayOf(given<'string' | 'number['>());
  // @ts-expect-error -- malformed
  typeofArguments([], [given<DateConstructor | 'number['>()]);
});

test('where infers what its guard names', () => {
  type Email = `${string}@${string}`;
  const email = where('string', (text): text is Email => text.includes('@'), 'email');
  expectTypeOf(infer(email)).toEqualTypeOf<Email>();
});
