// The form in which a built type passes between copies of the library, of whatever release.
// Nothing that this file reads or writes may change, and no other file knows its layout.
import type { Arity } from '../expression/syntax-tree.js';
import { read } from '../value/inspect.js';
import { Kind, NO_KINDS } from '../value/kinds.js';
import { EXTRA_TYPES } from './keywords.js';
import { accepts, createMatcher, type Description, type Matcher, type Suspect } from './matcher.js';

/** The key under which a built type holds its `Exchanged`. */
export const BRAND = Symbol.for('typeof-args');

/** Known to this copy alone, which so gets its own matchers back untranslated. */
const ORIGINAL = Symbol();

export interface Exchanged {
  /** Bit n stands for `KINDS_BY_BIT[n]`. */
  kinds: number;
  /** Decides for the other kinds. */
  test: (value: unknown) => boolean;
  details: () => Details;
  /** A position in `ARITIES`. */
  arity: number;
  fallback?: unknown;
  [ORIGINAL]?: Matcher;
}

type Details = [
  label: string,
  suspects?: (value: unknown) => ExchangedSuspect[],
  names?: readonly string[],
  phrase?: string,
  mentions?: string | readonly string[],
];

type ExchangedSuspect = [matcher: Exchanged, path?: PropertyKey[], passed?: number];

const ARITIES: Arity[] = ['required', 'optional', 'rest'];

const KINDS_BY_BIT = [
  Kind.Undefined,
  Kind.Null,
  Kind.String,
  Kind.Number,
  Kind.Boolean,
  Kind.BigInt,
  Kind.Symbol,
  Kind.Function,
  Kind.Object,
];

function exportDescription({ label, suspects, names, phrase, mentions }: Description): Details {
  const exportSuspects = (value: unknown): ExchangedSuspect[] =>
    (suspects?.(value) ?? []).map(({ matcher, path, passed }) => [exportMatcher(matcher), path, passed]);
  return [label, exportSuspects, names, phrase, mentions];
}

export function exportMatcher(matcher: Matcher): Exchanged {
  return {
    kinds: 0,
    test: (value) => accepts(matcher, value),
    details: () => exportDescription(matcher.describe()),
    arity: ARITIES.indexOf(matcher.arity),
    fallback: matcher.fallback,
    [ORIGINAL]: matcher,
  };
}

function importDescription([label, suspects, names, phrase, mentions = []]: Details): Description {
  const importSuspects = (value: unknown): Suspect[] =>
    (suspects?.(value) ?? []).map(([matcher, path = [], passed = 0]) => ({
      matcher: importMatcher(matcher),
      value: path.reduce(read, value),
      path,
      passed,
    }));
  return {
    label,
    suspects: importSuspects,
    names,
    phrase,
    mentions: EXTRA_TYPES.filter((word) => mentions.includes(word)),
  };
}

/** The matcher inside, if this copy exported it. */
export const originalOf = (exchanged: Exchanged | undefined): Matcher | undefined => exchanged?.[ORIGINAL];

export function importMatcher(exchanged: Exchanged): Matcher {
  const original = originalOf(exchanged);
  if (original) return original;

  const kinds = KINDS_BY_BIT.filter((_, bit) => (exchanged.kinds & (1 << bit)) !== 0);
  return createMatcher({
    kinds: kinds.reduce((all, kind) => all | kind, NO_KINDS),
    arity: ARITIES[exchanged.arity],
    fallback: exchanged.fallback,
    test: (value) => exchanged.test(value),
    describe: () => importDescription(exchanged.details()),
  });
}
