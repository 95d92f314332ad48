import type { ArgumentList } from '../api/argument-list.js';
import { assignFirstFit, NO_SLOT } from '../bind/first-fit.js';
import type { AnyFunction } from '../infer/type.js';
import { subclassMatcher } from '../match/class-matcher.js';
import { accepts, type Matcher } from '../match/matcher.js';
import { NO_KINDS } from '../value/kinds.js';
import { readUnpolluted } from '../value/pollution.js';
import { isArguments, isArray } from '../value/safe-reads.js';
import { isArgumentList } from './is-argument-list.js';
import { unlabelledMatcher } from './matchers.js';

type Names = string | readonly string[];

/** A class that this platform lacks may be `undefined`. */
type Classes = Readonly<Record<string, AnyFunction | undefined>>;

/** For each type, the names that its arguments get in turn. `'[name]'` collects all that remain. */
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

interface Slot {
  name: string;
  /** Accepts the name of one type. */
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

/** What `typeof` gives, and dta's name for `arguments`. */
const PLAIN_TYPES = [
  'undefined',
  'boolean',
  'number',
  'bigint',
  'string',
  'symbol',
  'function',
  'object',
  'argument',
];

function toList(names: unknown): readonly string[] {
  if (typeof names === 'string') return [names];
  return isArray(names) ? (names as string[]) : [];
}

function slotFor(type: string, written: string): Slot {
  const listName = /^\[(.*)]$/.exec(written)?.[1];
  const arity = listName === undefined ? 'required' : 'rest';
  const matcher = unlabelledMatcher(NO_KINDS, (found) => found === type, arity);
  return { name: listName ?? written, matcher };
}

/** Two types may share a name. A later argument then replaces an earlier one, or joins it if both are listed. */
function collect(args: ArgumentList, slotOfArgument: Slot[]): Map<string, unknown> {
  const params = new Map<string, unknown>();
  const ownLists = new Set<unknown>();
  slotOfArgument.forEach(({ name, matcher }, index) => {
    const value: unknown = args[index];
    const earlier = params.get(name);
    if (matcher.arity !== 'rest') {
      params.set(name, value);
    } else if (ownLists.has(earlier)) {
      (earlier as unknown[]).push(value);
    } else {
      // An array of the caller's is extended in a copy.
      const list = isArray(earlier) ? [...earlier, value] : [value];
      ownLists.add(list);
      params.set(name, list);
    }
  });
  return params;
}

/** This runs at each call of `dta(translator, arguments)`, where `flatMap` would be slow. */
function compileTranslator(translator: Translator): (args: ArgumentList) => Params {
  // The user's classes are tried first, and replace a built-in type of the same name.
  const prototypes = readUnpolluted(translator, 'prototypes');
  const classes = [
    ...classTypes(prototypes),
    ...BUILT_IN_CLASS_TYPES.filter(({ type }) => !readUnpolluted(prototypes, type)),
  ];

  function classTypeOf(value: unknown): string | undefined {
    if (typeof value !== 'object') return undefined;
    return classes.find(({ matcher }) => accepts(matcher, value))?.type;
  }
  const typeOf = (value: unknown): string =>
    classTypeOf(value) ?? (isArguments(value) ? 'argument' : typeof value);

  // Each type is asked for by name, since the translator may inherit its keys.
  const classNames = classes.map(({ type }) => type).filter((type) => !PLAIN_TYPES.includes(type));
  const slots: Slot[] = [];
  for (const type of [...PLAIN_TYPES, ...classNames]) {
    toList(readUnpolluted(translator, type)).forEach((name) => slots.push(slotFor(type, name)));
  }
  const matchers = slots.map(({ matcher }) => matcher);

  return (args) => {
    const assignment = assignFirstFit(Array.from(args, typeOf), matchers);
    const unplaced = assignment.indexOf(NO_SLOT);
    if (unplaced >= 0) {
      const position = classTypeOf(args[unplaced]) ? '' : ` number ${unplaced}`;
      throw new Error(`Can not handle argument${position}`);
    }
    const params = collect(
      args,
      assignment.map((slot) => slots[slot]),
    );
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
