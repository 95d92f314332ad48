// From a test to the condition under which a value fails it.
import type { Choices, ValueTest } from '../checks/check.js';
import { classNameOf } from '../types/structure.js';
import { type Primitive, primitive } from '../types/type.js';
import { type Code, global, join, js, listSource, valueSource } from '../../source/code.js';
import { isBuiltIn, predicateOf } from './predicates.js';
import { wrongLiteral } from './support/failures.js';
import { isBoxed, isPrimitive, isRecord } from './support/values.js';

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
      return js`!${isRecord}(${value})`;
    case 'array':
      return js`!${isBuiltIn('Array')}(${value})`;
    case 'builtIn':
      return js`!${isBuiltIn(test.name)}(${value})`;
    default:
      return js`!${predicateOf(test)}(${value})`;
  }
}

function failsAsBoxed(test: ValueTest, value: Code): Code {
  if (test.kind !== 'typeof' || !test.mayBeBoxed) return [];
  return js`!${isBoxed}(${value}, ${global(classNameOf(primitive(test.name as Primitive))!)})`;
}

/** The condition that a value fails every test, or no code if there are none. Boxed primitives, being rare, go last. */
export const failsAll = (tests: ValueTest[], value: Code): Code =>
  join(
    [...tests.map((test) => failsTest(test, value)), ...tests.map((test) => failsAsBoxed(test, value))],
    ' && ',
  );

/**
 * An expression that gives a "none of the choices" failure if the value has the `typeof` of an allowed literal, and
 * otherwise `undefined`. No code if the type has no literals.
 */
export const remarkOn = (choices: Choices, value: Code): Code =>
  choices.length > 0 ? js`${wrongLiteral}(${value}, ${listSource(choices)})` : [];

/** `if (condition) statement`, or the bare statement if the condition is empty. */
export const ifThen = (condition: Code, statement: Code): Code =>
  condition.length > 0 ? js`if (${condition}) ${statement}` : statement;
