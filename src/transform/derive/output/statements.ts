// The statements of one generated check.
import { stringSource } from '../../emit/literals.js';
import type { Check, Expectation } from '../checks/check.js';
import { ANY, type Code, type Helper, join, js, lines } from './code.js';
import { failsAll, ifSo, remarkOn } from './conditions.js';
import { mismatchAt } from './support/failures.js';

/** What is expected of one part of the value. */
export interface Demand {
  /** How many parts come before it. */
  position: Code;
  key: Code;
  /** What reads the part. */
  read: Code;
  expectation: Expectation;
  /** What must hold for its check to be run at all. */
  precondition?: Code;
  /** What must hold too for a part that fails to be refused. */
  proviso?: Code;
  /** Gives the failure of the value from that of the part. */
  wrap?: (failure: Code) => Code;
}

/** The check and the variables that the statements of one function have in common. */
export class Statements {
  #usesItem = false;
  #usesFailure = false;

  constructor(readonly helperOf: (check: Check) => Helper) {}

  /** Sets `failure`, and is true where there is one. */
  fails(call: Code): Code {
    this.#usesFailure = true;
    return js`(failure = ${call})`;
  }

  /** Reads a part once, and returns its failure if it has one. Empty for a part that cannot fail. */
  demand({
    read,
    position,
    key,
    expectation,
    precondition = [],
    proviso = [],
    wrap = (failure): Code => failure,
  }: Demand): Code {
    const { acceptsAll, tests, check, label } = expectation;
    if (acceptsAll) return [];
    this.#usesItem = true;
    const item = js`item`;
    const checked = check ? this.fails(js`${this.helperOf(check)}(item)`) : [];
    const inner = check ? js`failure` : remarkOn(expectation, item);
    const failure = js`${mismatchAt}(${join([position, key, [stringSource(label)], item, inner], ', ')})`;
    const condition = join([failsAll(tests, item), precondition, checked, proviso], ' && ');
    return lines(js`item = ${read};`, ifSo(condition, js`return ${wrap(failure)};`));
  }

  /** To be asked for after the statements. */
  get declarations(): Code {
    const names = [this.#usesItem ? js`item${ANY}` : [], this.#usesFailure ? js`failure${ANY}` : []];
    return this.#usesItem || this.#usesFailure ? js`let ${join(names, ', ')};` : [];
  }
}

/** Runs each check until one passes, and then gives what `blame` makes of all their failures. */
export function tryInTurn(calls: Code[], blame: (failures: Code[]) => Code): Code {
  const failures = calls.map((_, index) => js`failure${calls.length > 1 ? index + 1 : ''}`);
  const attempts = calls.map(
    (call, index) => js`const ${failures[index]} = ${join([failures[index - 1] ?? [], call], ' && ')};`,
  );
  return join([...attempts, js`return ${failures.at(-1)!} && ${blame(failures)};`], '\n');
}
