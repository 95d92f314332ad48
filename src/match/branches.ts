// Which branches of a union a refused value was meant for.
import { read } from '../value/inspect.js';
import type { Description, Property } from './description.js';
import { accepts, type Matcher } from './matcher.js';

export interface Branch {
  matcher: Matcher;
  tags: readonly Property[];
  isRelated: Description['isRelated'];
}

export function branchesOf(members: readonly Matcher[], descriptions: Description[]): Branch[] {
  return descriptions.map(({ tags, isRelated }, index) => ({
    matcher: members[index],
    tags: tags(),
    isRelated,
  }));
}

const tagsOf = (branches: Branch[]): Property[] => branches.flatMap(({ tags }) => tags);

const keysOf = (branches: Branch[]): Set<PropertyKey> => new Set(tagsOf(branches).map(({ key }) => key));

const hasTagAt = (key: PropertyKey, { tags }: Branch): boolean => tags.some((tag) => tag.key === key);

/** Where a tag such as `kind: '"cat"'` fits the value, leaves out the branches whose tag at that key does not. */
export function branchesMeant(branches: Branch[], value: unknown): Branch[] {
  let meant = branches;
  for (const key of keysOf(branches)) {
    const found = read(value, key);
    // An optional tag fits a key that is absent, which says nothing about what was meant.
    if (found === undefined) continue;
    const fits = ({ tags }: Branch): boolean =>
      tags.some((tag) => tag.key === key && accepts(tag.matcher, found));
    if (meant.some(fits)) meant = meant.filter((branch) => fits(branch) || !hasTagAt(key, branch));
  }
  return meant;
}

/** The tags at a key that all the branches share, if none of them fits the value. */
export function findUnfitTags(branches: Branch[], value: unknown): Property[] | undefined {
  for (const key of keysOf(branches)) {
    if (!branches.every((branch) => hasTagAt(key, branch))) continue;
    const tags = tagsOf(branches).filter((tag) => tag.key === key);
    if (!tags.some(({ matcher }) => accepts(matcher, read(value, key)))) return tags;
  }
  return undefined;
}
