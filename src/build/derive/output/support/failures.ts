// Generated functions that build failures. A check returns `undefined`, or a failure: a chain of `inner` links from the
// value to its wrong part. `depth` is the length of the chain, and `passed` counts the parts before the wrong one.
import {
  ANY_ANNOTATION,
  type Code,
  global,
  type Helper,
  join,
  js,
  supportHelper,
} from '../../../source/code.js';
import { hasAnyKey, isPrimitive } from './values.js';

export const createFailure = supportHelper(
  'createFailure',
  ['remark?'],
  () => js`return { depth: 0, passed: 0, remark };`,
  'A failure of the value itself.',
);

export const failureAt = supportHelper(
  'failureAt',
  ['expected', 'value', 'key', 'index', 'inner?'],
  () => js`
    const { depth, passed, remark } = (inner ??= ${createFailure}());
    return { depth: depth + 1, passed: passed + index, remark, index, key, name: key, expected, value, inner };`,
  'A failure of an argument, a property or an item, or of something inside it.',
);

/** A call of `failureAt`. The arguments that repeat most come first, which compresses best. `inner` may be empty. */
export const failureOfPart = (expected: Code, value: Code, key: Code, index: Code, inner: Code): Code =>
  js`${failureAt}(${join([expected, value, key, index, inner], ', ')})`;

export const missingKey = supportHelper(
  'missingKey',
  ['key', 'expected'],
  () => js`return ${failureAt}(expected, ${global('undefined')}, key, 0, ${createFailure}('missing'));`,
);

export const wrongLiteral = supportHelper(
  'wrongLiteral',
  ['value', 'types'],
  () => js`if (types.includes(typeof value)) return ${createFailure}('none of the choices');`,
);

export const ifHasAnyKey = supportHelper(
  'ifHasAnyKey',
  ['failure', 'value', 'keys'],
  () => js`return ${hasAnyKey}(value, keys) ? failure : ${createFailure}();`,
  'An object type is not blamed for a value that has none of its keys.',
);

/** Mirrors `explainFirst` in report/cause.ts. */
export const furthestFailure = supportHelper(
  'furthestFailure',
  ['failures'],
  () => js`
    const failingValue = (failure${ANY_ANNOTATION}) => {
      while (failure.depth > 1) failure = failure.inner;
      return failure.depth && failure.value;
    };
    return failures.reduce((best${ANY_ANNOTATION}, next${ANY_ANNOTATION}) => {
      const progress = next.depth - best.depth || next.passed - best.passed;
      if (progress !== 0 || !${global('Object')}.is(failingValue(best), failingValue(next))) return progress > 0 ? next : best;
      return { ...best, remark: best.remark || next.remark };
    });`,
  'Of the branches of a union, the one that got furthest is explained.',
);

/** Mirrors match/branches.ts. */
export const pickByTags: Helper = supportHelper(
  'pickByTags',
  ['value', 'branches'],
  () => js`
    if (${isPrimitive(js`value`)}) return ${furthestFailure}(branches.map(({ failure }${ANY_ANNOTATION}) => failure));
    const tagAt = (key${ANY_ANNOTATION}, { tags }${ANY_ANNOTATION}) => tags.find((tag${ANY_ANNOTATION}) => tag.key === key);
    const fits = (key${ANY_ANNOTATION}, branch${ANY_ANNOTATION}) => tagAt(key, branch)?.values.includes(value[key]);
    const keysOf = (some${ANY_ANNOTATION}) => some.flatMap(({ tags }${ANY_ANNOTATION}) => tags.map(({ key }${ANY_ANNOTATION}) => key));
    for (const key of keysOf(branches)) {
      if (value[key] === ${global('undefined')} || !branches.some((branch${ANY_ANNOTATION}) => fits(key, branch))) continue;
      branches = branches.filter((branch${ANY_ANNOTATION}) => fits(key, branch) ?? true);
    }
    for (const key of keysOf(branches)) {
      if (branches.length === 1 || !branches.every((branch${ANY_ANNOTATION}) => fits(key, branch) === false)) continue;
      const tags = branches.map((branch${ANY_ANNOTATION}) => tagAt(key, branch));
      const expected = ${global('Array')}.from(new ${global('Set')}(tags.map(({ label }${ANY_ANNOTATION}) => label))).join('|');
      const types = tags.flatMap(({ values }${ANY_ANNOTATION}) => values.flatMap((each${ANY_ANNOTATION}) => (each == null ? [] : typeof each)));
      return ${failureAt}(expected, value[key], key, 0, ${wrongLiteral}(value[key], types));
    }
    return ${furthestFailure}(branches.map(({ failure }${ANY_ANNOTATION}) => failure));`,
  'A key with literal values tells which branches of a union a value was meant for.',
);

/** Turns the `failure` of an item in a rest parameter's array into the failure of the argument at that position. */
export const restFailure = (start: Code, parameter: Code): Code =>
  js`{ ...failure, index: ${start} + failure.index, key: ${parameter}, name: \`\${${parameter}}[\${failure.index}]\` }`;

/** Mirrors `nearer` in report/signature-report.ts. */
export const nearestOverload = supportHelper(
  'nearestOverload',
  ['overloads'],
  () => js`
    const [nearest, failure] = overloads.reduce((best${ANY_ANNOTATION}, next${ANY_ANNOTATION}) => {
      const [one, other] = [best[1], next[1]];
      const progress = other.index - one.index || other.depth - one.depth || other.inner.passed - one.inner.passed;
      return progress > 0 || (progress === 0 && other.remark && !one.remark) ? next : best;
    });
    return { failure, nearest, expected: overloads.map(([text]${ANY_ANNOTATION}) => text).join('; ') };`,
);

export const withAnnotation = supportHelper(
  'withAnnotation',
  ['failure', 'annotations'],
  () => js`
    const [, annotation] = annotations.filter(([index]${ANY_ANNOTATION}) => index <= failure.index).pop() ?? [];
    return { ...failure, annotation };`,
  'Each annotation comes with the position of its parameter. That of a rest serves the arguments after it too.',
);

/** Statements that declare `cause`, the innermost link of `failure`, and `path`, the keys that lead to it. */
export const PATH_AND_CAUSE = js`
  const path = [];
  let cause = failure;
  for (; cause.depth > 1; cause = cause.inner) path.push(cause.inner.key);`;
