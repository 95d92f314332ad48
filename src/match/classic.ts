// The mini entry's compiler. It takes the "classic" types, those of the typeof-arguments package, and needs no parser:
// names joined by "|", RegExps, classes and arrays of classes. It only combines the main entry's matchers, so the two
// entries agree. Every import added here makes the mini entry larger.
import { MAX_LENGTH } from '../expression/limits.js';
import { type ClassInfo, kindsWhere } from '../value/class-info.js';
import { isBuilt } from './brand.js';
import { addToCache, createTable } from './cache.js';
import { classMatcher, NULL_MATCHER, UNDEFINED_MATCHER } from './class-matcher.js';
import { classNameTest } from './class-name-test.js';
import { describeText, type Description, EMPTY_DESCRIPTION } from './description.js';
import { EXTRA_TYPES } from './extra-types.js';
import { MAIN_ENTRY_KEYWORDS } from './keyword-names.js';
import { unionLabel } from './labels.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { findPatternMatcher } from './pattern-matcher.js';
import { standardOf } from './standard-schema.js';
import { matchesArray } from './type-array.js';
import { usageError } from './usage-error.js';

// The memory that a cache entry takes in V8, rounded up.
const BYTES_PER_ENTRY = 600;
const BYTES_PER_CHARACTER = 20;

/** One member of a union: a name, or nothing. A leading digit is refused, since the main entry may read a number. */
const ALTERNATIVE = /^[\t-\r ]*(?:((?!\d)[\w$\x80-\uffff]+)[\t-\r ]*)?$/;

/** The main entry gives these a meaning of their own. */
const RESERVED_WORDS = [...MAIN_ENTRY_KEYWORDS, 'true', 'false', 'nan', 'infinity', 'instanceof'];

export const mainEntryError = (sentence: string): TypeError =>
  usageError(`${sentence} Further types need the main entry, "typeof-args".`);

function namesIn(text: string): string[] {
  return text.split('|').flatMap((alternative) => {
    const found = ALTERNATIVE.exec(alternative);
    const name = found?.[1]?.toLowerCase();
    if (found && !RESERVED_WORDS.includes(name!) && text.length <= MAX_LENGTH) return name ?? [];
    throw mainEntryError(`The type "${alternative}" is not supported.`);
  });
}

const expressions = createTable<Matcher>();

function compileAndCacheExpression(text: string): Matcher {
  const names = namesIn(text || 'any');
  const fits = (info: ClassInfo): boolean => names.includes(info.lowerName);
  const matcher = createMatcher({
    kinds: kindsWhere(fits),
    test: classNameTest(
      fits,
      EXTRA_TYPES.filter((name) => names.includes(name)),
    ),
    describe: () => describeText(text, names),
  });
  return addToCache(
    { table: expressions, key: text, bytes: BYTES_PER_ENTRY + BYTES_PER_CHARACTER * text.length },
    matcher,
  );
}

const classes = new WeakMap<object, Matcher>();

function compileAndCacheClass(type: unknown): Matcher {
  // Schemas and classes wrapped by `typed` may be functions too, but need the main entry.
  if (typeof type !== 'function' || standardOf(type) || isBuilt(type)) {
    throw mainEntryError('The expected type is not callable.');
  }
  const matcher = classMatcher(type);
  classes.set(type, matcher);
  return matcher;
}

const compileMember = (type: unknown): Matcher => {
  if (type === undefined) return UNDEFINED_MATCHER;
  if (type === null) return NULL_MATCHER;
  return classes.get(type) ?? compileAndCacheClass(type);
};

/** Compiles a string, a RegExp, a class, `null` or `undefined`, and throws for anything else. */
const compileClassic = (type: unknown): Matcher => {
  if (typeof type === 'string') return expressions[type] ?? compileAndCacheExpression(type);
  return (typeof type === 'object' && findPatternMatcher(type)) || compileMember(type);
};

export const acceptsClassic = (type: unknown, value: unknown): boolean =>
  Array.isArray(type) ? matchesArray(value, type, compileMember) : accepts(compileClassic(type), value);

export function describeClassic(type: unknown): Description {
  if (!Array.isArray(type)) return compileClassic(type).describe();
  return { ...EMPTY_DESCRIPTION, label: unionLabel(Array.from(type, describeClassic)) };
}
