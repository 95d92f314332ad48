import { ALL_KINDS } from '../value/kinds.js';
import { BLANK } from './description.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { suspectAt } from './suspect.js';
import type { Walk } from './walk.js';

export function intersectionMatcher(members: Matcher[], text: string): Matcher {
  const findRefuser = (value: unknown, walk?: Walk): Matcher | undefined =>
    members.find((member) => !accepts(member, value, walk));

  return createMatcher({
    kinds: members.reduce((kinds, member) => kinds & member.kinds, ALL_KINDS),
    test: (value, walk) => findRefuser(value, walk) === undefined,
    describe: () => ({
      ...BLANK,
      label: text,
      tags: () => members.flatMap((member) => member.describe().tags()),
      suspects(value, walk) {
        const refuser = findRefuser(value, walk);
        return refuser ? [suspectAt(refuser, value)] : [];
      },
    }),
  });
}
