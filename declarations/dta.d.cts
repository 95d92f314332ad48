import type { ArgumentList } from './types/api/argument-list.js';
import type { Params, Translator } from './types/entries/dta.js';

type Body<This, Result> = (this: This, params: Params) => Result;

// Declared as a function, since a namespace that re-exports types cannot merge with a constant (see index.d.cts).

/**
 * Names arguments by their types. Given a function in place of the arguments, it returns a wrapper of it.
 * @example const { url, done } = dta({ string: 'url', function: 'done', mandatory: 'url' }, arguments);
 */
declare function dta(translator: Translator, args: ArgumentList): Params;
declare function dta(args: ArgumentList, translator: Translator): Params;
declare function dta<This, Result>(
  translator: Translator,
  fn: Body<This, Result>,
): (this: This, ...args: unknown[]) => Result;
declare function dta<This, Result>(
  fn: Body<This, Result>,
  translator: Translator,
): (this: This, ...args: unknown[]) => Result;
declare namespace dta {
  export { Params, Translator };
}

export = dta;
