// Generated functions that say whether a value passes one test.
import { BUILT_INS, type Members } from '../../source/built-ins.js';
import { accessSource } from '../../source/literals.js';
import { getOrCompute } from '../../source/collections.js';
import type { ValueTest } from '../checks/check.js';
import { templatePattern } from '../types/template-pattern.js';
import {
  block,
  type Code,
  global,
  type Helper,
  join,
  js,
  lines,
  listSource,
  nameFrom,
  untyped,
  variable,
} from '../../source/code.js';
import { UNREADABLE, VALUE_TAG } from './support/values.js';

const predicate = (name: string, body: () => Code): Helper => ({
  kind: 'helper',
  name,
  section: 'value',
  parameters: ['value'],
  body,
});

const orOnThrow = (result: Code, otherwise: Code): Code =>
  block(js`${block(js`try`, js`return ${result};`)} catch`, otherwise);

const trueOnThrow = (result: Code, reason: string): Code =>
  orOnThrow(result, lines(js`// ${reason}`, js`return true;`));

function memberSource(key: string, mayBeNullish: boolean): Code {
  const chain = mayBeNullish ? '?.' : '';
  if (key.startsWith('@@')) return js`value${chain}[${global('Symbol')}.${key.slice(2)}]`;
  return js`value${mayBeNullish ? accessSource(key).replace(/^\.?/, chain) : accessSource(key)}`;
}

/** With `mayLackSome`, one of them is enough. */
function hasMembers(members: Members, mayLackSome = false): Code {
  const tests = Object.entries(members).map(
    ([key, type], index) => js`typeof ${memberSource(key, mayLackSome || index === 0)} === '${type}'`,
  );
  return join(tests, mayLackSome ? ' || ' : ' && ');
}

/** Every instance has its class's methods, but an error's `name` and `message` may have been overwritten. */
const INSTANCE_TESTS = new Map([
  ['Array', js`${global('Array')}.isArray(value)`],
  ['Error', js`value instanceof ${global('Error')}`],
]);

/** Parsed data can put a string on `Object.prototype`, though no method. */
function withoutPollution(members: Members): Code {
  const [key] = Object.keys(members).slice(-1);
  return Object.values(members).includes('function') ? [] : js`value.${key} !== ${untyped(js`{}`)}.${key}`;
}

function builtInBody(name: string): Code {
  const { members = {}, sample = members, isToldByTag } = BUILT_INS.get(name)!;
  const standsIn =
    isToldByTag ?
      js`value != null && ${VALUE_TAG} === '${name}'`
    : join([hasMembers(sample), withoutPollution(sample)], ' && ');
  return orOnThrow(join([INSTANCE_TESTS.get(name) ?? [], standsIn], ' || '), UNREADABLE);
}

const builtIns = new Map<string, Helper>();

/** It is true for an instance of a built-in class, from any realm, and for another value with its members. */
export const isBuiltIn = (name: string): Helper =>
  getOrCompute(builtIns, name, () => predicate(`is${name}`, () => builtInBody(name)));

type NamedTest = Extract<ValueTest, { kind: 'oneOf' | 'template' | 'instance' | 'lookAlike' }>;

function namedBody(test: NamedTest): Code {
  switch (test.kind) {
    case 'oneOf': {
      const values = variable(nameFrom('valuesOf', test.name));
      return lines(
        js`${values} ??= new ${global('Set')}(${listSource(test.values)});`,
        js`return ${values}.has(value);`,
      );
    }
    case 'template':
      return js`return typeof value === 'string' && /${templatePattern(test)}/.test(value);`;
    case 'instance':
      return trueOnThrow(
        js`value instanceof ${{ kind: 'class', path: test.path }}`,
        'In a circular import, the class may not be there yet.',
      );
    case 'lookAlike':
      return trueOnThrow(hasMembers(test.members, test.mayLackSome), 'What cannot be read is not refused.');
  }
}

const named = new WeakMap<NamedTest, Helper>();

export function predicateOf(test: NamedTest): Helper {
  const name = test.kind === 'template' ? 'matchesTemplate' : nameFrom('is', test.name);
  return getOrCompute(named, test, () => ({
    ...predicate(name, () => namedBody(test)),
    section: 'test',
    isLocal: test.kind === 'instance',
  }));
}
