// From the syntax tree to a quick test. It is the twin of match/from-syntax.ts.
import {
  alternativesOf,
  type BoundedForm,
  isEmptyObject,
  type Slot,
  type TypeNode,
} from '../../expression/syntax-tree.js';
import { expressionMatcher, type Scope } from '../../match/from-syntax.js';
import { isKeyword, type Keyword } from '../../match/keywords.js';
import { requiredKeys } from '../../match/record-matcher.js';
import { literalSource } from '../emit/literals.js';
import { classNameTest, findGlobalClass, globalClassTest, instanceTest, kindTest } from './class-tests.js';
import {
  allOf,
  ALWAYS,
  anyOf,
  equalTo,
  IS_OBJECT,
  IS_UNDEFINED,
  NEVER,
  plainTest,
  type QuickTest,
  riskyTest,
  typeofIs,
} from './combinators.js';
import {
  arrayLikeTest,
  arrayTest,
  mapTest,
  recordTest,
  setTest,
  shapeTest,
  tupleTest,
} from './container-tests.js';
import type { Toolkit } from './toolkit.js';

/** How the names in a signature or a definition are read. There, a class includes its subclasses. */
export interface TestScope {
  resolve(name: string): QuickTest;
  /** The library's own reading of the names, where all of them are known before the program runs. */
  matchers: Scope | undefined;
}

export const IS_OBJECTABLE = anyOf([IS_OBJECT, typeofIs('function')]);

const IS_THENABLE = riskyTest((value) => `typeof ${value}?.then === 'function'`);

const IS_NOT_NULLISH = plainTest((value) => `${value} !== null && ${value} !== void 0`);

/** `global` gives the source for a built-in. */
type KeywordTest = (global: (name: string) => string, toolkit: Toolkit) => QuickTest;

const KEYWORD_TESTS: Record<Keyword, KeywordTest> = {
  any: () => ALWAYS,
  unknown: () => ALWAYS,
  void: () => IS_UNDEFINED,
  never: () => NEVER,
  truthy: () => plainTest((value) => `!!${value}`),
  falsy: () => plainTest((value) => `!${value}`),
  objectable: () => IS_OBJECTABLE,
  // Which classes are global may change at any time, so no verdict can be remembered.
  instance: (_, { ofType }) => (ofType ? riskyTest((value) => `${ofType}(${value}, 'instance')`) : NEVER),
  arguments: (global) =>
    allOf([
      IS_OBJECT,
      riskyTest((value) => `!(${global('Symbol')}.toStringTag in ${value})`),
      riskyTest((value) => `${global('Object')}.prototype.toString.call(${value}) === '[object Arguments]'`),
    ]),
  integer: (global) => plainTest((value) => `${global('Number')}.isInteger(${value})`),
  natural: (global) => plainTest((value) => `${global('Number')}.isInteger(${value}) && ${value} >= 0`),
  finite: (global) => plainTest((value) => `${global('Number')}.isFinite(${value})`),
  primitive: (global) => plainTest((value) => `${global('Object')}(${value}) !== ${value}`),
  iterable: (global) =>
    riskyTest((value) => `typeof ${value}?.[${global('Symbol')}.iterator] === 'function'`),
  thenable: () => IS_THENABLE,
  validdate: (global, toolkit) =>
    allOf([
      instanceTest('Date', toolkit),
      riskyTest(
        (value) => `${global('Number')}.isFinite(${global('Date')}.prototype.getTime.call(${value}))`,
      ),
    ]),
  propertykey: () => anyOf(['string', 'number', 'symbol'].map(typeofIs)),
  arraylike: () => riskyTest((value) => `typeof ${value}?.length === 'number'`),
  arraybufferview: (global) => plainTest((value) => `${global('ArrayBuffer')}.isView(${value})`),
  asynciterable: (global) =>
    riskyTest((value) => `typeof ${value}?.[${global('Symbol')}.asyncIterator] === 'function'`),
  promiselike: () => IS_THENABLE,
};

const keywordTest = (keyword: Keyword, toolkit: Toolkit): QuickTest =>
  KEYWORD_TESTS[keyword]((name) => toolkit.helpers.global(name), toolkit);

function familyTest(name: string, toolkit: Toolkit): QuickTest {
  const known = findGlobalClass(name);
  return known ? instanceTest(known.name, toolkit) : classNameTest(`instanceof ${name}`, toolkit);
}

function nameTest(name: string, toolkit: Toolkit, scope?: TestScope): QuickTest {
  if (isKeyword(name)) return keywordTest(name, toolkit);
  const kinds = kindTest(name);
  if (kinds !== NEVER) return kinds;
  if (!scope) {
    const known = findGlobalClass(name);
    return known ? globalClassTest(known.name, toolkit) : classNameTest(name, toolkit);
  }
  if (name === 'object') return IS_OBJECT;
  if (name === 'array') return riskyTest((value) => `${toolkit.helpers.global('Array')}.isArray(${value})`);
  return familyTest(name, toolkit);
}

function boundsTest(
  { subject, measure, lower, upper }: BoundedForm,
  subjectTest: QuickTest,
  toolkit: Toolkit,
): QuickTest {
  const limits = allOf([
    lower ?
      plainTest((amount) => `${amount} ${lower.isIncluded ? '>=' : '>'} ${literalSource(lower.value)}`)
    : ALWAYS,
    upper ?
      plainTest((amount) => `${amount} ${upper.isIncluded ? '<=' : '<'} ${literalSource(upper.value)}`)
    : ALWAYS,
  ]);
  const isAmount = anyOf([typeofIs('number'), typeofIs('bigint')]);
  // The quick test of a name that can have such a bound lets only a number or a bigint through.
  if (measure === 'value') return allOf([subjectTest, subject.type === 'name' ? ALWAYS : isAmount, limits]);
  if (subject.type === 'name' && subject.name === 'string') {
    return allOf([subjectTest, plainTest((value) => limits.print(`${value}.length`, false))]);
  }
  const isWithin = allOf([isAmount, limits]).print('amount', false);
  const measured = toolkit.helpers.test(
    'isWithin',
    () => `const amount = value.${measure}; return ${isWithin};`,
  );
  return allOf([subjectTest, measured]);
}

function recordOf(key: TypeNode, test: QuickTest, toolkit: Toolkit, scope?: TestScope): QuickTest {
  const alternatives = alternativesOf(key);
  const names = alternatives.flatMap((node) => (node.type === 'reference' ? node.name : []));
  // The keys that must be there are the literals among all that such a name stands for.
  if (names.length > 0 && (!scope?.matchers || names.includes('this'))) return NEVER;
  const open = alternatives.filter((node) => node.type !== 'literal');
  const keys = {
    required: [...requiredKeys(expressionMatcher(key, 'required', scope?.matchers))],
    isOpen: open.length > 0,
    mayBeSymbols: open.some(
      (node) => node.type !== 'name' || (node.name !== 'string' && node.name !== 'number'),
    ),
  };
  return recordTest(keys, test, toolkit.helpers);
}

/** An optional slot accepts `undefined` too. */
export function slotTest({ value, arity }: Slot, toolkit: Toolkit, scope?: TestScope): QuickTest {
  const test = nodeTest(value, toolkit, scope);
  return arity === 'optional' ? anyOf([IS_UNDEFINED, test]) : test;
}

export function nodeTest(node: TypeNode, toolkit: Toolkit, scope?: TestScope): QuickTest {
  const { helpers } = toolkit;
  const part = (inner: TypeNode): QuickTest => nodeTest(inner, toolkit, scope);
  switch (node.type) {
    case 'name':
      return nameTest(node.name, toolkit, scope);
    case 'reference':
      return scope!.resolve(node.name);
    case 'instanceof':
      return familyTest(node.name, toolkit);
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
      return keywordTest('thenable', toolkit);
    case 'iterable':
      return keywordTest('iterable', toolkit);
    case 'record':
      return recordOf(node.key, part(node.value), toolkit, scope);
    case 'map':
      return mapTest(part(node.key), part(node.value), helpers);
    case 'tuple':
      return tupleTest(
        node.items.map((slot) => ({ test: slotTest(slot, toolkit, scope), arity: slot.arity })),
        helpers,
      );
    case 'object':
      return shapeTest(
        node.properties.map((slot) => ({ key: slot.name, test: slotTest(slot, toolkit, scope) })),
        false,
        helpers,
      );
    case 'bounded':
      return boundsTest(node, part(node.subject), toolkit);
    case 'union':
      return anyOf(node.members.map(part));
    case 'intersection':
      return allOf(node.members.map((member) => (isEmptyObject(member) ? IS_NOT_NULLISH : part(member))));
  }
}
