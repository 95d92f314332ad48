import { INSTANCEOF, LITERAL, parse, type Term } from '../expression/parser.js';
import { arrayMatcher } from './array-matcher.js';
import { classesMatcher } from './class-matcher.js';
import { classOf } from './class-of.js';
import type { Test } from './inspect.js';
import { keywordTests } from './keywords.js';
import { isObject } from './kinds.js';
import type { Matcher } from './matcher.js';

function termsMatcher(label: string, terms: Term[], arity?: number): Matcher {
  const names: string[] = [];
  const members: Matcher[] = [];
  const tests: Test[] = [];
  for (const [kind, text, , items] of terms) {
    if (items) members.push(arrayMatcher(termsMatcher(text, items)));
    else if (kind === LITERAL) tests.push((value) => value === text);
    else if (kind === INSTANCEOF)
      tests.push((value) => isObject(value) && classOf(value).names.includes(text));
    else names.push(text);
  }
  return classesMatcher(
    (info) => names.includes(info.names[0]),
    [...keywordTests(names), ...tests, ...members.map((member) => member.test)],
    () => ({ label, phrase: `matching string expression "${label}"`, names, members }),
    arity,
  );
}

export const expressionMatcher = (source: string): Matcher => termsMatcher(source, ...parse(source || 'any'));
