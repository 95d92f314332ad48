// Turns each planned `Check` into a generated function.
import { type Code, type Helper, js, nameFrom, text } from '../../source/code.js';
import { getOrCompute } from '../../source/collections.js';
import { type ArgumentPlan, checkedParameter } from '../checks/argument-plan.js';
import type { Check } from '../checks/check.js';
import { contestedBranches, hasLoop, walksData } from '../checks/contests.js';
import { containerBody, exemptingBody, objectBody, switchBody, unionBody } from './bodies.js';
import { arrayItems, type BodyContext, collectionEntries, tupleItems } from './containers.js';
import type { OutputOptions } from './options.js';
import type { CallOf } from './statements.js';
import { checkContested, inRounds } from './support/contests.js';
import { recursiveCheck, smallSizeAt } from './support/large-data.js';

const RECURSIVE_CHECKS = { throws: recursiveCheck(false), goesOn: recursiveCheck(true) };

const isContainer = (check: Check): boolean => hasLoop(check) || check.body.kind === 'tuple';

/**
 * Whether a check runs under `checkRecursive`. A container of recursive objects must, since its verdict depends on
 * theirs, which may be deferred.
 */
const needsWalk = (check: Check): boolean =>
  isContainer(check) ? check.reachesCycle : check.body.kind === 'object' && check.cycle !== undefined;

/** Can be global: the files that share a check belong to one build, and so have the same options. */
const helpers = new WeakMap<Check, Helper>();

export class Emitter {
  /** Only checks that throw need support/contests.ts. The others remember large data even when it fails. */
  readonly throws: boolean;

  constructor(readonly options: OutputOptions) {
    this.throws = options.onError === 'throw';
  }

  /** The helper that a checked function calls to run a check. */
  entryOf(check: Check): Helper {
    return check.reachesContest && this.throws ? inRounds(this.#helperOf(check)) : this.#helperOf(check);
  }

  readonly callOf: CallOf = (check, value) => js`${this.#helperOf(check)}(${value})`;

  /** Calls a check whose failure is not final, because another branch or overload is tried next. */
  readonly contestedCallOf: CallOf = (check, value) => {
    if (!this.throws || !walksData(check)) return this.callOf(check, value);
    const walksItself = hasLoop(check) || needsWalk(check);
    return js`${checkContested}(${this.#helperOf(check)}, ${value}, ${walksItself ? 1 : 2})`;
  };

  /** The argument that tells a warning or an audit which annotation failed. Empty for checks that throw. */
  annotationOf(plan: ArgumentPlan, functionName: string): Code {
    return this.throws ? [] : text(this.options.referTo(checkedParameter(plan, functionName)));
  }

  #helperOf(check: Check): Helper {
    return getOrCompute(helpers, check, () => {
      const name = nameFrom('check', check.name);
      if (!needsWalk(check)) return this.#ownHelper(check, name);
      const own = this.#ownHelper(check, `${name}${check.body.kind === 'object' ? 'Keys' : 'Items'}`);
      const walk = RECURSIVE_CHECKS[this.throws ? 'throws' : 'goesOn'];
      return { ...own, name, body: () => js`return ${walk}(value, ${own}, ${isContainer(check) ? 1 : 0});` };
    });
  }

  #ownHelper(check: Check, name: string): Helper {
    const { kind } = check.body;
    const self: Helper = {
      kind: 'helper',
      name,
      section: kind === 'exempting' ? 'test' : kind,
      parameters: ['value'],
      body: () => this.#bodyOf(check, self),
    };
    return self;
  }

  #bodyOf(check: Check, self: Helper): Code {
    const { body, loopDepth } = check;
    const { callOf, contestedCallOf } = this;
    const { onError, marks } = this.options;
    const context: BodyContext = {
      self,
      callOf,
      onError,
      smallSize: smallSizeAt(loopDepth),
      isInWalk: needsWalk(check),
    };
    switch (body.kind) {
      case 'object':
        return objectBody(check, body, context);
      case 'array':
        return containerBody({ kind: 'array' }, arrayItems(body.item, context));
      case 'tuple':
        return containerBody({ kind: 'array' }, tupleItems(body, context));
      case 'collection':
        return containerBody(body.outerTest, collectionEntries(body, context));
      case 'union': {
        const contested = contestedBranches(check);
        return unionBody(body, (branch, value) =>
          (contested.has(branch) ? contestedCallOf : callOf)(branch, value),
        );
      }
      case 'switch':
        return switchBody(body, callOf);
      case 'exempting':
        return exemptingBody(body, callOf, marks);
    }
  }
}
