import { type ArgumentList, isArgumentList } from '../api/argument-list.js';
import type { AnyFunction } from '../infer/type.js';
import { subclassMatcher } from '../match/class-matcher.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { readUnpolluted } from '../value/pollution.js';
import { isArguments, isArray } from '../value/safe-reads.js';

type Names = string | readonly string[];

/** A class that this platform lacks may be `undefined`. */
type Classes = Readonly<Record<string, AnyFunction | undefined>>;

/**
 * For each type, the names that its arguments get in turn. `'[name]'` collects all that remain.
 *
 * The basic types are `boolean`, `number`, `string`, `function`, `object` (which includes `null`), `array`, `error`,
 * `regExp` and `argument`. A translator may inherit its keys.
 */
export interface Translator {
  mandatory?: Names;
  /** Your own types, each by its class. */
  prototypes?: Classes;
  [type: string]: Names | Classes | undefined;
}

export type Params = Record<string, unknown>;

interface ClassType {
  type: string;
  matcher: Matcher;
}

function classTypes(classes: Classes | undefined): ClassType[] {
  const types: ClassType[] = [];
  for (const [type, constructor] of Object.entries(classes ?? {})) {
    if (constructor && readUnpolluted(constructor, 'prototype')) {
      types.push({ type, matcher: subclassMatcher(constructor) });
    }
  }
  return types;
}

const BUILT_IN_CLASS_TYPES = classTypes({ array: Array, error: Error, regExp: RegExp });

function toList(names: unknown): readonly string[] {
  if (typeof names === 'string') return [names];
  return isArray(names) ? (names as string[]) : [];
}

/** A name in brackets, which takes all the remaining arguments of its type. */
const LIST_NAME = /^\[.*]$/;

/** Two types may share a name. A later argument then replaces the earlier one, or is appended if it is a `[list]`. */
function collect(args: ArgumentList, names: string[]): Map<string, unknown> {
  const params = new Map<string, unknown>();
  const ownLists = new Set<unknown>();
  names.forEach((written, index) => {
    const value: unknown = args[index];
    const isList = LIST_NAME.test(written);
    const name = isList ? written.slice(1, -1) : written;
    const earlier = params.get(name);
    if (!isList) {
      params.set(name, value);
    } else if (ownLists.has(earlier)) {
      (earlier as unknown[]).push(value);
    } else {
      // If the name already holds an array that the caller passed, extend a copy of it.
      const list = isArray(earlier) ? [...earlier, value] : [value];
      ownLists.add(list);
      params.set(name, list);
    }
  });
  return params;
}

/** Gives each argument the next name that the translator has for its type. */
function nameArguments(args: ArgumentList, translator: Translator, classes: ClassType[]): string[] {
  const usedNames = new Map<string, number>();
  return Array.from(args, (value: unknown, index) => {
    const classType = classes.find(({ matcher }) => typeof value === 'object' && accepts(matcher, value));
    const type = classType?.type ?? (isArguments(value) ? 'argument' : typeof value);
    const used = usedNames.get(type) ?? 0;
    const name = toList(readUnpolluted(translator, type)).at(used);
    if (name === undefined) throw new Error(`Can not handle argument${classType ? '' : ` number ${index}`}`);
    if (!LIST_NAME.test(name)) usedNames.set(type, used + 1);
    return name;
  });
}

function compileTranslator(translator: Translator): (args: ArgumentList) => Params {
  // The user's classes are tried first, and replace a built-in type of the same name.
  const prototypes = readUnpolluted(translator, 'prototypes');
  const classes = [
    ...classTypes(prototypes),
    ...BUILT_IN_CLASS_TYPES.filter(({ type }) => !readUnpolluted(prototypes, type)),
  ];
  return (args) => {
    const params = collect(args, nameArguments(args, translator, classes));
    const missing = toList(readUnpolluted(translator, 'mandatory')).find((name) => !params.has(name));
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
  const translator = isSwapped ? second : first;
  const subject = isSwapped ? first : second;
  if (typeof translator !== 'object' || translator === null || isArgumentList(translator)) {
    throw new Error('Can not handle translator object');
  }

  const translate = compileTranslator(translator as Translator);
  if (isArgumentList(subject)) return translate(subject);
  if (typeof subject !== 'function') throw new Error('Can not handle arguments');
  return function (this: unknown, ...args: unknown[]): unknown {
    return subject.call(this, translate(args));
  };
}
