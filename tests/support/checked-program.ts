// A small program in TypeScript that calls the library, and then throws.
export const TYPESCRIPT = `import { assertType, typed } from 'typeof-args';
interface Unused { only: 'for the compiler' }
const shout = typed(['string'], (text) => text.toUpperCase());
const value: unknown = 'a';
assertType(
  value,
  'string',
);
console.log(shout(value), [assertType(value, 'any')].length);
throw new Error('on line 10');
`;
