import { assignFirstFit } from '../bind/any-order.js';
import type { ArgumentList } from '../api/check-arguments.js';
import { Arity } from '../expression/parser.js';
import { instanceOf } from '../api/builders.js';
import { compile } from '../match/compile.js';
import { isArguments, isArray } from '../value/inspect.js';
import { accepts, createMatcher, type Matcher } from '../match/matcher.js';
import type { AnyFunction } from '../infer/type.js';
import { unlabelled } from './instance-matcher.js';
import { isArgumentList } from './is-argument-list.js';

type Names = string | readonly string[];

/** For each type, the names that its arguments get in turn. `'[name]'` collects all that remain. */
export interface Translator {
  mandatory?: Names;
  /** Your own types, each by its class. */
  prototypes?: Readonly<Record<string, AnyFunction>>;
  [type: string]: Names | Readonly<Record<string, AnyFunction>> | undefined;
}

export type Params = Record<string, unknown>;

const classTypes = (classes: Translator['prototypes']): { type: string; matcher: Matcher }[] =>
  Object.entries(classes ?? {})
    .filter(([, constructor]) => constructor.prototype)
    .map(([type, constructor]) => ({ type, matcher: compile(instanceOf(constructor)) }));

const BUILT_IN_TYPES = classTypes({ array: Array, error: Error, regExp: RegExp });

const toList = (names: unknown): readonly string[] =>
  typeof names === 'string' ? [names]
  : isArray(names) ? (names as string[])
  : [];

function compileTranslator(translator: Translator): (args: ArgumentList) => Params {
  // The user's classes are tried first, and replace a built-in type of the same name.
  const { prototypes } = translator;
  const classes = [...classTypes(prototypes), ...BUILT_IN_TYPES.filter(({ type }) => !prototypes?.[type])];
  const classTypeOf = (value: unknown): string | undefined =>
    typeof value === 'object' ? classes.find(({ matcher }) => accepts(matcher, value))?.type : undefined;
  const typeOf = (value: unknown): string =>
    classTypeOf(value) ?? (isArguments(value) ? 'argument' : typeof value);

  const names: string[] = [];
  const slots: Matcher[] = [];
  for (const [type, given] of Object.entries(translator)) {
    for (const name of type === 'mandatory' ? [] : toList(given)) {
      const listName = /^\[(.*)]$/.exec(name)?.[1];
      names.push(listName ?? name);
      const arity = listName === undefined ? Arity.Required : Arity.Rest;
      slots.push(createMatcher(0, (found) => found === type, unlabelled, arity));
    }
  }

  return (args) => {
    const params = new Map<string, unknown>();
    assignFirstFit(Array.from(args, typeOf), slots).forEach((slot, index) => {
      const value: unknown = args[index];
      if (slot < 0) throw new Error(`Can not handle argument${classTypeOf(value) ? '' : ` number ${index}`}`);
      const name = names[slot];
      if (slots[slot].arity !== Arity.Rest) params.set(name, value);
      else if (params.has(name)) (params.get(name) as unknown[]).push(value);
      else params.set(name, [value]);
    });
    const missing = toList(translator.mandatory).find((name) => !params.has(name));
    if (missing !== undefined) throw new Error(`'${missing}' is mandatory, but not set.`);
    return Object.fromEntries(params);
  };
}

type Body<This, Result> = (this: This, params: Params) => Result;

/**
 * Names arguments by their types. Given a function in place of the arguments, it returns a wrapper of it.
 * @example const { url, done } = dta({ string: 'url', function: 'done', mandatory: 'url' }, arguments);
 */
export default function dta(translator: Translator, args: ArgumentList): Params;
export default function dta(args: ArgumentList, translator: Translator): Params;
export default function dta<This, Result>(
  translator: Translator,
  fn: Body<This, Result>,
): (this: This, ...args: unknown[]) => Result;
export default function dta<This, Result>(
  fn: Body<This, Result>,
  translator: Translator,
): (this: This, ...args: unknown[]) => Result;
export default function dta(first: unknown, second: unknown): unknown {
  const isSwapped = isArgumentList(first) || typeof first === 'function';
  const [translator, subject] = isSwapped ? [second, first] : [first, second];
  if (typeof translator !== 'object' || !translator || isArgumentList(translator)) {
    throw new Error('Can not handle translator object');
  }

  const translate = compileTranslator(translator as Translator);
  if (isArgumentList(subject)) return translate(subject);
  if (typeof subject !== 'function') throw new Error('Can not handle arguments');
  return function (this: unknown, ...args: unknown[]): unknown {
    return subject.call(this, translate(args));
  };
}
