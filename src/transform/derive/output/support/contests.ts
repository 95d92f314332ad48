// Generated functions that keep large data from being walked at every call by a branch that it fails.
import { global, type Helper, js, supportHelper, variable } from '../code.js';
import { createFailure } from './failures.js';

const state = variable('contest');

const currentContest = supportHelper(
  'currentContest',
  [],
  () => js`return ${state} ??= { trustsFailures: false, failed: new ${global('Map')}() };`,
);

export const checkContested = supportHelper(
  'checkContested',
  ['check', 'value'],
  () => js`
    const { trustsFailures, failed } = ${currentContest}();
    const values = failed.get(check);
    if (trustsFailures && values?.has(value)) return ${createFailure}();
    const failure = check(value);
    if (!failure) values?.delete(value);
    else if (failure.depth > 0 && typeof value === 'object') (values ?? failed.set(check, new ${global('WeakSet')}()).get(check)).add(value);
    return failure;`,
  'A value that has failed a check is left to the next branch of its union, or the next overload.',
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
