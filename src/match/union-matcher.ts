import { NO_KINDS } from '../value/kinds.js';
import { branchesOf, intendedBranches } from './branches.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { failureAt } from './failure.js';
import { unionLabel } from './labels.js';
import { createMatcher, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

const isNullish = ({ isLiteral, choices }: Description): boolean => isLiteral && choices.length === 0;

function describeUnion(members: Matcher[], labelFor: typeof unionLabel): Description {
  const descriptions = members.map((member) => member.describe());
  return {
    ...EMPTY_DESCRIPTION,
    label: labelFor(descriptions),
    isLiteral: descriptions.every(({ isLiteral }) => isLiteral),
    choices: descriptions.flatMap(({ choices }) => choices),
    tags: () => descriptions.flatMap(({ tags }) => tags()),
    failures(value, _, collect) {
      if (collect && members.length > 1) return [];
      const branches = branchesOf(members, descriptions).filter(
        (_, index) => !isNullish(descriptions[index]),
      );
      return intendedBranches(branches, value).map(({ matcher }) => ({
        ...failureAt(matcher, value),
        isAlternative: branches.length > 1,
      }));
    },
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
