import { NO_KINDS } from '../value/kinds.js';
import { branchesMeant, branchesOf, tagsOf } from './branches.js';
import { createMatcher, type Description, type Matcher, suspectInPlace } from './matcher.js';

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

export function unionMatcher(members: Matcher[]): Matcher {
  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds | member.kinds, NO_KINDS),
    test(value, walk) {
      for (const member of members) {
        if (member.test(value, walk)) return true;
      }
      return false;
    },
    describe: () => describeUnion(members),
  });
}
