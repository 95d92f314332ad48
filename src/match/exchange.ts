// The fixed format in which a built type or a signature passes between copies of the library, of any release.
// Translating to and from it leaves `Matcher` free to change. The format must never change, and no other file may know
// its layout. A field that a release adds must be optional, since earlier releases neither write nor read it.
import type { Arity } from '../expression/syntax-tree.js';
import { readUnpolluted } from '../value/pollution.js';
import { read } from '../value/safe-reads.js';
import { allFailures } from './all-failures.js';
import { BRAND } from './brand.js';
import { type Description, EMPTY_DESCRIPTION } from './description.js';
import { EXTRA_TYPES } from './extra-types.js';
import { type Failure, failureAt } from './failure.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { createReason } from './reasons.js';
import { type CompiledSignature, signatureOf } from './signature.js';
import { Memo, PairMap, type Walk } from './walk.js';

/** A key that only this copy of the library knows, so that it gets its own matchers back untranslated. */
const ORIGINAL = Symbol();

export interface Exchanged {
  /** A bit mask of `Kind`, whose numbers are therefore part of the format. */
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
  failures?: (value: unknown) => ExchangedFailure[],
  names?: readonly string[],
  phrase?: string,
  mentions?: string | readonly string[],
  more?: {
    choices?: readonly unknown[];
    resolved?: Exchanged;
    /** Every failure, as `allFailures` gives them. Without this function, the type counts as one failure. */
    all?: (value: unknown) => ExchangedFailure[];
  },
];

type ExchangedFailure = [
  matcher: Exchanged,
  path?: PropertyKey[],
  passed?: number,
  more?: {
    value: unknown;
    /** The `Reason`, under the key that the format fixes. */
    flaw?: { remark: string; sentence?: string; isOutOfRange?: boolean; isGivenUp?: boolean };
    explanation?: Pick<Failure, 'message' | 'issues' | 'isAlternative'>;
  },
];

const ARITIES: Arity[] = ['required', 'optional', 'rest'];

/** For the build step: code that evaluates to `BRAND`. `symbol` is the code that refers to the global `Symbol`. */
export const brandSource = (symbol: string): string => `${symbol}.for('${BRAND.description}')`;

/** For the build step: code that tests whether the object `type` is a built type for a rest parameter. */
export const restSource = (type: string, symbol: string): string =>
  `${type}[${brandSource(symbol)}]?.arity === ${ARITIES.indexOf('rest')}`;

function exportFailure(failure: Failure, outerWalk: Walk): ExchangedFailure {
  const { matcher, value, path, passed, reason, walk = outerWalk, message, issues, isAlternative } = failure;
  const explanation = { message, issues, isAlternative };
  return [exportMatcher(matcher, walk), path, passed, { value, flaw: reason, explanation }];
}

/** For each report, the shared types that it has already explained, with the values that failed them. */
const explained = /* @__PURE__ */ new WeakMap<Memo, PairMap<true>>();

/** Another copy of the library cannot tell that two paths lead to one shared type, so repeats are cut off here. */
function isExplainedAlready(matcher: Matcher, value: unknown, { memo }: Walk): boolean {
  const pairs = explained.get(memo) ?? new PairMap<true>();
  if (pairs.get(matcher, value)) return true;
  pairs.set(matcher, value, true);
  explained.set(memo, pairs);
  return false;
}

function exportDescription(matcher: Matcher, failureWalk?: Walk): Details {
  const walk = failureWalk ?? new Memo();
  const { label, failures, names, phrase, mentions, choices, resolved, isShared } = matcher.describe();
  function exportFailures(value: unknown): ExchangedFailure[] {
    if (!failures || (isShared && isExplainedAlready(matcher, value, walk))) return [];
    return failures(value, walk).map((failure) => exportFailure(failure, walk));
  }
  const exportAll = (value: unknown): ExchangedFailure[] =>
    allFailures(matcher, value).map((failure) => exportFailure(failure, new Memo()));
  const more = {
    choices,
    resolved: resolved && exportMatcher(resolved),
    all: failureWalk ? undefined : exportAll,
  };
  return [label, exportFailures, names, phrase, mentions, more];
}

/** `walk` is given for the matcher of a failure, which lives only until its report is made. */
export function exportMatcher(matcher: Matcher, walk?: Walk): Exchanged {
  return {
    kinds: 0,
    test: (value) => accepts(matcher, value),
    details: () => exportDescription(matcher, walk),
    arity: ARITIES.indexOf(matcher.arity),
    fallback: matcher.fallback,
    [ORIGINAL]: walk ? undefined : matcher,
  };
}

function importFailure([matcher, path = [], passed = 0, more]: ExchangedFailure, holder: unknown): Failure {
  const value = more ? more.value : path.reduce(read, holder);
  return {
    ...failureAt(importMatcher(matcher), value, path, passed, more?.flaw && createReason(more.flaw)),
    ...readUnpolluted(more, 'explanation'),
  };
}

function importDescription([label, failures, names = [], phrase, mentions = [], more]: Details): Description {
  return {
    ...EMPTY_DESCRIPTION,
    label,
    failures(value, _, limit) {
      const find = limit ? readUnpolluted(more, 'all') : failures;
      return (find?.(value) ?? []).map((failure) => importFailure(failure, value));
    },
    names,
    phrase,
    choices: more?.choices ?? [],
    resolved: more?.resolved && importMatcher(more.resolved),
    mentions: EXTRA_TYPES.filter((word) => mentions.includes(word)),
  };
}

/** The matcher inside, if this copy exported it. */
export const originalOf = (exchanged: Exchanged | undefined): Matcher | undefined => exchanged?.[ORIGINAL];

export function importMatcher(exchanged: Exchanged): Matcher {
  const original = originalOf(exchanged);
  if (original) return original;
  return createMatcher({
    kinds: exchanged.kinds,
    arity: ARITIES[exchanged.arity],
    fallback: readUnpolluted(exchanged, 'fallback'),
    test: (value) => exchanged.test(value),
    describe: () => importDescription(exchanged.details()),
  });
}

/** The key under which the result of `signature` holds its `ExchangedSignature`. */
export const SIGNATURE_BRAND = Symbol.for('typeof-args.signature');

export interface ExchangedSignature {
  overloads: {
    text: string;
    functionName: string;
    parameterNames: string[];
    parameters: Exchanged[];
    result: Exchanged | undefined;
  }[];
  [ORIGINAL]?: CompiledSignature;
}

export function exportSignature(signature: CompiledSignature): ExchangedSignature {
  const overloads = signature.overloads.map(({ text, functionName, parameterNames, parameters, result }) => ({
    text,
    functionName,
    parameterNames,
    parameters: parameters.map((parameter) => exportMatcher(parameter)),
    result: result && exportMatcher(result),
  }));
  return { overloads, [ORIGINAL]: signature };
}

const foreignSignatures = new WeakMap<ExchangedSignature, CompiledSignature>();

export function importSignature(exchanged: ExchangedSignature): CompiledSignature {
  const known = exchanged[ORIGINAL] ?? foreignSignatures.get(exchanged);
  if (known) return known;
  const overloads = exchanged.overloads.map(({ parameters, result, ...texts }) => ({
    ...texts,
    parameters: parameters.map(importMatcher),
    result: result && importMatcher(result),
  }));
  const signature = signatureOf(overloads);
  foreignSignatures.set(exchanged, signature);
  return signature;
}
