import { NO_KINDS } from '../value/kinds.js';
import { branchesMeant, branchesOf } from './branches.js';
import { BLANK, type Description } from './description.js';
import { unionLabel } from './labels.js';
import { createMatcher, type Matcher } from './matcher.js';
import { suspectAt } from './suspect.js';
import type { Walk } from './walk.js';

function describeUnion(members: Matcher[], labelFor: typeof unionLabel): Description {
  const descriptions = members.map((member) => member.describe());
  return {
    ...BLANK,
    label: labelFor(descriptions),
    isLiteral: descriptions.every(({ isLiteral }) => isLiteral),
    choices: descriptions.flatMap(({ choices }) => choices),
    tags: () => descriptions.flatMap(({ tags }) => tags()),
    suspects: (value) =>
      branchesMeant(branchesOf(members, descriptions), value).map(({ matcher }) => suspectAt(matcher, value)),
  };
}

/** Whether a member's `test` accepts the value. Their kinds are left to the caller. */
export const passesAny = (members: readonly Matcher[], value: unknown, walk?: Walk): boolean => {
  for (let index = 0; index < members.length; index++) {
    if (members[index].test(value, walk)) return true;
  }
  return false;
};

export function unionMatcher(members: Matcher[], labelFor = unionLabel): Matcher {
  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds | member.kinds, NO_KINDS),
    test: (value, walk) => passesAny(members, value, walk),
    describe: () => describeUnion(members, labelFor),
  });
}
