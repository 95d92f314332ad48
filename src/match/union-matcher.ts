import { isObject, NO_KINDS } from '../value/kinds.js';
import { read } from '../value/safe-reads.js';
import { type Description, EMPTY_DESCRIPTION, type PropertyMatcher } from './description.js';
import { type Failure, failureAt } from './failure.js';
import { unionLabel } from './labels.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import type { Walk } from './walk.js';

interface Branch {
  matcher: Matcher;
  tags: readonly PropertyMatcher[];
  hasAnyKey: Description['hasAnyKey'];
}

const tagKeysOf = (branches: Branch[]): Set<PropertyKey> =>
  new Set(branches.flatMap(({ tags }) => tags.map(({ key }) => key)));

const tagsAt = (key: PropertyKey, { tags }: Branch): Matcher[] =>
  tags.filter((tag) => tag.key === key).map(({ matcher }) => matcher);

/**
 * The branches of a union that the value was probably meant for. A tag is a property with a literal type, such as
 * `kind: "cat"`. If the value fits one branch's tag, the branches whose tag at that key does not fit are left out.
 */
function intendedBranches(members: readonly Matcher[], parts: Description[], value: unknown): Branch[] {
  let meant = parts.map(({ tags, hasAnyKey }, index) => ({
    matcher: members[index],
    tags: tags(),
    hasAnyKey,
  }));
  for (const key of tagKeysOf(meant)) {
    const found = read(value, key);
    // An optional tag fits a key that is absent, which says nothing about what was meant.
    if (found === undefined) continue;
    const fits = (branch: Branch): boolean => tagsAt(key, branch).some((tag) => accepts(tag, found));
    if (meant.some(fits)) meant = meant.filter((branch) => fits(branch) || tagsAt(key, branch).length === 0);
  }
  return meant;
}

/** The branches to blame, among those that a value was meant for. */
type Blame = (meant: Branch[], value: unknown) => Failure[];

const blameEach: Blame = (meant, value) =>
  meant.map(({ matcher }) => ({ ...failureAt(matcher, value), isAlternative: true }));

/** Blames a tag that fits no branch. An object type is not blamed for a value that has none of its keys. */
export const blameByKeys: Blame = (meant, value) => {
  const keys = isObject(value) && meant.length > 1 ? tagKeysOf(meant) : [];
  for (const key of keys) {
    if (meant.some((branch) => tagsAt(key, branch).length === 0)) continue;
    const anyTag = unionMatcher(meant.flatMap((branch) => tagsAt(key, branch)));
    const found = read(value, key);
    if (!accepts(anyTag, found)) return [failureAt(anyTag, found, [key])];
  }
  const withKeys = meant.filter(({ hasAnyKey }) => !hasAnyKey || hasAnyKey(value));
  return blameEach(withKeys, value);
};

const isNullish = ({ isLiteral, choices }: Description): boolean => isLiteral && choices.length === 0;

/** `own` has the label of the union, and the names and literals that stand beside its `members`. */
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
        blame(intendedBranches(members, parts, value), value)
      : members.map((member, index) => ({
          ...failureAt(member, value),
          isAlternative: isNullish(parts[index]),
        })),
  };
}

/** Whether any member's `test` accepts the value. The caller must already have tried the members' `kinds`. */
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
