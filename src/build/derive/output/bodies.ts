// Generates the body of each kind of check function. A body returns a failure, or `undefined` if the value passes.
import {
  block,
  type Code,
  global,
  join,
  js,
  lines,
  listSource,
  multilineArray,
  text,
  valueSource,
} from '../../source/code.js';
import { accessSource } from '../../source/literals.js';
import type {
  Check,
  CheckBranch,
  ExemptingBody,
  ObjectBody,
  SwitchBody,
  UnionBody,
  ValueTest,
} from '../checks/check.js';
import { choicesIn, passesAll } from '../checks/value-tests.js';
import { failsAll, ifThen, remarkOn } from './conditions.js';
import { type BodyContext, indexedValues, ofProperty } from './containers.js';
import { isBuiltIn } from './predicates.js';
import { type CallOf, checkParts, tryInTurn } from './statements.js';
import {
  createFailure,
  failureOfPart,
  furthestFailure,
  ifHasAnyKey,
  missingKey,
  pickByTags,
} from './support/failures.js';
import type { MarkHelpers } from './support/marks.js';
import { hasAnyKey, isPlain } from './support/values.js';

const VALUE = js`value`;

const failUnless = (tests: ValueTest[]): Code =>
  ifThen(failsAll(tests, VALUE), js`return ${createFailure}();`);

/** A read that throws does not fail the check, because a well-typed getter may throw until its object is ready. */
function ignoringReadErrors(statements: Code): Code {
  if (statements.length === 0) return [];
  return block(js`${block(js`try`, statements)} catch`, js`// What cannot be read is not refused.`);
}

/** `inside` looks at the parts of a value that passes `outerTest`. */
export const containerBody = (outerTest: ValueTest, inside: Code): Code =>
  lines(failUnless([outerTest]), ignoringReadErrors(inside));

/** Tests that the value has none of the keys, and is a function, an array or, with `orPlain`, a plain object. */
function isUnrelated(keys: string[], orPlain: boolean): Code {
  const plain = orPlain ? js` || ${isPlain}(value)` : [];
  return js`(typeof value === 'function' || ${isBuiltIn('Array')}(value)${plain}) && !${hasAnyKey}(value, ${listSource(keys)})`;
}

export function objectBody({ cycle }: Check, body: ObjectBody, context: BodyContext): Code {
  const { outerTests, base, required, properties, keys, isWeak } = body;
  const { callOf } = context;
  const byBase =
    base &&
    js`
      const baseFailure = ${join([failsAll(outerTests, VALUE), callOf(base, VALUE)], ' && ')};
      if (baseFailure) return baseFailure;`;
  const holder = body.takesPrimitives ? js`${global('Object')}(value)` : VALUE;
  const presence = required.map(
    ({ key, label }) =>
      js`if (!(${text(key)} in ${holder}) && value${accessSource(key)} === ${global('undefined')}) return ${missingKey}(${text(key)}, ${text(label)});`,
  );
  const parts = properties.map(({ key, position, expectation }) => {
    const read = js`value${accessSource(key)}`;
    // A recursive property is read twice, and followed only if both reads agree. A getter that makes a new object at
    // each read could otherwise be followed for ever.
    const isInCycle = cycle !== undefined && expectation.check?.cycle === cycle;
    const checkIf = isInCycle ? js`${global('Object')}.is(item, ${read})` : [];
    return {
      position: js`${position}`,
      key: text(key),
      read,
      expectation: ofProperty(expectation, context),
      checkIf,
    };
  });
  return lines(
    byBase ?? failUnless(outerTests),
    ignoringReadErrors(lines(join(presence, '\n'), checkParts(parts, callOf), indexedValues(body, context))),
    isWeak ? js`if (${isUnrelated(keys, body.needsSomeKey)}) return ${createFailure}();` : [],
  );
}

function withTags({ tags }: CheckBranch, failure: Code): Code {
  const sources = tags.map(
    ({ key, values, label }) =>
      js`{ key: ${text(key)}, values: ${listSource(values)}, label: ${text(label)} }`,
  );
  return js`{ failure: ${failure}, tags: [${join(sources, ', ')}] }`;
}

export function unionBody({ branches, choices }: UnionBody, callOf: CallOf): Code {
  const hasTags = branches.some(({ tags }) => tags.length > 0);
  function pickFailure(failures: Code[]): Code {
    const candidates = branches.map(({ keys }, index) =>
      keys ? js`${ifHasAnyKey}(${failures[index]}, value, ${listSource(keys)})` : failures[index],
    );
    if (hasTags) {
      const tagged = branches.map((branch, index) => withTags(branch, candidates[index]));
      return js`${pickByTags}(value, ${multilineArray(tagged)})`;
    }
    return candidates.length > 1 ? js`${furthestFailure}([${join(candidates, ', ')}])` : candidates[0];
  }

  const remark = remarkOn(choices, VALUE);
  const calls = branches.map(({ check }) => callOf(check, VALUE));
  const statements = tryInTurn(calls, (failures) =>
    remark.length > 0 ? js`(${remark} ?? ${pickFailure(failures)})` : pickFailure(failures),
  );
  return hasTags ? ignoringReadErrors(statements) : statements;
}

export function switchBody({ tag, cases, passesNullish }: SwitchBody, callOf: CallOf): Code {
  const branches = cases.map(({ values, check }) => {
    const labels = values.map((value) => js`case ${valueSource(value)}:`);
    return js`${join(labels, ' ')} return ${callOf(check, VALUE)};`;
  });
  const remark = remarkOn(choicesIn(tag.values), js`tag`);
  const failure = failureOfPart(text(tag.label), js`tag`, text(tag.key), js`0`, remark);
  const dispatch = lines(
    js`const tag = value${accessSource(tag.key)};`,
    block(js`switch (tag)`, join(branches, '\n')),
    ifThen(passesNullish ? js`tag != null || (${isUnrelated([tag.key], true)})` : [], js`return ${failure};`),
  );
  return containerBody({ kind: 'object' }, dispatch);
}

export function exemptingBody(body: ExemptingBody, callOf: CallOf, marks: MarkHelpers): Code {
  const exemptions = body.exemptions.map(({ key, tests }) => {
    const place =
      key === undefined ? js`failure.depth === 0` : js`failure.depth === 1 && failure.key === ${text(key)}`;
    const failed = key === undefined ? VALUE : js`failure.value`;
    return passesAll(tests) ? place : js`${place} && !(${failsAll(tests, failed)})`;
  });
  if (body.takesOwnValues) exemptions.push(js`${marks.isInOwnValue}(failure, value)`);
  return lines(
    js`const failure = ${callOf(body.check, VALUE)};`,
    js`if (!failure) return;`,
    ...exemptions.map((condition) => js`if (${condition}) return;`),
    js`return failure;`,
  );
}
