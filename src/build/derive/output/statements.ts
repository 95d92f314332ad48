// The statements of one generated check.
import { stringSource } from '../../source/literals.js';
import type { Check, Expectation } from '../checks/check.js';
import { ANY_ANNOTATION, type Code, join, js, lines } from '../../source/code.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import { failureAt } from './support/failures.js';

/** What is expected of one part of the value. */
export interface ChildCheck {
  /** How many parts come before it. */
  position: Code;
  key: Code;
  /** What reads the part. */
  read: Code;
  expectation: Expectation;
  /** What must hold for its check to be run at all. */
  precondition?: Code;
  /** What must hold too for a part that fails to be refused. */
  extraCondition?: Code;
  /** Gives the failure of the value from that of the part. */
  wrap?: (failure: Code) => Code;
}

/** The check and the variables that the statements of one function have in common. */
export class Statements {
  #usesItem = false;
  #usesFailure = false;

  constructor(readonly callOf: (check: Check, value: Code) => Code) {}

  /** Sets `failure`, and is true where there is one. */
  fails(call: Code): Code {
    this.#usesFailure = true;
    return js`(failure = ${call})`;
  }

  /** Reads a part once, and returns its failure if it has one. Empty for a part that cannot fail. */
  checkChild({
    read,
    position,
    key,
    expectation,
    precondition = [],
    extraCondition = [],
    wrap = (failure): Code => failure,
  }: ChildCheck): Code {
    const { acceptsAll, tests, check, label } = expectation;
    if (acceptsAll) return [];
    this.#usesItem = true;
    const item = js`item`;
    const checked = check ? this.fails(this.callOf(check, item)) : [];
    const inner = check ? js`failure` : remarkOn(expectation.choices, item);
    const failure = js`${failureAt}(${join([position, key, [stringSource(label)], item, inner], ', ')})`;
    const condition = join([failsAll(tests, item), precondition, checked, extraCondition], ' && ');
    return lines(js`item = ${read};`, ifThen(condition, js`return ${wrap(failure)};`));
  }

  /** To be asked for after the statements. */
  get declarations(): Code {
    const names = [
      this.#usesItem ? js`item${ANY_ANNOTATION}` : [],
      this.#usesFailure ? js`failure${ANY_ANNOTATION}` : [],
    ];
    return this.#usesItem || this.#usesFailure ? js`let ${join(names, ', ')};` : [];
  }
}

/** Runs each check until one passes, and then gives what `pickFailure` makes of all their failures. */
export function tryInTurn(calls: Code[], pickFailure: (failures: Code[]) => Code): Code {
  const failures = calls.map((_, index) => js`failure${calls.length > 1 ? index + 1 : ''}`);
  const statementsInTurn = calls.map(
    (call, index) => js`const ${failures[index]} = ${join([failures[index - 1] ?? [], call], ' && ')};`,
  );
  return join([...statementsInTurn, js`return ${failures.at(-1)!} && ${pickFailure(failures)};`], '\n');
}
