// Generated functions that say where a value fails. A check returns such a failure, or nothing.
import { ANY, global, type Helper, js, support } from '../code.js';
import { hasAnyKey, isPrimitive, typeName } from './values.js';

export const mismatch = support(
  'mismatch',
  ['remark?', 'hint?'],
  () => js`return { depth: 0, passed: 0, remark, hint };`,
  'A failure of the value itself.',
);

export const mismatchAt = support(
  'mismatchAt',
  ['index', 'key', 'expected', 'value', 'inner?'],
  () => js`
    inner ??= ${mismatch}();
    const { depth, passed, remark, hint } = inner;
    return { depth: depth + 1, passed: passed + index, remark, hint, index, key, name: key, expected, value, inner };`,
  'A failure of an argument, a property or an item, or of something inside it.',
);

export const missingKey = support(
  'missingKey',
  ['value', 'key', 'expected'],
  () =>
    js`return value[key] === ${global('undefined')} && ${mismatchAt}(0, key, expected, ${global('undefined')}, ${mismatch}('missing'));`,
);

export const noChoice = support(
  'noChoice',
  ['value', 'types'],
  () => js`if (types.includes(typeof value)) return ${mismatch}('none of the choices');`,
);

export const otherClass = support(
  'otherClass',
  ['value', 'names'],
  () => js`
    const name = ${typeName}(value);
    if (names.includes(name)) return ${mismatch}('', \`Two different classes are named \${name}.\`);`,
);

export const ifRelated = support(
  'ifRelated',
  ['failure', 'value', 'keys'],
  () => js`return ${hasAnyKey}(value, keys) ? failure : ${mismatch}();`,
  'An object type is not blamed for a value that has none of its keys.',
);

/** It picks as `findFault` in report/fault.ts does. */
export const furthest = support(
  'furthest',
  ['failures'],
  () => js`
    const valueAtFault = (failure${ANY}) => {
      while (failure.depth > 1) failure = failure.inner;
      return failure.depth && failure.value;
    };
    return failures.reduce((best${ANY}, next${ANY}) => {
      const lead = next.depth - best.depth || next.passed - best.passed;
      if (lead !== 0 || !${global('Object')}.is(valueAtFault(best), valueAtFault(next))) return lead > 0 ? next : best;
      return { ...best, remark: best.remark || next.remark, hint: best.hint ?? next.hint };
    });`,
  'Of the branches of a union, the one that got furthest is explained.',
);

/** It picks as match/branches.ts does. */
export const blameByTags: Helper = support(
  'blameByTags',
  ['value', 'branches'],
  () => js`
    if (${isPrimitive(js`value`)}) return ${furthest}(branches.map(({ failure }${ANY}) => failure));
    const tagAt = (key${ANY}, { tags }${ANY}) => tags.find((tag${ANY}) => tag.key === key);
    const fits = (key${ANY}, branch${ANY}) => tagAt(key, branch)?.values.includes(value[key]);
    const keysOf = (some${ANY}) => some.flatMap(({ tags }${ANY}) => tags.map(({ key }${ANY}) => key));
    for (const key of keysOf(branches)) {
      if (value[key] === ${global('undefined')} || !branches.some((branch${ANY}) => fits(key, branch))) continue;
      branches = branches.filter((branch${ANY}) => fits(key, branch) ?? true);
    }
    for (const key of keysOf(branches)) {
      if (branches.length === 1 || !branches.every((branch${ANY}) => fits(key, branch) === false)) continue;
      const tags = branches.map((branch${ANY}) => tagAt(key, branch));
      const expected = ${global('Array')}.from(new ${global('Set')}(tags.map(({ label }${ANY}) => label))).join('|');
      const types = tags.flatMap(({ values }${ANY}) => values.flatMap((each${ANY}) => (each == null ? [] : typeof each)));
      return ${mismatchAt}(0, key, expected, value[key], ${noChoice}(value[key], types));
    }
    return ${furthest}(branches.map(({ failure }${ANY}) => failure));`,
  'A key with literal values tells which branches of a union a value was meant for.',
);

export const inRest = support(
  'inRest',
  ['failure', 'start', 'parameter'],
  () =>
    js`return { ...failure, index: start + failure.index, key: parameter, name: \`\${parameter}[\${failure.index}]\` };`,
  "From the failure of a rest parameter's item to that of an argument.",
);

/** It picks as `nearer` in report/signature-report.ts does. */
export const nearestOverload = support(
  'nearestOverload',
  ['overloads'],
  () => js`
    const [nearest, failure] = overloads.reduce((best${ANY}, next${ANY}) => {
      const [one, other] = [best[1], next[1]];
      const lead = other.index - one.index || other.depth - one.depth || other.inner.passed - one.inner.passed;
      return lead > 0 || (lead === 0 && other.remark && !one.remark) ? next : best;
    });
    return { failure, nearest, expected: overloads.map(([text]${ANY}) => text).join('; ') };`,
);

export const withAnnotation = support(
  'withAnnotation',
  ['failure', 'annotations'],
  () => js`
    const [, annotation] = annotations.filter(([index]${ANY}) => index <= failure.index).pop();
    return { ...failure, annotation };`,
  'Each annotation comes with the position of its parameter. That of a rest serves the arguments after it too.',
);

/** Statements that leave the `path` of a `failure`, and the `cause` at its end, in variables. */
export const PATH_AND_CAUSE = js`
  const path = [];
  let cause = failure;
  for (; cause.depth > 1; cause = cause.inner) path.push(cause.inner.key);`;
