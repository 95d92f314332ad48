import { NO_KINDS } from '../value/kinds.js';
import { branchesMeant, branchesOf, tagsOf } from './branches.js';
import { createMatcher, type Description, type Matcher, suspectInPlace } from './matcher.js';
import type { Walk } from './walk.js';

function describeUnion(members: Matcher[]): Description {
  const descriptions = members.map((member) => member.describe());
  return {
    label: [...new Set(descriptions.map(({ label }) => label))].join('|'),
    isLiteral: descriptions.every(({ isLiteral }) => isLiteral),
    choices: descriptions.flatMap(({ choices = [] }) => choices),
    tags: () => tagsOf(branchesOf(members, descriptions)),
    suspects: (value) =>
      branchesMeant(branchesOf(members, descriptions), value).map(({ matcher }) =>
        suspectInPlace(matcher, value),
      ),
  };
}

/** Whether a member's `test` accepts the value. Their kinds are left to the caller. */
export const passesAny = (members: readonly Matcher[], value: unknown, walk?: Walk): boolean => {
  for (let index = 0; index < members.length; index++) {
    if (members[index].test(value, walk)) return true;
  }
  return false;
};

export function unionMatcher(members: Matcher[]): Matcher {
  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds | member.kinds, NO_KINDS),
    test: (value, walk) => passesAny(members, value, walk),
    describe: () => describeUnion(members),
  });
}
