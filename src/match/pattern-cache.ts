// RegExps, compiled once for each text.
import { classOf } from '../value/class-of.js';
import { addToCache, createTable } from './cache.js';
import type { Matcher } from './matcher.js';
import { patternMatcher } from './pattern-matcher.js';

// What V8 takes, rounded up.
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

/** By its text, since a RegExp literal is a new object at each call. */
export const matcherForPattern = ({ source, flags }: RegExp): Matcher => {
  // `flags` is a new string at each read: quick to compare, and slow to look up. So only a source that comes with
  // a second set of flags has them in its key. No source starts with a bare slash.
  const first = findPattern(source, source, flags);
  return first.flags === flags ? first.matcher : findPattern(`/${source}/${flags}`, source, flags).matcher;
};

/** `undefined` for what is no RegExp of any realm. */
export const findPatternMatcher = (type: unknown): Matcher | undefined =>
  type instanceof RegExp || classOf(type).name === 'RegExp' ? matcherForPattern(type as RegExp) : undefined;
