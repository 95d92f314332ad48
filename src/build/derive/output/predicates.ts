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
import { isMethod, UNREADABLE, valueHelper } from './support/values.js';

const orOnThrow = (result: Code, otherwise: Code): Code =>
  block(js`${block(js`try`, js`return ${result};`)} catch`, otherwise);

const trueOnThrow = (result: Code, reason: string): Code =>
  orOnThrow(result, lines(js`// ${reason}`, js`return true;`));

function readMember(key: string): Code {
  if (key.startsWith('@@')) return js`value?.[${global('Symbol')}.${key.slice(2)}]`;
  return js`value${accessSource(key).replace(/^\.?/, '?.')}`;
}

const hasMember = ([key, type]: [string, string]): Code => js`typeof ${readMember(key)} === '${type}'`;

/** Reads what a polluted `Object.prototype` has under a key. */
const plantedAt = (key: string): Code => js`${untyped(js`{}`)}.${key}`;

/**
 * Tests one member of a built-in. The user's type does not list that member, so a method that the value only inherits
 * from a polluted `Object.prototype` must not count.
 */
function withoutPollution([key, type]: [string, string]): Code {
  const mayBePlanted = type === 'function' && !key.startsWith('@@') && !(key in Object.prototype);
  return mayBePlanted ? js`${isMethod}(${readMember(key)}, ${plantedAt(key)})` : hasMember([key, type]);
}

const isOfBuiltIn = (members: Members): boolean =>
  [...BUILT_INS.values()].some((builtIn) => builtIn.members === members);

/** Direct tests, for classes that members alone do not identify. An error's `name` and `message` may be overwritten. */
const INSTANCE_TESTS = new Map([
  ['Array', js`${global('Array')}.isArray(value)`],
  ['Error', js`value instanceof ${global('Error')}`],
]);

function builtInBody(name: string): Code {
  const { members = {}, sample = members, isToldByTag } = BUILT_INS.get(name)!;
  const tests = Object.entries(sample).map(withoutPollution);
  // If the class is known by no method, as `Error` is, its last member must not come from `Object.prototype`.
  const lastKey = Object.values(sample).includes('function') ? undefined : Object.keys(sample).at(-1);
  if (lastKey) tests.push(js`value.${lastKey} !== ${plantedAt(lastKey)}`);
  const standsIn = isToldByTag ? js`${readMember('@@toStringTag')} === '${name}'` : join(tests, ' && ');
  return orOnThrow(join([INSTANCE_TESTS.get(name) ?? [], standsIn], ' || '), UNREADABLE);
}

const builtIns = new Map<string, Helper>();

/** The generated test for a built-in class. It accepts an instance from any realm, and any value with its members. */
export const isBuiltIn = (name: string): Helper =>
  getOrCompute(builtIns, name, () => valueHelper(`is${name}`, ['value'], () => builtInBody(name)));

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
    case 'lookAlike': {
      const tests = Object.entries(test.members).map(
        isOfBuiltIn(test.members) ? withoutPollution : hasMember,
      );
      return trueOnThrow(
        join(tests, test.mayLackSome ? ' || ' : ' && '),
        'What cannot be read is not refused.',
      );
    }
  }
}

const named = new WeakMap<NamedTest, Helper>();

export function predicateOf(test: NamedTest): Helper {
  const name = test.kind === 'template' ? 'matchesTemplate' : nameFrom('is', test.name);
  return getOrCompute(named, test, () => ({
    ...valueHelper(name, ['value'], () => namedBody(test)),
    section: 'test',
    isLocal: test.kind === 'instance',
  }));
}
