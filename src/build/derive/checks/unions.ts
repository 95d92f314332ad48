// How the branches of a union are told apart.
import { append, groupBy } from '../../source/collections.js';
import { flatten } from '../types/flatten.js';
import { typeLabelOf } from '../types/labels.js';
import { type Alternative, isNullish, isPrimitiveNamed, type ObjectType } from '../types/type.js';
import type { UnionTag } from './check.js';
import { rulesOf } from './object-rules.js';
import { isNumericMember } from './value-tests.js';

/** How many keys of an object type help to choose the branch that a message explains. More would only cost bytes. */
export const TELLING_KEYS = 8;

/** The keys which suggest that a value was meant to be of this type. Required keys come first. */
export const tellingKeysOf = (object: ObjectType): string[] =>
  [...rulesOf(object).readable]
    .sort((one, other) => Number(one.property.isOptional) - Number(other.property.isOptional))
    .slice(0, TELLING_KEYS)
    .map(({ key }) => key);

interface FoundTag extends UnionTag {
  /** A numeric enum accepts any number, except where it is the tag that selects a branch. */
  isNumericEnum: boolean;
}

function valueOf(type: Alternative): UnionTag['values'][number] {
  if (type.kind === 'literal') return type.value;
  return isPrimitiveNamed(type, 'null') ? null : undefined;
}

export function tagsOf(branch: Alternative): FoundTag[] {
  if (branch.kind !== 'object') return [];
  return rulesOf(branch).readable.flatMap(({ key, property: { type, isOptional, isAccessor } }) => {
    const { alternatives } = flatten(type);
    const isListed =
      alternatives.length > 0 && alternatives.every((each) => each.kind === 'literal' || isNullish(each));
    if (!isListed || isAccessor || key in Object.prototype) return [];
    const members = alternatives.filter((each) => each.kind === 'literal').filter(isNumericMember);
    // A property whose type is a whole numeric enum may hold combined flags, so it is no tag.
    if (members.length > 0 && members.length >= members[0].enum!.size) return [];
    const values = [...alternatives.map(valueOf), ...(isOptional ? [undefined] : [])];
    return { key, values, label: typeLabelOf(type), isNumericEnum: members.length > 0 };
  });
}

/** A union's branches, grouped by the values of one tag. */
interface TagSplit {
  tag: UnionTag;
  groups: { values: UnionTag['values']; branches: Alternative[] }[];
}

/**
 * A union this small with several tags is not switched on one, so that all tags help to choose the branch to report.
 */
const FEW_BRANCHES = 4;

function splitBy(tags: FoundTag[], branches: Alternative[]): TagSplit | undefined {
  const indexesByValue = new Map<UnionTag['values'][number], number[]>();
  tags.forEach(({ values }, index) => values.forEach((value) => append(indexesByValue, value, index)));
  const all = [...indexesByValue];
  if (indexesByValue.has(undefined) || all.some(([, indexes]) => indexes.length >= branches.length)) {
    return undefined;
  }
  const groups = [...groupBy(all, ([, indexes]) => indexes.join()).values()].map((entries) => ({
    values: entries.map(([value]) => value),
    branches: entries[0][1].map((index) => branches[index]),
  }));
  const label = [...new Set(tags.map((tag) => tag.label))].join('|');
  return { tag: { key: tags[0].key, values: [...indexesByValue.keys()], label }, groups };
}

/** The tags at each key where more than one branch has one. */
export function sharedTags(branches: Alternative[]): FoundTag[][] {
  return [...groupBy(branches.flatMap(tagsOf), ({ key }) => key).values()].filter((tags) => tags.length > 1);
}

/** `undefined` where no key tells all the branches apart. */
export function findSplit(branches: Alternative[]): TagSplit | undefined {
  const shared = sharedTags(branches);
  const mustSplit =
    branches.length > FEW_BRANCHES || shared.flat().some(({ isNumericEnum }) => isNumericEnum);
  for (const tags of shared.length === 1 || mustSplit ? shared : []) {
    const split = tags.length === branches.length ? splitBy(tags, branches) : undefined;
    if (split) return split;
  }
  return undefined;
}

/** The branches that members of a numeric enum tell apart, where the union has others too. */
export function numberedBranches(branches: Alternative[]): Alternative[] {
  const key = sharedTags(branches)
    .flat()
    .find(({ isNumericEnum }) => isNumericEnum)?.key;
  const numbered = branches.filter(
    (branch) => key !== undefined && tagsOf(branch).some((tag) => tag.key === key),
  );
  return numbered.length < branches.length && findSplit(numbered) ? numbered : [];
}
