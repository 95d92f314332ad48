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

/** Where a tag such as `kind: '"cat"'` fits the value, leaves out the branches whose tag at that key does not. */
function branchesMeant(branches: Branch[], value: unknown): Branch[] {
  const keys = new Set(branches.flatMap(({ tags }) => tags.map(({ key }) => key)));
  let meant = branches;
  for (const key of keys) {
    const found = read(value, key);
    // An optional tag fits a key that is absent, which says nothing about what was meant.
    if (found === undefined) continue;
    const hasTag = ({ tags }: Branch): boolean => tags.some((tag) => tag.key === key);
    const fits = ({ tags }: Branch): boolean =>
      tags.some((tag) => tag.key === key && accepts(tag.matcher, found));
    if (meant.some(fits)) meant = meant.filter((branch) => fits(branch) || !hasTag(branch));
  }
  return meant;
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
