import { ALL_KINDS } from '../value/kinds.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { failureAt } from './failure.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

export function intersectionMatcher(members: Matcher[], text: string): Matcher {
  const findFailingMember = (value: unknown, walk?: Walk): Matcher | undefined =>
    members.find((member) => !accepts(member, value, walk));

  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds & member.kinds, ALL_KINDS),
    test: (value, walk) => findFailingMember(value, walk) === undefined,
    describe: () => ({
      ...EMPTY_DESCRIPTION,
      label: text,
      tags: () => members.flatMap((member) => member.describe().tags()),
      failures(value, walk) {
        const failingMember = findFailingMember(value, walk);
        return failingMember ? [failureAt(failingMember, value)] : [];
      },
    }),
  });
}
