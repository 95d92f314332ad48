import { kindsWhere } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { isObject, Kind } from '../value/kinds.js';
import { EXTRA_TYPES, keywordTest } from './keywords.js';
import { createMatcher, type Description, type Matcher } from './matcher.js';

function describePattern(source: string, flags: string): Description {
  const label = `/${source}/${flags}`;
  const spelling = flags.includes('i') ? label.toLowerCase() : label;
  return {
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
  const extraTests = extraTypes.map(keywordTest);

  // Spares the search when the same class comes again.
  let lastAcceptedName: string | undefined;
  function acceptsClassOf(object: object): boolean {
    const { name, standIn } = classOfObject(object);
    if (name === lastAcceptedName) return true;
    if (matches(name)) {
      lastAcceptedName = name;
      return true;
    }
    return standIn !== undefined && matches(standIn.name);
  }

  return createMatcher({
    // Functions go by their own class: /^Function$/ does not match the name AsyncFunction.
    kinds: kindsWhere((info) => matches(info.name)) & ~Kind.Function,
    test: (value) => (isObject(value) && acceptsClassOf(value)) || extraTests.some((test) => test(value)),
    describe: () => describePattern(source, flags),
  });
}
