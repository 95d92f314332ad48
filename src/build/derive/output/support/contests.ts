// A contest is where valid data may fail one union branch or overload and pass a later one, as a list of `B` does in
// `A[] | B[]`. Large data would be walked by the failing branch at every call, so these generated functions remember
// such failures too, and go straight to the next branch.
import { ANY_ANNOTATION, global, type Helper, js, supportHelper, variable } from '../../../source/code.js';
import { createFailure } from './failures.js';

const state = variable('contest');

const currentContest = supportHelper(
  'currentContest',
  [],
  () => js`return ${state} ??= { trustsFailures: false, records: new ${global('Map')}() };`,
);

/**
 * How many keys deep to look for data that has failed before. A caller may wrap the same large data in a new object at
 * each call, as in `{ items }`.
 */
const MAX_PATH = 4;

const partsAlong = supportHelper(
  'partsAlong',
  ['value', 'path'],
  () => js`
    const parts = [value];
    try {
      for (const key of path) parts.push(value = value?.[key]);
    } catch {
      // What cannot be read is not remembered.
    }
    return parts;`,
);

/** Runs a check and remembers its failure. One shallower than `minDepth` took no walk to find, so it is not kept. */
export const checkContested = supportHelper(
  'checkContested',
  ['check', 'value', 'minDepth'],
  () => js`
    const { trustsFailures, records } = ${currentContest}();
    const record = records.get(check);
    for (const part of record ? ${partsAlong}(value, record.path) : []) {
      if (trustsFailures && record.failed.has(part)) return ${createFailure}();
      record.failed.delete(part);
    }
    const failure = check(value);
    if (!failure || failure.depth < minDepth) return failure;

    const failed = record?.failed ?? new ${global('WeakSet')}();
    const path${ANY_ANNOTATION} = [];
    records.set(check, { failed, path });
    for (let each = failure; each.depth > 0 && !failed.has(value); each = each.inner) {
      failed.add(${global('Object')}(value));
      if (each.depth > 1 && path.length < ${MAX_PATH}) path.push(each.key);
      value = each.value;
    }
    return failure;`,
  'Data that has failed a check is left to the next branch of its union, or the next overload.',
);

const checkInRounds = supportHelper(
  'checkInRounds',
  ['check', 'value', 'receiver?'],
  () => js`
    const contest = ${currentContest}();
    contest.trustsFailures = true;
    try {
      if (!check(value, receiver)) return;
    } finally {
      contest.trustsFailures = false;
    }
    return check(value, receiver);`,
  'A value may have changed since it failed, so nothing is refused without a second round that looks again.',
);

/**
 * Wraps a check that leads to a contest. The first round trusts remembered failures. If that refuses the value, a
 * second round checks it afresh.
 */
export const inRounds = (helper: Helper): Helper => ({
  ...helper,
  name: `${helper.name}InRounds`,
  body: () => js`return ${checkInRounds}(${helper}, ${helper.parameters.join(', ')});`,
});
