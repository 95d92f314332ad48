import { isObject, NO_KINDS } from '../value/kinds.js';
import { read } from '../value/safe-reads.js';
import { branchesOf, findFailingTags, intendedBranches, type UnionBranch } from './branches.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { type Failure, failureAt } from './failure.js';
import { unionLabel } from './labels.js';
import { createMatcher, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

/** The branches to blame, among those that a value was meant for. */
type Blame = (meant: UnionBranch[], value: unknown) => Failure[];

const blameEach: Blame = (meant, value) =>
  meant.map(({ matcher }) => ({ ...failureAt(matcher, value), isAlternative: true }));

/** Blames a tag that fits no branch. An object type is not blamed for a value that has none of its keys. */
export const blameByKeys: Blame = (meant, value) => {
  const failingTags = isObject(value) && meant.length > 1 ? findFailingTags(meant, value) : undefined;
  if (!failingTags) {
    return blameEach(
      meant.filter(({ hasAnyKey }) => !hasAnyKey || hasAnyKey(value)),
      value,
    );
  }
  const { key } = failingTags[0];
  return [failureAt(unionMatcher(failingTags.map((tag) => tag.matcher)), read(value, key), [key])];
};

const isNullish = ({ isLiteral, choices }: Description): boolean => isLiteral && choices.length === 0;

/** `own` describes the whole but for its `members`: it has the label, and any names and literals. */
export function describeUnion(
  own: Description,
  members: readonly Matcher[],
  parts: Description[],
  blame = blameEach,
): Description {
  const all = [own, ...parts];
  const hasAlternatives = all.filter((description) => !isNullish(description)).length > 1;
  return {
    ...own,
    isLiteral: all.every(({ isLiteral }) => isLiteral),
    choices: all.flatMap(({ choices }) => choices),
    tags: () => parts.flatMap(({ tags }) => tags()),
    failures: (value) =>
      hasAlternatives ?
        blame(intendedBranches(branchesOf(members, parts), value), value)
      : members.map((member, index) => ({
          ...failureAt(member, value),
          isAlternative: isNullish(parts[index]),
        })),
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
    describe() {
      const parts = members.map((member) => member.describe());
      return describeUnion({ ...EMPTY_DESCRIPTION, label: labelFor(parts), isLiteral: true }, members, parts);
    },
  });
}
