// From the syntax tree to an inline test. It mirrors match/from-syntax.ts.
import {
  alternativesOf,
  type BoundedForm,
  isEmptyObject,
  type Member,
  type TypeNode,
} from '../../expression/syntax-tree.js';
import { expressionMatcher } from '../../match/from-syntax.js';
import { isKeyword, type Keyword } from '../../match/keywords.js';
import { requiredKeys } from '../../match/record-matcher.js';
import { global, js } from '../source/code.js';
import { literalSource } from '../source/literals.js';
import {
  cachedClassNameTest,
  GLOBAL_CLASSES,
  globalClassTest,
  instanceTest,
  kindTest,
  libraryTest,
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
import { helperTest } from './helpers.js';
import {
  allTests,
  ALWAYS_FALSE,
  ALWAYS_TRUE,
  anyTest,
  equalTo,
  type InlineTest,
  IS_ARRAY,
  IS_OBJECT,
  IS_OBJECTABLE,
  IS_UNDEFINED,
  NUMBER,
  OBJECT,
  safeTest,
  SYMBOL,
  throwingTest,
  typeofIs,
} from './inline-test.js';

const IS_THENABLE = throwingTest((value) => js`typeof ${value}?.then === 'function'`);

const IS_NOT_NULLISH = safeTest((value) => js`${value} !== null && ${value} !== void 0`);

const KEYWORD_TESTS: Record<Exclude<Keyword, 'instance'>, InlineTest> = {
  any: ALWAYS_TRUE,
  unknown: ALWAYS_TRUE,
  void: IS_UNDEFINED,
  never: ALWAYS_FALSE,
  truthy: safeTest((value) => js`!!${value}`),
  falsy: safeTest((value) => js`!${value}`),
  objectable: IS_OBJECTABLE,
  arguments: allTests([
    IS_OBJECT,
    throwingTest((value) => js`!(${SYMBOL}.toStringTag in ${value})`),
    throwingTest((value) => js`${OBJECT}.prototype.toString.call(${value}) === '[object Arguments]'`),
  ]),
  integer: safeTest((value) => js`${NUMBER}.isInteger(${value})`),
  natural: safeTest((value) => js`${NUMBER}.isInteger(${value}) && ${value} >= 0`),
  finite: safeTest((value) => js`${NUMBER}.isFinite(${value})`),
  primitive: safeTest((value) => js`${OBJECT}(${value}) !== ${value}`),
  iterable: throwingTest((value) => js`typeof ${value}?.[${SYMBOL}.iterator] === 'function'`),
  thenable: IS_THENABLE,
  validdate: allTests([
    instanceTest(global('Date')),
    throwingTest((value) => js`${NUMBER}.isFinite(${global('Date')}.prototype.getTime.call(${value}))`),
  ]),
  propertykey: anyTest(['string', 'number', 'symbol'].map(typeofIs)),
  arraylike: throwingTest((value) => js`typeof ${value}?.length === 'number'`),
  arraybufferview: safeTest((value) => js`${global('ArrayBuffer')}.isView(${value})`),
  asynciterable: throwingTest((value) => js`typeof ${value}?.[${SYMBOL}.asyncIterator] === 'function'`),
  promiselike: IS_THENABLE,
};

const globalClassName = (lowerName: string): string | undefined =>
  GLOBAL_CLASSES.find(({ name }) => name.toLowerCase() === lowerName)?.name;

function classOrSubclassTest(name: string, context: InlineContext): InlineTest {
  const known = globalClassName(name);
  return known ? instanceTest(global(known)) : cachedClassNameTest(`instanceof ${name}`, context);
}

function nameTest(name: string, context: InlineContext): InlineTest {
  // Which classes are global may change at any time, so no verdict on `instance` can be remembered.
  if (isKeyword(name)) return name === 'instance' ? libraryTest("'instance'", context) : KEYWORD_TESTS[name];
  const kinds = kindTest(name);
  if (kinds !== ALWAYS_FALSE) return kinds;
  if (!context.scope) {
    const known = globalClassName(name);
    return known ? globalClassTest(known) : cachedClassNameTest(name, context);
  }
  if (name === 'object') return IS_OBJECT;
  return name === 'array' ? IS_ARRAY : classOrSubclassTest(name, context);
}

function limitTest(bound: BoundedForm['lower'], operator: '<' | '>'): InlineTest {
  if (!bound) return ALWAYS_TRUE;
  const comparison = `${operator}${bound.isIncluded ? '=' : ''} ${literalSource(bound.value)}`;
  return safeTest((amount) => js`${amount} ${comparison}`);
}

/** For a value that has passed the test of the subject. */
function boundsTest({ subject, measure, lower, upper }: BoundedForm): InlineTest {
  const limits = allTests([limitTest(lower, '>'), limitTest(upper, '<')]);
  const isWithin = allTests([anyTest([typeofIs('number'), typeofIs('bigint')]), limits]);
  // The inline test of a name that can have such a bound lets only a number or a bigint through.
  if (measure === 'value') return subject.type === 'name' ? limits : isWithin;
  if (subject.type === 'name' && subject.name === 'string') {
    return safeTest((value) => limits.print(`${value}.length`));
  }
  return helperTest(
    'isWithin',
    () => js`const amount = value.${measure}; return ${isWithin.print('amount')};`,
  );
}

function recordOf(key: TypeNode, test: InlineTest, { scope }: InlineContext): InlineTest {
  const alternatives = alternativesOf(key);
  const names = alternatives.flatMap((node) => (node.type === 'reference' ? node.name : []));
  // A record requires each literal key that a named type stands for, so that type must be known at build time.
  if (names.length > 0 && (!scope?.matchers || names.includes('this'))) return ALWAYS_FALSE;
  const open = alternatives.filter((node) => node.type !== 'literal');
  const keys = {
    required: [...requiredKeys(expressionMatcher(key, 'required', scope?.matchers))],
    isOpen: open.length > 0,
    mayBeSymbols: open.some((node) => node.type !== 'name' || !['string', 'number'].includes(node.name)),
  };
  return recordTest(keys, test);
}

/** An optional parameter, property or item accepts `undefined` too. */
export function memberTest({ value, arity }: Member, context: InlineContext): InlineTest {
  const test = nodeTest(value, context);
  return arity === 'optional' ? anyTest([IS_UNDEFINED, test]) : test;
}

export function nodeTest(node: TypeNode, context: InlineContext): InlineTest {
  const part = (inner: TypeNode): InlineTest => nodeTest(inner, context);
  switch (node.type) {
    case 'name':
      return nameTest(node.name, context);
    case 'reference':
      return context.scope!.resolve(node.name);
    case 'instanceof':
      return classOrSubclassTest(node.name, context);
    case 'literal':
      return equalTo(node.value);
    case 'function':
      return typeofIs('function');
    case 'array':
      return arrayTest(part(node.item));
    case 'arraylike':
      return arrayLikeTest(part(node.item));
    case 'set':
      return setTest(part(node.item));
    case 'promise':
      return IS_THENABLE;
    case 'iterable':
      return KEYWORD_TESTS.iterable;
    case 'record':
      return recordOf(node.key, part(node.value), context);
    case 'map':
      return mapTest(part(node.key), part(node.value));
    case 'tuple':
      return tupleTest(node.items.map((item) => ({ test: memberTest(item, context), arity: item.arity })));
    case 'object':
      return shapeTest(
        node.properties.map((member) => ({ key: member.name, test: memberTest(member, context) })),
        false,
      );
    case 'bounded':
      return allTests([part(node.subject), boundsTest(node)]);
    case 'union':
      return anyTest(node.members.map(part));
    case 'intersection':
      return allTests(node.members.map((member) => (isEmptyObject(member) ? IS_NOT_NULLISH : part(member))));
  }
}
