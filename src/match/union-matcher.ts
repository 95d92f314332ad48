import { read } from '../value/inspect.js';
import { NO_KINDS } from '../value/kinds.js';
import {
  accepts,
  createMatcher,
  type Description,
  type Matcher,
  type Property,
  suspectInPlace,
} from './matcher.js';

interface Branch {
  matcher: Matcher;
  tags: readonly Property[];
}

/** Leaves out each branch that has a tag, such as `kind: '"dog"'`, whose value picks another branch. */
function branchesMeant(branches: Branch[], value: unknown): Branch[] {
  const judged = branches.map((branch) => {
    const fittingTags = branch.tags.filter(({ key, matcher }) => accepts(matcher, read(value, key)));
    return { branch, fittingKeys: fittingTags.map(({ key }) => key) };
  });
  const pickingKeys = new Set(judged.flatMap(({ fittingKeys }) => fittingKeys));
  const meant = judged.filter(({ branch, fittingKeys }) =>
    branch.tags.every(({ key }) => fittingKeys.includes(key) || !pickingKeys.has(key)),
  );
  // Two tags can contradict each other.
  return meant.length > 0 ? meant.map(({ branch }) => branch) : branches;
}

function describeUnion(members: Matcher[]): Description {
  const descriptions = members.map((member) => member.describe());
  const branches = members.map((matcher, index) => ({ matcher, tags: descriptions[index].tags ?? [] }));
  return {
    label: [...new Set(descriptions.map(({ label }) => label))].join('|'),
    isLiteral: descriptions.every(({ isLiteral }) => isLiteral),
    tags: branches.flatMap(({ tags }) => tags),
    suspects: (value) => branchesMeant(branches, value).map(({ matcher }) => suspectInPlace(matcher, value)),
  };
}

export function unionMatcher(members: Matcher[]): Matcher {
  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds | member.kinds, NO_KINDS),
    test(value) {
      for (const member of members) {
        if (member.test(value)) return true;
      }
      return false;
    },
    describe: () => describeUnion(members),
  });
}
