// The loops of the generated checks.
import type { CheckBody, CollectionBody, Expectation, ObjectBody } from '../checks/check.js';
import { type Alternative, isPrimitiveNamed } from '../types/type.js';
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
} from '../../source/code.js';
import { failsAll, ifThen } from './conditions.js';
import { Statements } from './statements.js';
import { createFailure, failureAt } from './support/failures.js';
import { checkedValuesOf, checksEndsOnly } from './support/large-data.js';
import { isHole, readItem } from './support/values.js';

export interface LoopContext {
  statements: Statements;
  /** The function that holds the loop. */
  self: Helper;
  /** A container with more items is large, and is walked whole only once. */
  smallSize: number;
  /** When a large container is remembered: before it is walked, once it has passed, or by the recursion around it. */
  remembers: 'before' | 'after' | 'never';
  /** What a failure gives for the key of an index signature. */
  shownKey: Code;
  /** Whether a failure ends in a message, and not in the findings of an audit. */
  isForMessage: boolean;
}

/** A property of type `never` "must be left out", as in report/cause-text.ts. Worded here, that adds no code. */
export const ofProperty = (expectation: Expectation, { isForMessage }: LoopContext): Expectation =>
  isForMessage && expectation.label === 'never' ? { ...expectation, label: 'left out' } : expectation;

function remembered(loop: Code, size: string, { self, remembers, smallSize }: LoopContext): Code {
  const remember = js`if (${size} > ${smallSize}) ${checkedValuesOf}(${self}).add(value);`;
  return lines(remembers === 'before' ? remember : [], loop, remembers === 'after' ? remember : []);
}

/** The body of a loop, with variables of its own. */
function loopBody({ statements }: LoopContext, write: (inLoop: Statements) => Code): Code {
  const inLoop = new Statements(statements.callOf);
  const body = write(inLoop);
  return join([inLoop.declarations, body], '\n');
}

const INDEX = { position: js`index`, key: js`index`, read: js`value[index]` };

/** From `start` up to `end`, or only those two ends where the array has been walked before. */
function indexLoop(body: Code, start: number, fromEnd: number, loop: LoopContext): Code {
  const minus = (count: number): string => (count === 0 ? 'length' : `length - ${count}`);
  const leap = start + fromEnd + 1;
  return lines(
    js`const step = length > ${Math.max(loop.smallSize, leap)} && ${checksEndsOnly}(value, ${loop.self}) ? ${minus(leap)} : 1;`,
    remembered(
      block(js`for (let index = ${start}; index < ${minus(fromEnd)}; index += step)`, body),
      'length',
      loop,
    ),
  );
}

export function arrayItems(item: Expectation, loop: LoopContext): Code {
  const extraCondition = js`!${isHole}(value, index)`;
  const body = loopBody(loop, (inLoop) => inLoop.checkChild({ ...INDEX, expectation: item, extraCondition }));
  return lines(js`const length = value.length;`, indexLoop(body, 0, 0, loop));
}

export function tupleItems({ items }: Extract<CheckBody, { kind: 'tuple' }>, loop: LoopContext): Code {
  const restIndex = items.findIndex(({ arity }) => arity === 'rest');
  const minLength = items.filter(({ arity }) => arity === 'required').length;
  const childChecks = items.map(({ expectation, arity }, index) => {
    if (arity === 'rest') {
      const body = loopBody(loop, (inLoop) => inLoop.checkChild({ ...INDEX, expectation }));
      return body.length > 0 ? indexLoop(body, index, items.length - index - 1, loop) : [];
    }
    const at = restIndex !== -1 && index > restIndex ? js`length - ${items.length - index}` : js`${index}`;
    const read = arity === 'optional' ? readItem('value', index) : js`value[${at}]`;
    return loop.statements.checkChild({ position: at, key: at, read, expectation });
  });
  const limits = [
    minLength > 0 ? js`if (length < ${minLength}) return ${createFailure}('too short');` : [],
    restIndex === -1 ? js`if (length > ${items.length}) return ${createFailure}('too long');` : [],
  ];
  const body = join([...limits, ...childChecks], '\n');
  return body.length > 0 ? lines(js`const length = value.length;`, body) : [];
}

/** It asks the value's own iterator, which a reactive Proxy has, for no more entries than its size. */
export function collectionEntries({ key, value }: CollectionBody, loop: LoopContext): Code {
  const side = (inLoop: Statements, name: string, index: number, expectation: Expectation): Code =>
    inLoop.checkChild({
      position: js`0`,
      key: js`'${name}'`,
      read: js`entry[${index}]`,
      expectation,
      wrap: (failure) => js`${failureAt}(index, index, '', entry, ${failure})`,
    });
  const childChecks = loopBody(loop, (inLoop) =>
    value ?
      lines(side(inLoop, 'key', 0, key), side(inLoop, 'value', 1, value))
    : inLoop.checkChild({ ...INDEX, read: js`entry`, expectation: key }),
  );
  return lines(
    js`const size = value.size;`,
    js`if (size > ${loop.smallSize} && ${checkedValuesOf}(${loop.self}).has(value)) return;`,
    js`let index = 0;`,
    remembered(
      block(js`for (const entry of value)`, lines(childChecks, js`if (++index >= size) break;`)),
      'size',
      loop,
    ),
  );
}

/** Empty for `string`, which covers every key. */
function coversKey(key: Alternative): Code {
  if (key.kind === 'template') return js`!(${failsAll([key], js`key`)})`;
  return isPrimitiveNamed(key, 'number') ? js`\`\${+key}\` === key` : [];
}

/** The values of index signatures. A key that has a property of its own is left to that. */
export function indexedValues({ indexes, keys, takesPrimitives }: ObjectBody, loop: LoopContext): Code {
  const checkIndex = (inLoop: Statements, { key, expectation }: ObjectBody['indexes'][number]): Code => {
    const checkChild = inLoop.checkChild({
      position: js`index`,
      key: loop.shownKey,
      read: js`value[key]`,
      expectation: ofProperty(expectation, loop),
    });
    const covers = coversKey(key);
    return covers.length > 0 && checkChild.length > 0 ? block(js`if (${covers})`, checkChild) : checkChild;
  };
  const childChecks = loopBody(loop, (inLoop) => lines(...indexes.map((index) => checkIndex(inLoop, index))));
  if (childChecks.length === 0) return [];
  const body = lines(
    js`const key${ANY_ANNOTATION} = keys[index];`,
    keys.length > 0 ? js`if (${listSource(keys)}.includes(key)) continue;` : [],
    childChecks,
  );
  return lines(
    ifThen(
      join(
        [
          takesPrimitives ? js`typeof value === 'string'` : [],
          js`${checkedValuesOf}(${loop.self}).has(value)`,
        ],
        ' || ',
      ),
      js`return;`,
    ),
    js`const keys = ${global('Object')}.keys(value);`,
    remembered(block(js`for (let index = 0; index < keys.length; index++)`, body), 'keys.length', loop),
  );
}
