import { expectTypeOf, test } from 'vitest';
import mini, { type Report } from '../../src/entries/mini.js';
import { shape } from '../../src/index.js';

declare const text: string;
declare const types: string[];

test('it takes the types of typeof-arguments', () => {
  expectTypeOf(
    mini([], ['string', ' Number | null', '', '|', 'truthy', text, /a/, Date, [Date, null], []]),
  ).toBeBoolean();
  mini([], types, (report) => expectTypeOf(report).toEqualTypeOf<Report>());
});

test('what only the main entry takes does not compile', () => {
  // @ts-expect-error a keyword
  mini([], ['null|Integer']);
  // @ts-expect-error an array
  mini([], ['string[]']);
  // @ts-expect-error an optional argument
  mini([], ['string?']);
  // @ts-expect-error a rest
  mini([], ['...string']);
  // @ts-expect-error a literal
  mini([], ['true']);
  // @ts-expect-error a built type
  mini([], [shape({})]);
  // @ts-expect-error a signature
  mini([], 'f(a: string)');
});
