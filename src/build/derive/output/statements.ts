// The statements of a generated check.
import { ANY_ANNOTATION, block, type Code, join, js, lines, text } from '../../source/code.js';
import type { Check, Expectation } from '../checks/check.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import { failureOfPart } from './support/failures.js';

export type CallOf = (check: Check, value: Code) => Code;

/** One argument, property or item of the value. */
export interface Part {
  /** How many parts come before it. */
  position: Code;
  key: Code;
  /** What reads the part. */
  read: Code;
  expectation: Expectation;
  /** What must hold for the part to be read at all. */
  readIf?: Code;
  /** What must hold for its check to be run. */
  checkIf?: Code;
  /** A further condition for refusing a part that has failed. */
  refuseIf?: Code;
  /** Turns the part's failure into the failure of the whole value. */
  wrap?: (failure: Code) => Code;
}

const ITEM = js`item`;

/** Reads a part once, and returns its failure if it has one. Empty for a part that cannot fail. */
export function checkPart(part: Part, callOf: CallOf): Code {
  const { read, position, key, expectation, readIf, checkIf = [], refuseIf = [], wrap } = part;
  const { acceptsAll, tests, check, label, choices } = expectation;
  if (acceptsAll) return [];
  const failsCheck = check ? js`(failure = ${callOf(check, ITEM)})` : [];
  const condition = join([failsAll(tests, ITEM), checkIf, failsCheck, refuseIf], ' && ');
  const inner = check ? js`failure` : remarkOn(choices, ITEM);
  const failure = failureOfPart(text(label), ITEM, key, position, inner);
  const statements = lines(js`item = ${read};`, ifThen(condition, js`return ${wrap?.(failure) ?? failure};`));
  return readIf ? block(js`if (${readIf})`, statements) : statements;
}

/** Declares `item` and `failure`, if the checks of these parts assign them. */
export function variablesFor(parts: Part[]): Code {
  if (parts.every(({ expectation }) => expectation.acceptsAll)) return [];
  const failure = parts.some(({ expectation }) => expectation.check) ? js`, failure${ANY_ANNOTATION}` : [];
  return js`let item${ANY_ANNOTATION}${failure};`;
}

export const checkParts = (parts: Part[], callOf: CallOf): Code =>
  join([variablesFor(parts), ...parts.map((part) => checkPart(part, callOf))], '\n');

/** Runs each check until one passes, and then gives what `pickFailure` makes of all their failures. */
export function tryInTurn(calls: Code[], pickFailure: (failures: Code[]) => Code): Code {
  const failures = calls.map((_, index) => js`failure${calls.length > 1 ? index + 1 : ''}`);
  const statementsInTurn = calls.map(
    (call, index) => js`const ${failures[index]} = ${join([failures[index - 1] ?? [], call], ' && ')};`,
  );
  return join([...statementsInTurn, js`return ${failures.at(-1)!} && ${pickFailure(failures)};`], '\n');
}
