import { type Arity, Form, type Term } from '../expression/parser.js';
import { arrayMatcher } from './array-matcher.js';
import { classesMatcher } from './class-matcher.js';
import { classOf, Info } from '../value/class-of.js';
import type { Test } from '../value/inspect.js';
import { keywordTests } from './keywords.js';
import { isObject } from '../value/kinds.js';
import type { Matcher } from './matcher.js';

export const expressionMatcher = (label: string, terms: Term[], arity?: Arity): Matcher => {
  const names: string[] = [];
  const members: Matcher[] = [];
  const tests: Test[] = [];
  for (const [form, text, , items] of terms) {
    if (items) members.push(arrayMatcher(expressionMatcher(text, items)));
    else if (form === Form.Name) names.push(text);
    else if (form === Form.Literal) tests.push((value) => value === text);
    else tests.push((value) => isObject(value) && classOf(value)[Info.Names].includes(text));
  }
  return classesMatcher(
    (info) => names.includes(info[Info.Names][0]),
    [...keywordTests(names), ...tests, ...members.map((member) => member.test)],
    () => [label, () => members.map((member) => [member]), names, `string expression "${label}"`, names],
    arity,
  );
};
