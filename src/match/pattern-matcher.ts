import { type ClassInfo, kindsWhere } from '../value/class-info.js';
import { Kind } from '../value/kinds.js';
import { classNameTest } from './class-name-test.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { EXTRA_TYPES } from './extra-types.js';
import { createMatcher, type Matcher } from './matcher.js';

function describePattern(source: string, flags: string): Description {
  const label = `/${source}/${flags}`;
  const spelling = flags.includes('i') ? label.toLowerCase() : label;
  return {
    ...EMPTY_DESCRIPTION,
    label,
    phrase: `regular expression ${label}`,
    mentions: EXTRA_TYPES.filter((word) => spelling.includes(word)),
  };
}

/** Accepts a value whose class name the RegExp matches, or that has an extra type which it matches whole. */
export function patternMatcher(source: string, flags: string): Matcher {
  // A copy, since a search moves `lastIndex`.
  const pattern = new RegExp(source, flags);
  function matches(text: string): boolean {
    pattern.lastIndex = 0;
    return pattern.test(text);
  }
  function matchesWhole(text: string): boolean {
    pattern.lastIndex = 0;
    return pattern.exec(text)?.[0] === text;
  }

  // A pattern that matches the empty string stands for every extra type, and so for `any`.
  const extraTypes = matches('') ? EXTRA_TYPES : EXTRA_TYPES.filter(matchesWhole);
  const fits = (info: ClassInfo): boolean => matches(info.name);

  return createMatcher({
    // Functions go by their own class: /^Function$/ does not match the name AsyncFunction.
    kinds: kindsWhere(fits) & ~Kind.Function,
    test: classNameTest(fits, extraTypes),
    describe: () => describePattern(source, flags),
  });
}
