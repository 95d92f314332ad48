// Which branches of a union a refused value was meant for.
import { read } from '../value/safe-reads.js';
import type { Description, PropertyMatcher } from './description.js';
import { accepts, type Matcher } from './matcher.js';

export interface UnionBranch {
  matcher: Matcher;
  tags: readonly PropertyMatcher[];
  hasAnyKey: Description['hasAnyKey'];
}

export function branchesOf(members: readonly Matcher[], descriptions: Description[]): UnionBranch[] {
  return descriptions.map(({ tags, hasAnyKey }, index) => ({
    matcher: members[index],
    tags: tags(),
    hasAnyKey,
  }));
}

const tagsOf = (branches: UnionBranch[]): PropertyMatcher[] => branches.flatMap(({ tags }) => tags);

const keysOf = (branches: UnionBranch[]): Set<PropertyKey> => new Set(tagsOf(branches).map(({ key }) => key));

const hasTagAt = (key: PropertyKey, { tags }: UnionBranch): boolean => tags.some((tag) => tag.key === key);

/** Where a tag such as `kind: '"cat"'` fits the value, leaves out the branches whose tag at that key does not. */
export function intendedBranches(branches: UnionBranch[], value: unknown): UnionBranch[] {
  let meant = branches;
  for (const key of keysOf(branches)) {
    const found = read(value, key);
    // An optional tag fits a key that is absent, which says nothing about what was meant.
    if (found === undefined) continue;
    const fits = ({ tags }: UnionBranch): boolean =>
      tags.some((tag) => tag.key === key && accepts(tag.matcher, found));
    if (meant.some(fits)) meant = meant.filter((branch) => fits(branch) || !hasTagAt(key, branch));
  }
  return meant;
}

/** The tags at a key that all the branches share, if none of them fits the value. */
export function findFailingTags(branches: UnionBranch[], value: unknown): PropertyMatcher[] | undefined {
  for (const key of keysOf(branches)) {
    if (!branches.every((branch) => hasTagAt(key, branch))) continue;
    const tags = tagsOf(branches).filter((tag) => tag.key === key);
    if (!tags.some(({ matcher }) => accepts(matcher, read(value, key)))) return tags;
  }
  return undefined;
}
