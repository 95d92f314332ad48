// Generated functions that keep large data from being walked at every call by a branch that it fails.
import { ANY_ANNOTATION, global, type Helper, js, supportHelper, variable } from '../../../source/code.js';
import { createFailure } from './failures.js';

const state = variable('contest');

const currentContest = supportHelper(
  'currentContest',
  [],
  () => js`return ${state} ??= { trustsFailures: false, records: new ${global('Map')}() };`,
);

/** It is as far as a new object may hold the same large data, as `{ items }` does at each call. */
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

/** A failure at less than `minDepth` was found without a walk. */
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

/** What the top of a function calls in the place of a check that leads to a contest. */
export const inRounds = (helper: Helper): Helper => ({
  ...helper,
  name: `${helper.name}InRounds`,
  body: () => js`return ${checkInRounds}(${helper}, ${helper.parameters.join(', ')});`,
});
