// RegExps as types, compiled once for each text.
import { type ClassInfo, kindsWhere } from '../value/class-info.js';
import { classOf } from '../value/class-of.js';
import { Kind } from '../value/kinds.js';
import { addToCache, createTable } from './cache.js';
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
function patternMatcher(source: string, flags: string): Matcher {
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

// The memory that a cache entry takes in V8, rounded up.
const BYTES_PER_PATTERN = 2000;
const BYTES_PER_PATTERN_CHARACTER = 150;

interface CompiledPattern {
  flags: string;
  matcher: Matcher;
}

const patterns = createTable<CompiledPattern>();

function compileAndCachePattern(key: string, source: string, flags: string): CompiledPattern {
  const bytes = BYTES_PER_PATTERN + BYTES_PER_PATTERN_CHARACTER * source.length;
  return addToCache({ table: patterns, key, bytes }, { flags, matcher: patternMatcher(source, flags) });
}

const findPattern = (key: string, source: string, flags: string): CompiledPattern =>
  patterns[key] ?? compileAndCachePattern(key, source, flags);

/** Cached by its text, since a RegExp literal is a new object at each call. */
export const matcherForPattern = ({ source, flags }: RegExp): Matcher => {
  // `flags` is a new string at each read, which is quick to compare but slow as a key. So the key is the source alone,
  // unless that is already cached with other flags. The two forms of key cannot clash, since no source starts with "/".
  const first = findPattern(source, source, flags);
  return first.flags === flags ? first.matcher : findPattern(`/${source}/${flags}`, source, flags).matcher;
};

/** The matcher of a RegExp from any realm, or `undefined` for any other value. */
export const findPatternMatcher = (type: unknown): Matcher | undefined =>
  type instanceof RegExp || classOf(type).name === 'RegExp' ? matcherForPattern(type as RegExp) : undefined;
