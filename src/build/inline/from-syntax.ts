// From the syntax tree to an inline test. It mirrors match/from-syntax.ts.
import {
  alternativesOf,
  type BoundedForm,
  isEmptyObject,
  type Member,
  type TypeNode,
} from '../../expression/syntax-tree.js';
import { expressionMatcher, type NameScope } from '../../match/from-syntax.js';
import { isKeyword, type Keyword } from '../../match/keywords.js';
import { requiredKeys } from '../../match/record-matcher.js';
import { literalSource } from '../source/literals.js';
import {
  cachedClassNameTest,
  findGlobalClass,
  globalClassTest,
  instanceTest,
  kindTest,
} from './class-tests.js';
import {
  arrayLikeTest,
  arrayTest,
  mapTest,
  recordTest,
  setTest,
  shapeTest,
  tupleTest,
} from './container-tests.js';
import type { InlineContext } from './context.js';
import {
  allTests,
  ALWAYS_FALSE,
  ALWAYS_TRUE,
  anyTest,
  equalTo,
  type InlineTest,
  IS_OBJECT,
  IS_UNDEFINED,
  safeTest,
  throwingTest,
  typeofIs,
} from './inline-test.js';

/** How the names in a signature or a definition are read. There, a class includes its subclasses. */
export interface TestScope {
  resolve(name: string): InlineTest;
  /** The library's own reading of the names, where all of them are known before the program runs. */
  matchers: NameScope | undefined;
}

export const IS_OBJECTABLE = anyTest([IS_OBJECT, typeofIs('function')]);

const IS_THENABLE = throwingTest((value) => `typeof ${value}?.then === 'function'`);

const IS_NOT_NULLISH = safeTest((value) => `${value} !== null && ${value} !== void 0`);

/** `global` gives the source for a built-in. */
type KeywordTest = (global: (name: string) => string, context: InlineContext) => InlineTest;

const KEYWORD_TESTS: Record<Keyword, KeywordTest> = {
  any: () => ALWAYS_TRUE,
  unknown: () => ALWAYS_TRUE,
  void: () => IS_UNDEFINED,
  never: () => ALWAYS_FALSE,
  truthy: () => safeTest((value) => `!!${value}`),
  falsy: () => safeTest((value) => `!${value}`),
  objectable: () => IS_OBJECTABLE,
  // Which classes are global may change at any time, so no verdict can be remembered.
  instance: (_, { ofType }) =>
    ofType ? throwingTest((value) => `${ofType}(${value}, 'instance')`) : ALWAYS_FALSE,
  arguments: (global) =>
    allTests([
      IS_OBJECT,
      throwingTest((value) => `!(${global('Symbol')}.toStringTag in ${value})`),
      throwingTest(
        (value) => `${global('Object')}.prototype.toString.call(${value}) === '[object Arguments]'`,
      ),
    ]),
  integer: (global) => safeTest((value) => `${global('Number')}.isInteger(${value})`),
  natural: (global) => safeTest((value) => `${global('Number')}.isInteger(${value}) && ${value} >= 0`),
  finite: (global) => safeTest((value) => `${global('Number')}.isFinite(${value})`),
  primitive: (global) => safeTest((value) => `${global('Object')}(${value}) !== ${value}`),
  iterable: (global) =>
    throwingTest((value) => `typeof ${value}?.[${global('Symbol')}.iterator] === 'function'`),
  thenable: () => IS_THENABLE,
  validdate: (global, context) =>
    allTests([
      instanceTest('Date', context),
      throwingTest(
        (value) => `${global('Number')}.isFinite(${global('Date')}.prototype.getTime.call(${value}))`,
      ),
    ]),
  propertykey: () => anyTest(['string', 'number', 'symbol'].map(typeofIs)),
  arraylike: () => throwingTest((value) => `typeof ${value}?.length === 'number'`),
  arraybufferview: (global) => safeTest((value) => `${global('ArrayBuffer')}.isView(${value})`),
  asynciterable: (global) =>
    throwingTest((value) => `typeof ${value}?.[${global('Symbol')}.asyncIterator] === 'function'`),
  promiselike: () => IS_THENABLE,
};

const keywordTest = (keyword: Keyword, context: InlineContext): InlineTest =>
  KEYWORD_TESTS[keyword]((name) => context.helpers.global(name), context);

function classOrSubclassTest(name: string, context: InlineContext): InlineTest {
  const known = findGlobalClass(name);
  return known ? instanceTest(known.name, context) : cachedClassNameTest(`instanceof ${name}`, context);
}

function nameTest(name: string, context: InlineContext, scope?: TestScope): InlineTest {
  if (isKeyword(name)) return keywordTest(name, context);
  const kinds = kindTest(name);
  if (kinds !== ALWAYS_FALSE) return kinds;
  if (!scope) {
    const known = findGlobalClass(name);
    return known ? globalClassTest(known.name, context) : cachedClassNameTest(name, context);
  }
  if (name === 'object') return IS_OBJECT;
  if (name === 'array') {
    return throwingTest((value) => `${context.helpers.global('Array')}.isArray(${value})`);
  }
  return classOrSubclassTest(name, context);
}

function boundsTest(
  { subject, measure, lower, upper }: BoundedForm,
  subjectTest: InlineTest,
  context: InlineContext,
): InlineTest {
  const limits = allTests([
    lower ?
      safeTest((amount) => `${amount} ${lower.isIncluded ? '>=' : '>'} ${literalSource(lower.value)}`)
    : ALWAYS_TRUE,
    upper ?
      safeTest((amount) => `${amount} ${upper.isIncluded ? '<=' : '<'} ${literalSource(upper.value)}`)
    : ALWAYS_TRUE,
  ]);
  const isAmount = anyTest([typeofIs('number'), typeofIs('bigint')]);
  // The inline test of a name that can have such a bound lets only a number or a bigint through.
  if (measure === 'value') {
    return allTests([subjectTest, subject.type === 'name' ? ALWAYS_TRUE : isAmount, limits]);
  }
  if (subject.type === 'name' && subject.name === 'string') {
    return allTests([subjectTest, safeTest((value) => limits.print(`${value}.length`, false))]);
  }
  const isWithin = allTests([isAmount, limits]).print('amount', false);
  const measured = context.helpers.test(
    'isWithin',
    () => `const amount = value.${measure}; return ${isWithin};`,
  );
  return allTests([subjectTest, measured]);
}

function recordOf(key: TypeNode, test: InlineTest, context: InlineContext, scope?: TestScope): InlineTest {
  const alternatives = alternativesOf(key);
  const names = alternatives.flatMap((node) => (node.type === 'reference' ? node.name : []));
  // The keys that must be there are the literals among all that such a name stands for.
  if (names.length > 0 && (!scope?.matchers || names.includes('this'))) return ALWAYS_FALSE;
  const open = alternatives.filter((node) => node.type !== 'literal');
  const keys = {
    required: [...requiredKeys(expressionMatcher(key, 'required', scope?.matchers))],
    isOpen: open.length > 0,
    mayBeSymbols: open.some(
      (node) => node.type !== 'name' || (node.name !== 'string' && node.name !== 'number'),
    ),
  };
  return recordTest(keys, test, context.helpers);
}

/** An optional parameter, property or item accepts `undefined` too. */
export function memberTest({ value, arity }: Member, context: InlineContext, scope?: TestScope): InlineTest {
  const test = nodeTest(value, context, scope);
  return arity === 'optional' ? anyTest([IS_UNDEFINED, test]) : test;
}

export function nodeTest(node: TypeNode, context: InlineContext, scope?: TestScope): InlineTest {
  const { helpers } = context;
  const part = (inner: TypeNode): InlineTest => nodeTest(inner, context, scope);
  switch (node.type) {
    case 'name':
      return nameTest(node.name, context, scope);
    case 'reference':
      return scope!.resolve(node.name);
    case 'instanceof':
      return classOrSubclassTest(node.name, context);
    case 'literal':
      return equalTo(node.value);
    case 'function':
      return typeofIs('function');
    case 'array':
      return arrayTest(part(node.item), helpers);
    case 'arraylike':
      return arrayLikeTest(part(node.item), helpers);
    case 'set':
      return setTest(part(node.item), helpers);
    case 'promise':
      return keywordTest('thenable', context);
    case 'iterable':
      return keywordTest('iterable', context);
    case 'record':
      return recordOf(node.key, part(node.value), context, scope);
    case 'map':
      return mapTest(part(node.key), part(node.value), helpers);
    case 'tuple':
      return tupleTest(
        node.items.map((member) => ({ test: memberTest(member, context, scope), arity: member.arity })),
        helpers,
      );
    case 'object':
      return shapeTest(
        node.properties.map((member) => ({ key: member.name, test: memberTest(member, context, scope) })),
        false,
        helpers,
      );
    case 'bounded':
      return boundsTest(node, part(node.subject), context);
    case 'union':
      return anyTest(node.members.map(part));
    case 'intersection':
      return allTests(node.members.map((member) => (isEmptyObject(member) ? IS_NOT_NULLISH : part(member))));
  }
}
