// The form in which a built type or a signature passes between copies of the library, of whatever release.
// Nothing that this file reads or writes may change, and no other file knows its layout. What a release adds is
// optional, since an earlier one neither writes nor reads it.
import type { Arity } from '../expression/syntax-tree.js';
import { read } from '../value/inspect.js';
import { readUnpolluted } from '../value/pollution.js';
import { BRAND } from './brand.js';
import { BLANK, type Description } from './description.js';
import { EXTRA_TYPES } from './extra-types.js';
import { createFlaw } from './flaws.js';
import { accepts, createMatcher, type Matcher } from './matcher.js';
import { type Overload, overloadOf, type Signature, signatureOf } from './signature.js';
import { type Suspect, suspectAt } from './suspect.js';
import { Memory, PairMap, type Walk } from './walk.js';

/** Known to this copy alone, which so gets its own matchers back untranslated. */
const ORIGINAL = Symbol();

export interface Exchanged {
  /** The bits of `Kind`, which so may not change either. */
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
  more?: { choices?: readonly unknown[]; resolved?: Exchanged },
];

type ExchangedSuspect = [
  matcher: Exchanged,
  path?: PropertyKey[],
  passed?: number,
  more?: {
    value: unknown;
    flaw?: { remark: string; sentence?: string; isOutOfRange?: boolean; isGivenUp?: boolean };
  },
];

const ARITIES: Arity[] = ['required', 'optional', 'rest'];

/** For the build step: source for `BRAND`. `symbol` names `Symbol`. */
export const brandSource = (symbol: string): string => `${symbol}.for('${BRAND.description}')`;

/** Source that tells whether an object is a built type for a rest. */
export const restSource = (type: string, symbol: string): string =>
  `${type}[${brandSource(symbol)}]?.arity === ${ARITIES.indexOf('rest')}`;

function exportSuspect(suspect: Suspect, outerWalk: Walk): ExchangedSuspect {
  const { matcher, value, path, passed, flaw, walk = outerWalk } = suspect;
  return [exportMatcher(matcher, walk), path, passed, { value, flaw }];
}

/** By report: the shared types that it has explained, each with the values that it refused. */
const explained = /* @__PURE__ */ new WeakMap<Memory, PairMap<true>>();

/** Another copy cannot tell that two ways lead to one type, and would follow each of them. */
function isExplainedAlready(matcher: Matcher, value: unknown, { memory }: Walk): boolean {
  const pairs = explained.get(memory) ?? new PairMap<true>();
  if (pairs.get(matcher, value)) return true;
  pairs.set(matcher, value, true);
  explained.set(memory, pairs);
  return false;
}

function exportDescription(matcher: Matcher, walk: Walk): Details {
  const { label, suspects, names, phrase, mentions, choices, resolved, isShared } = matcher.describe();
  function exportSuspects(value: unknown): ExchangedSuspect[] {
    if (!suspects || (isShared && isExplainedAlready(matcher, value, walk))) return [];
    return suspects(value, walk).map((suspect) => exportSuspect(suspect, walk));
  }
  const more = { choices, resolved: resolved && exportMatcher(resolved) };
  return [label, exportSuspects, names, phrase, mentions, more];
}

/** `walk` is given for a suspect, which lives no longer than its report takes. */
export function exportMatcher(matcher: Matcher, walk?: Walk): Exchanged {
  return {
    kinds: 0,
    test: (value) => accepts(matcher, value),
    details: () => exportDescription(matcher, walk ?? new Memory()),
    arity: ARITIES.indexOf(matcher.arity),
    fallback: matcher.fallback,
    [ORIGINAL]: walk ? undefined : matcher,
  };
}

function importSuspect([matcher, path = [], passed = 0, more]: ExchangedSuspect, holder: unknown): Suspect {
  const value = more ? more.value : path.reduce(read, holder);
  return {
    ...suspectAt(importMatcher(matcher), value, path, passed),
    flaw: more?.flaw && createFlaw(more.flaw),
  };
}

function importDescription([label, suspects, names = [], phrase, mentions = [], more]: Details): Description {
  return {
    ...BLANK,
    label,
    suspects: (value) => (suspects?.(value) ?? []).map((suspect) => importSuspect(suspect, value)),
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
  [ORIGINAL]?: Signature;
}

export function exportSignature(signature: Signature): ExchangedSignature {
  const overloads = signature.overloads.map(({ text, functionName, parameterNames, parameters, result }) => ({
    text,
    functionName,
    parameterNames,
    parameters: parameters.map((parameter) => exportMatcher(parameter)),
    result: result && exportMatcher(result),
  }));
  return { overloads, [ORIGINAL]: signature };
}

const foreignSignatures = new WeakMap<ExchangedSignature, Signature>();

export function importSignature(exchanged: ExchangedSignature): Signature {
  const known = exchanged[ORIGINAL] ?? foreignSignatures.get(exchanged);
  if (known) return known;
  const overloads = exchanged.overloads.map(({ parameters, result, ...texts }): Overload =>
    overloadOf({
      ...texts,
      parameters: parameters.map(importMatcher),
      result: result && importMatcher(result),
    }),
  );
  const signature = signatureOf(overloads);
  foreignSignatures.set(exchanged, signature);
  return signature;
}
