// The loops of the generated checks.
import {
  ANY_ANNOTATION,
  block,
  type Code,
  global,
  type Helper,
  join,
  js,
  lines,
  listSource,
  text,
} from '../../source/code.js';
import type { CheckBody, CollectionBody, Expectation, ObjectBody } from '../checks/check.js';
import { type Alternative, isPrimitiveNamed } from '../types/type.js';
import { failsAll } from './conditions.js';
import type { FailureAction } from './options.js';
import { type CallOf, checkPart, checkParts, type Part, variablesFor } from './statements.js';
import { createFailure, failureOfPart } from './support/failures.js';
import { checkedValuesOf, checksEndsOnly } from './support/large-data.js';
import { isHole, readItem, VALUE_TAG } from './support/values.js';

/** The generated function that is being written. */
export interface BodyContext {
  self: Helper;
  callOf: CallOf;
  onError: FailureAction;
  /** A container with more items than this is large, and is checked in full only once. See support/large-data.ts. */
  smallSize: number;
  /** Whether it runs under `checkRecursive`, which then remembers the checked containers itself. */
  isInWalk: boolean;
}

/**
 * How a record's key appears in a failure's path. Keys are data, which must stay out of logs, so a warning shows `[]`
 * and an audit records the key's position.
 */
const SHOWN_KEYS: Record<FailureAction, Code> = { throw: js`key`, warn: js`[]`, record: js`index` };

const AT_INDEX = { position: js`index`, key: js`index`, read: js`value[index]` };

/** In a message, a property of type `never` "must be left out", as in report/cause-text.ts. */
export const ofProperty = (expectation: Expectation, { onError }: BodyContext): Expectation =>
  onError !== 'record' && expectation.label === 'never' ? { ...expectation, label: 'left out' } : expectation;

/**
 * Adds code that remembers a large container. With `throw`, it goes after the loop, so only one that passed is
 * remembered. Otherwise it goes before, since the program continues after a failure and must not walk it again.
 */
function remembered(loop: Code, size: string, { self, onError, smallSize, isInWalk }: BodyContext): Code {
  if (isInWalk) return loop;
  const remember = js`if (${size} > ${smallSize}) ${checkedValuesOf}(${self}).add(value);`;
  return onError === 'throw' ? lines(loop, remember) : lines(remember, loop);
}

/**
 * A loop over all items but the first `start` and the last `fromEnd`. For a large array that has been checked before,
 * it visits only the first and the last of those.
 */
function indexLoop(part: Part, start: number, fromEnd: number, context: BodyContext): Code {
  if (part.expectation.acceptsAll) return [];
  const { self, smallSize, callOf } = context;
  const minus = (count: number): string => (count === 0 ? 'length' : `length - ${count}`);
  const leap = start + fromEnd + 1;
  const head = js`for (let index = ${start}; index < ${minus(fromEnd)}; index += step)`;
  return lines(
    js`const step = length > ${Math.max(smallSize, leap)} && ${checksEndsOnly}(value, ${self}) ? ${minus(leap)} : 1;`,
    remembered(block(head, checkParts([part], callOf)), 'length', context),
  );
}

const withLength = (statements: Code): Code =>
  statements.length > 0 ? lines(js`const length = value.length;`, statements) : [];

export function arrayItems(expectation: Expectation, context: BodyContext): Code {
  const refuseIf = js`!${isHole}(value, index)`;
  return withLength(indexLoop({ ...AT_INDEX, expectation, refuseIf }, 0, 0, context));
}

export function tupleItems({ items }: Extract<CheckBody, { kind: 'tuple' }>, context: BodyContext): Code {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  const minLength = items.filter(({ arity }) => arity === 'required').length;
  const parts = items.map(({ expectation, arity }, index): Part => {
    if (arity === 'rest') return { ...AT_INDEX, expectation };
    const at = restIndex !== -1 && index > restIndex ? js`length - ${items.length - index}` : js`${index}`;
    const read = arity === 'optional' ? readItem('value', index) : js`value[${at}]`;
    return { position: at, key: at, read, expectation };
  });
  const checkItem = (part: Part, index: number): Code =>
    index === restIndex ?
      indexLoop(part, index, items.length - index - 1, context)
    : checkPart(part, context.callOf);
  return withLength(
    lines(
      minLength > 0 ? js`if (length < ${minLength}) return ${createFailure}('too short');` : [],
      restIndex === -1 ? js`if (length > ${items.length}) return ${createFailure}('too long');` : [],
      variablesFor(parts.filter((_, index) => index !== restIndex)),
      join(parts.map(checkItem), '\n'),
    ),
  );
}

/** Loops over a Map or Set with its own iterator, which works on a reactive Proxy too, for at most `size` entries. */
export function collectionEntries({ key, value, outerTest }: CollectionBody, context: BodyContext): Code {
  const side = (name: string, index: number, expectation: Expectation): Part => ({
    position: js`0`,
    key: text(name),
    read: js`entry[${index}]`,
    expectation,
    wrap: (failure) => failureOfPart(text(''), js`entry`, js`index`, js`index`, failure),
  });
  const parts =
    value ?
      [side('key', 0, key), side('value', 1, value)]
    : [{ ...AT_INDEX, read: js`entry`, expectation: key }];
  const body = lines(checkParts(parts, context.callOf), js`if (++index >= size) break;`);
  return lines(
    // An object that only implements ReadonlyMap or ReadonlySet may be lazy or endless, so it is not iterated.
    outerTest.kind === 'lookAlike' ? js`if (${VALUE_TAG} !== '${value ? 'Map' : 'Set'}') return;` : [],
    js`const size = value.size;`,
    js`if (size > ${context.smallSize} && ${checkedValuesOf}(${context.self}).has(value)) return;`,
    js`let index = 0;`,
    remembered(block(js`for (const entry of value)`, body), 'size', context),
  );
}

/** The condition that an index signature applies to `key`. `undefined` for `string`, which applies to every key. */
function coversKey(key: Alternative): Code | undefined {
  if (key.kind === 'template') return js`!(${failsAll([key], js`key`)})`;
  return isPrimitiveNamed(key, 'number') ? js`\`\${+key}\` === key` : undefined;
}

/** Checks the values of index signatures. A key that the type also declares as a property is skipped here. */
export function indexedValues({ indexes, keys, takesPrimitives }: ObjectBody, context: BodyContext): Code {
  const parts = indexes.map(({ key, expectation }) => ({
    position: js`index`,
    key: SHOWN_KEYS[context.onError],
    read: js`value[key]`,
    readIf: coversKey(key),
    expectation: ofProperty(expectation, context),
  }));
  const checks = checkParts(parts, context.callOf);
  if (checks.length === 0) return [];
  const body = lines(
    js`const key${ANY_ANNOTATION} = keys[index];`,
    keys.length > 0 ? js`if (${listSource(keys)}.includes(key)) continue;` : [],
    checks,
  );
  const isString = takesPrimitives ? "typeof value === 'string' || " : '';
  return lines(
    js`if (${isString}${checkedValuesOf}(${context.self}).has(value)) return;`,
    js`const keys = ${global('Object')}.keys(value);`,
    remembered(block(js`for (let index = 0; index < keys.length; index++)`, body), 'keys.length', context),
  );
}
