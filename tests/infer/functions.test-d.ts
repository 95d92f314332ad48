import { expectTypeOf, test } from 'vitest';
import typeofArguments, {
  bindArguments,
  optional,
  type Report,
  rest,
  type Type,
  typed,
} from '../../src/index.js';

class Person {
  constructor(public name: string) {}
}

test('typeofArguments', () => {
  function greet(...args: [string, number?]) {
    typeofArguments(args, [String, 'number?', /a/, [Date, null], '...any']);
    return typeofArguments(arguments, ['string'], (report) => expectTypeOf(report).toEqualTypeOf<Report>());
  }
  expectTypeOf(greet('a')).toBeBoolean();
  const built: Type[] = ['string'];
  typeofArguments([], built);
  typeofArguments([], ['string'].concat('number'));
  // @ts-expect-error -- malformed
  typeofArguments([], ['string', 'number|(']);
  // @ts-expect-error -- a rest that is not last
  typeofArguments([], ['...string', 'number']);
  // @ts-expect-error -- no argument list
  typeofArguments({}, []);
});

test('typed gives the parameters their types', () => {
  const greet = typed(['string', 'number|null'], (name, age) => {
    expectTypeOf(name).toBeString();
    expectTypeOf(age).toEqualTypeOf<number | null>();
    return name.length;
  });
  expectTypeOf(greet).toEqualTypeOf<(name: string, age: number | null) => number>();
  // @ts-expect-error -- a wrong argument
  greet(1, 1);
  // @ts-expect-error -- a missing argument
  greet('a');
});

test('typed: optional and rest parameters', () => {
  const sum = typed([Person, 'string?', '...number'], (person, label, ...numbers) => {
    expectTypeOf([person, label] as const).toEqualTypeOf<readonly [Person, string | undefined]>();
    return numbers;
  });
  expectTypeOf(sum).toEqualTypeOf<(person: Person, label?: string, ...numbers: number[]) => number[]>();
  expectTypeOf(typed([optional(Date), rest(Boolean)], () => {})).parameters.toEqualTypeOf<
    [Date?, ...boolean[]]
  >();
  expectTypeOf(typed(['string?', 'number'], () => {})).parameters.toEqualTypeOf<
    [string | undefined, number]
  >();
  expectTypeOf(typed([/a/], (value) => value)).toEqualTypeOf<(value: unknown) => unknown>();
});

test("typed keeps a function's own annotations where they say more", () => {
  const each = typed(['object', 'function'], (person: Person, visit: (name: string) => void) =>
    visit(person.name),
  );
  expectTypeOf(each).toEqualTypeOf<(person: Person, visit: (name: string) => void) => void>();
  const method = typed(['number'], function (this: Person, times) {
    return this.name.repeat(times);
  });
  expectTypeOf(method).toEqualTypeOf<(this: Person, times: number) => string>();
  expectTypeOf(typed(['string'], Person)).toEqualTypeOf<typeof Person>();
  // @ts-expect-error -- the annotation contradicts the check
  typed(['string'], (count: number) => count);
  // @ts-expect-error -- so does the constructor's
  typed(['number'], Person);
});

test('typed: options', () => {
  const half = typed(['number'], (count) => count / 2, {
    returns: 'integer',
    exact: true,
    onError: (report) => report.index,
  });
  expectTypeOf(half).returns.toBeNumber();
  // @ts-expect-error -- the result contradicts the check
  typed([], () => 'a', { returns: 'number' });
  // @ts-expect-error -- malformed
  typed(['string|['], () => {});
});

test('bindArguments', () => {
  expectTypeOf(
    bindArguments([], { url: 'string', port: optional('natural', 80), tag: 'string?', others: '...date' }),
  ).toEqualTypeOf<{ url: string; port: number; tag: string | undefined; others: Date[] }>();
  expectTypeOf(
    bindArguments([], [Person, optional('string', null), rest(Number)], { anyOrder: true }),
  ).toEqualTypeOf<[Person, string | null, number[]]>();
  expectTypeOf(
    bindArguments([], [optional('object', {}), optional('string[]', []), optional(Date)]),
  ).toEqualTypeOf<[object, string[], Date | undefined]>();
  // @ts-expect-error -- malformed
  bindArguments([], { url: 'string string' });
});
