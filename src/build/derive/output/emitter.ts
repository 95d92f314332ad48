// From a check to its function, which returns a failure or nothing.
import { accessSource, stringSource } from '../../source/literals.js';
import { getOrCompute } from '../../source/collections.js';
import type {
  Check,
  CheckBody,
  CheckBranch,
  ExemptingBody,
  ObjectBody,
  SwitchBody,
  UnionBody,
  ValueTest,
} from '../checks/check.js';
import { checkedParameter } from '../checks/checked-parameter.js';
import { contestedBranches, hasLoop, walksData } from '../checks/contests.js';
import type { ArgumentPlan } from '../checks/function-plan.js';
import { choicesIn, passesAll } from '../checks/value-tests.js';
import {
  block,
  type Code,
  global,
  type Helper,
  join,
  js,
  lines,
  listSource,
  multilineArray,
  nameFrom,
  text,
  valueSource,
} from '../../source/code.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import {
  arrayItems,
  collectionEntries,
  indexedValues,
  type LoopContext,
  ofProperty,
  tupleItems,
} from './containers.js';
import type { FailureAction, OutputOptions } from './options.js';
import { isBuiltIn } from './predicates.js';
import { Statements, tryInTurn } from './statements.js';
import { checkContested, inRounds } from './support/contests.js';
import {
  createFailure,
  failureAt,
  furthestFailure,
  ifHasAnyKey,
  missingKey,
  pickByTags,
} from './support/failures.js';
import { recursiveCheck, smallSizeAt } from './support/large-data.js';
import type { MarkHelpers } from './support/marks.js';
import { hasAnyKey, isPlain, VALUE_TAG } from './support/values.js';

const VALUE = js`value`;

const RECURSIVE_CHECKS = { throws: recursiveCheck(false), goesOn: recursiveCheck(true) };

/** A record's keys are data, which must stay out of logs. An empty list is printed as `[]`. */
const SHOWN_KEYS: Record<FailureAction, Code> = { throw: js`key`, warn: js`[]`, record: js`index` };

const failUnless = (tests: ValueTest[]): Code =>
  ifThen(failsAll(tests, VALUE), js`return ${createFailure}();`);

/** The compiler allows a getter that throws until its object is ready. */
function ignoringReadErrors(statements: Code): Code {
  if (statements.length === 0) return [];
  return block(js`${block(js`try`, statements)} catch`, js`// What cannot be read is not refused.`);
}

function isContainer({ body }: Check): boolean {
  return body.kind === 'object' ? body.indexes.length > 0 : body.kind !== 'union' && body.kind !== 'switch';
}

/** A container of recursive objects is a part of their walk, since its verdict waits for theirs. */
function needsWalk(check: Check): boolean {
  return isContainer(check) ? check.reachesCycle : check.body.kind === 'object' && check.cycle !== undefined;
}

/** Whether the value is a function or an array, or else a plain object, with none of the keys. */
function isUnrelated(keys: string[], orPlain: boolean): Code {
  const kinds = join(
    [js`typeof value === 'function'`, js`${isBuiltIn('Array')}(value)`, orPlain ? js`${isPlain}(value)` : []],
    ' || ',
  );
  return js`(${kinds}) && !${hasAnyKey}(value, ${listSource(keys)})`;
}

function objectBody(check: Check, body: ObjectBody, loop: LoopContext): Code {
  const { statements } = loop;
  const { guard, required, properties, keys, isWeak } = body;
  const byBase =
    guard.check &&
    js`if (${join([failsAll(guard.tests, VALUE), statements.fails(statements.callOf(guard.check, VALUE))], ' && ')}) return failure;`;
  const presence = required.map(({ key, label }) => {
    const missing = statements.fails(js`${missingKey}(value, ${stringSource(key)}, ${stringSource(label)})`);
    return js`if (!(${stringSource(key)} in ${body.takesPrimitives ? js`${global('Object')}(value)` : 'value'}) && ${missing}) return failure;`;
  });
  const childChecks = properties.map(({ key, position, expectation }) => {
    const read = js`value${accessSource(key)}`;
    // A getter that makes a new object at each read may do so without end.
    const isInCycle = check.cycle !== undefined && expectation.check?.cycle === check.cycle;
    const precondition = isInCycle ? js`${global('Object')}.is(item, ${read})` : [];
    return statements.checkChild({
      position: js`${position}`,
      key: [stringSource(key)],
      read,
      expectation: ofProperty(expectation, loop),
      precondition,
    });
  });
  const parts = join([...presence, ...childChecks, indexedValues(body, loop)], '\n');
  return lines(
    byBase ?? failUnless(guard.tests),
    ignoringReadErrors(parts),
    isWeak ? js`if (${isUnrelated(keys, body.needsSomeKey)}) return ${createFailure}();` : [],
  );
}

function unionBody(union: Check, body: UnionBody, emitter: Emitter): Code {
  const { branches } = body;
  const related = ({ keys }: CheckBranch, failure: Code): Code =>
    keys ? js`${ifHasAnyKey}(${failure}, value, ${listSource(keys)})` : failure;
  const tagged = (branch: CheckBranch, failure: Code): Code => {
    const tags = branch.tags.map(
      ({ key, values, label }) =>
        js`{ key: ${stringSource(key)}, values: ${listSource(values)}, label: ${stringSource(label)} }`,
    );
    return js`{ failure: ${related(branch, failure)}, tags: [${join(tags, ', ')}] }`;
  };
  const hasTags = branches.some(({ tags }) => tags.length > 0);
  function pickFailure(failures: Code[]): Code {
    if (hasTags) {
      return js`${pickByTags}(value, ${multilineArray(branches.map((branch, index) => tagged(branch, failures[index])))})`;
    }
    const candidates = branches.map((branch, index) => related(branch, failures[index]));
    return candidates.length > 1 ? js`${furthestFailure}([${join(candidates, ', ')}])` : candidates[0];
  }

  const remark = remarkOn(body.choices, VALUE);
  const contested = contestedBranches(union);
  const calls = branches.map(({ check }) =>
    (contested.has(check) ? emitter.contestedCallOf : emitter.callOf)(check, VALUE),
  );
  const statementsInTurn = tryInTurn(calls, (failures) =>
    remark.length > 0 ? js`(${remark} ?? ${pickFailure(failures)})` : pickFailure(failures),
  );
  return hasTags ? ignoringReadErrors(statementsInTurn) : statementsInTurn;
}

function switchBody({ tag, cases, passesNullish }: SwitchBody, { statements }: LoopContext): Code {
  const branches = cases.map(({ values, check }) => {
    const labels = values.map((value) => js`case ${valueSource(value)}:`);
    return js`${join(labels, ' ')} return ${statements.callOf(check, VALUE)};`;
  });
  const remark = remarkOn(choicesIn(tag.values), js`tag`);
  const failure = js`${failureAt}(${join([js`0`, [stringSource(tag.key)], [stringSource(tag.label)], js`tag`, remark], ', ')})`;
  const dispatch = lines(
    js`const tag = value${accessSource(tag.key)};`,
    block(js`switch (tag)`, join(branches, '\n')),
    ifThen(passesNullish ? js`tag != null || (${isUnrelated([tag.key], true)})` : [], js`return ${failure};`),
  );
  return lines(failUnless([{ kind: 'object' }]), ignoringReadErrors(dispatch));
}

function exemptingBody(body: ExemptingBody, callOf: Emitter['callOf'], marks: MarkHelpers): Code {
  const exemptions = body.exemptions.map(({ key, tests }) => {
    const place =
      key === undefined ?
        js`failure.depth === 0`
      : js`failure.depth === 1 && failure.key === ${stringSource(key)}`;
    const failed = key === undefined ? VALUE : js`failure.value`;
    return passesAll(tests) ? place : js`${place} && !(${failsAll(tests, failed)})`;
  });
  const conditions = [
    js`!failure`,
    ...exemptions,
    ...(body.takesOwnValues ? [js`${marks.isInOwnValue}(failure, value)`] : []),
  ];
  return lines(
    js`const failure = ${callOf(body.check, VALUE)};`,
    ...conditions.map((condition) => js`if (${condition}) return;`),
    js`return failure;`,
  );
}

function statementsOf(
  check: Check,
  body: Exclude<CheckBody, ExemptingBody>,
  loop: LoopContext,
  emitter: Emitter,
): Code {
  switch (body.kind) {
    case 'object':
      return objectBody(check, body, loop);
    case 'array':
      return lines(failUnless([{ kind: 'array' }]), ignoringReadErrors(arrayItems(body.item, loop)));
    case 'tuple':
      return lines(failUnless([{ kind: 'array' }]), ignoringReadErrors(tupleItems(body, loop)));
    case 'collection': {
      // What stands for a ReadonlyMap or a ReadonlySet may be lazy, or endless.
      const isStandIn =
        body.guard.kind === 'lookAlike' ? js`if (${VALUE_TAG} !== '${body.className}') return;` : [];
      return lines(
        failUnless([body.guard]),
        ignoringReadErrors(lines(isStandIn, collectionEntries(body, loop))),
      );
    }
    case 'union':
      return unionBody(check, body, emitter);
    case 'switch':
      return switchBody(body, loop);
  }
}

/** The files that share a check belong to one build, and so have the same options. */
const helpers = new WeakMap<Check, Helper>();

export class Emitter {
  constructor(readonly options: OutputOptions) {}

  /** Unless a failure throws, large data is remembered whatever its verdict, and a contest needs nothing more. */
  get #throws(): boolean {
    return this.options.onError === 'throw';
  }

  /** What the top of a function calls. */
  entryOf(check: Check): Helper {
    return check.reachesContest && this.#throws ? inRounds(this.#helperOf(check)) : this.#helperOf(check);
  }

  readonly callOf = (check: Check, value: Code): Code => js`${this.#helperOf(check)}(${value})`;

  /** For a check that is tried before another branch or overload. */
  readonly contestedCallOf = (check: Check, value: Code): Code => {
    if (!this.#throws || !walksData(check)) return this.callOf(check, value);
    const walksItself = hasLoop(check) || needsWalk(check);
    return js`${checkContested}(${this.#helperOf(check)}, ${value}, ${walksItself ? 1 : 2})`;
  };

  /** The last argument of a report, by which it names the annotation. An error does not. */
  annotationOf(plan: ArgumentPlan, functionName: string): Code {
    const { options } = this;
    return options.onError === 'throw' ? [] : text(options.referTo(checkedParameter(plan, functionName)));
  }

  #helperOf(check: Check): Helper {
    return getOrCompute(helpers, check, () => {
      const name = nameFrom('check', check.name);
      const { body } = check;
      if (body.kind === 'exempting') {
        const code = (): Code => exemptingBody(body, this.callOf, this.options.marks);
        return { kind: 'helper', name, section: 'test', parameters: ['value'], body: code };
      }
      const throws = this.#throws;
      if (!needsWalk(check)) {
        return this.#ownHelper(check, body, name, throws ? 'after' : 'before');
      }
      const own = this.#ownHelper(
        check,
        body,
        `${name}${body.kind === 'object' ? 'Keys' : 'Items'}`,
        'never',
      );
      const walk = js`return ${RECURSIVE_CHECKS[throws ? 'throws' : 'goesOn']}(${own}, value${isContainer(check) ? ', true' : ''});`;
      return { kind: 'helper', name, section: body.kind, parameters: ['value'], body: () => walk };
    });
  }

  #ownHelper(
    check: Check,
    body: Exclude<CheckBody, ExemptingBody>,
    name: string,
    remembers: LoopContext['remembers'],
  ): Helper {
    const emit = (): Code => {
      const statements = new Statements(this.callOf);
      const code = statementsOf(
        check,
        body,
        {
          statements,
          self,
          remembers,
          smallSize: smallSizeAt(check.loopDepth),
          shownKey: SHOWN_KEYS[this.options.onError],
          isForMessage: this.options.onError !== 'record',
        },
        this,
      );
      return lines(statements.declarations, code);
    };
    const self: Helper = { kind: 'helper', name, section: body.kind, parameters: ['value'], body: emit };
    return self;
  }
}
