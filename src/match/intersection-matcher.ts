import { ALL_KINDS } from '../value/kinds.js';
import { EMPTY_DESCRIPTION } from './description.js';
import { collectFailures } from './failure.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';

export function intersectionMatcher(members: Matcher[], text: string): Matcher {
  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds & member.kinds, ALL_KINDS),
    test: (value, walk) => members.every((member) => accepts(member, value, walk)),
    describe: () => ({
      ...EMPTY_DESCRIPTION,
      label: text,
      tags: () => members.flatMap((member) => member.describe().tags()),
      failures: (value, walk, limit) =>
        collectFailures(
          (collect) => members.every((member) => accepts(member, value, walk) || collect(member, value)),
          limit,
        ),
    }),
  });
}
