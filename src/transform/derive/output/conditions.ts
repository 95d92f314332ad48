// From a test to the condition under which a value fails it.
import { BUILT_INS } from '../../emit/built-ins.js';
import { accessSource, literalSource } from '../../emit/literals.js';
import { getOrCompute } from '../../source/collections.js';
import type { Remarks, ValueTest } from '../checks/check.js';
import { block, type Code, global, type Helper, join, js, lines, nameFrom, variable } from './code.js';
import { sameNamedClass, wrongLiteral } from './support/failures.js';
import { inherits, isArray, isInstance, isPrimitive, isRecord } from './support/values.js';
import { templateSource } from './templates.js';

export const valueSource = (value: unknown): Code =>
  value === undefined ? [global('undefined')] : [literalSource(value)];

export const listSource = (values: unknown[]): Code => js`[${join(values.map(valueSource), ', ')}]`;

const trueOnThrow = (result: Code, reason: string): Code =>
  block(js`${block(js`try`, js`return ${result};`)} catch`, lines(js`// ${reason}`, js`return true;`));

function memberSource(key: string): Code {
  return key.startsWith('@@') ?
      js`?.[${global('Symbol')}.${key.slice(2)}]`
    : [`?.${accessSource(key).replace(/^\./, '')}`];
}

type NamedTest = Extract<ValueTest, { kind: 'oneOf' | 'template' | 'instance' | 'lookAlike' }>;

function predicateBody(test: NamedTest): Code {
  switch (test.kind) {
    case 'oneOf': {
      const values = variable(nameFrom('valuesOf', test.name));
      return lines(
        js`${values} ??= new ${global('Set')}(${listSource(test.values)});`,
        js`return ${values}.has(value);`,
      );
    }
    case 'template':
      return js`return typeof value === 'string' && ${templateSource(test)}.test(value);`;
    case 'instance':
      return trueOnThrow(
        js`value instanceof ${{ kind: 'class', path: test.path }}`,
        'In a circular import, the class may not be there yet.',
      );
    case 'lookAlike': {
      const members = Object.entries(test.members).map(
        ([key, type]) => js`typeof value${memberSource(key)} === '${type}'`,
      );
      return trueOnThrow(
        join(members, test.mayLackSome ? ' || ' : ' && '),
        'What cannot be read is not refused.',
      );
    }
  }
}

const predicates = new WeakMap<NamedTest, Helper>();

function predicateOf(test: NamedTest): Helper {
  return getOrCompute(predicates, test, () => ({
    kind: 'helper',
    name: test.kind === 'template' ? 'matchesTemplate' : nameFrom('is', test.name),
    section: 'test',
    parameters: ['value'],
    body: () => predicateBody(test),
    isLocal: test.kind === 'instance',
  }));
}

const PREDICATES = { record: isRecord, array: isArray };

function failsTest(test: ValueTest, value: Code): Code {
  switch (test.kind) {
    case 'typeof':
      return js`typeof ${value} !== '${test.name}'`;
    case 'equals':
      return js`${value} !== ${valueSource(test.value)}`;
    case 'nullish':
      return js`${value} != null`;
    case 'notNullish':
      return js`${value} == null`;
    case 'object':
      return isPrimitive(value);
    case 'record':
    case 'array':
      return js`!${PREDICATES[test.kind]}(${value})`;
    case 'builtIn':
      return BUILT_INS.get(test.name)!.origin === 'universal' ?
          js`!${isInstance}(${value}, ${global(test.name)}, '${test.name}')`
        : js`!${inherits}(${value}, '${test.name}')`;
    default:
      return js`!${predicateOf(test)}(${value})`;
  }
}

/** Empty where there are no tests. */
export const failsAll = (tests: ValueTest[], value: Code): Code =>
  join(
    tests.map((test) => failsTest(test, value)),
    ' && ',
  );

/** A failure with the remark or the hint that fits the value, or nothing. Empty where there can be none. */
export function remarkOn({ choices, classes }: Remarks, value: Code): Code {
  return join(
    [
      choices.length > 0 ? js`${wrongLiteral}(${value}, ${listSource(choices)})` : [],
      classes.length > 0 ? js`${sameNamedClass}(${value}, ${listSource(classes)})` : [],
    ],
    ' ?? ',
  );
}

/** With no condition, it is the statement alone. */
export const ifThen = (condition: Code, statement: Code): Code =>
  condition.length > 0 ? js`if (${condition}) ${statement}` : statement;
