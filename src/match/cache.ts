// Matchers by their text. A call passes its types afresh each time, and must not pay for parsing them again.
import { parseExpression } from '../expression/parser.js';
import { expressionMatcher, type Scope } from './from-syntax.js';
import type { Matcher } from './matcher.js';
import { patternMatcher } from './pattern-matcher.js';
import { compileSignature, type Signature } from './signature.js';

/** In bytes, as estimated below. */
const CACHE_CAPACITY = 8_500_000;

// What V8 takes for each part, rounded up.
const BYTES_PER_ENTRY = 110;
const BYTES_PER_MATCHER = 170;
const BYTES_PER_ARRAY = 240;
const BYTES_PER_OTHER_FORM = 900;
const BYTES_PER_ALTERNATIVE = 32;
const BYTES_PER_CHARACTER = 6;
const BYTES_PER_PATTERN = 2000;
const BYTES_PER_PATTERN_CHARACTER = 150;

type Dictionary<Value> = Record<string, Value | undefined>;

// V8 finds a literal string among an object's keys by its address, which is a little faster than a Map.
const createDictionary = <Value>(): Dictionary<Value> => Object.create(null);

interface Entry {
  table: Dictionary<unknown>;
  key: string;
  bytes: number;
}

interface CompiledPattern {
  flags: string;
  matcher: Matcher;
}

const expressions = createDictionary<Matcher>();
const signatures = createDictionary<Signature>();
const patterns = createDictionary<CompiledPattern>();

const entries: Entry[] = [];
let usedBytes = 0;

// A Lehmer generator. `Math.random` may be mocked, and throws in a SES compartment.
let seed = 1;
function randomBelow(limit: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

// To drop the oldest entry would miss at every call in a program that cycles through one too many.
function evictAtRandom(): void {
  const index = randomBelow(entries.length);
  const { table, key, bytes } = entries[index];
  delete table[key];
  usedBytes -= bytes;
  entries[index] = entries[entries.length - 1];
  entries.pop();
}

function remember<Compiled>(entry: Entry, compiled: Compiled): Compiled {
  while (entries.length > 0 && usedBytes + entry.bytes > CACHE_CAPACITY) evictAtRandom();
  entry.table[entry.key] = compiled;
  entries.push(entry);
  usedBytes += entry.bytes;
  return compiled;
}

/** What the matchers of a text take, judged by the marks that open each form. */
function estimateBytes(source: string): number {
  const count = (marks: RegExp): number => source.match(marks)?.length ?? 0;
  return (
    BYTES_PER_ENTRY +
    BYTES_PER_MATCHER * (1 + count(/[:,<&]/g)) +
    BYTES_PER_ARRAY * count(/\[/g) +
    BYTES_PER_OTHER_FORM * count(/[{<&;]|>=? *-?\d|\[\s*[^\s\]]/g) +
    BYTES_PER_ALTERNATIVE * (1 + count(/[|[:,]/g)) +
    BYTES_PER_CHARACTER * source.length
  );
}

function learnExpression(source: string): Matcher {
  const { root, arity } = parseExpression(source);
  return remember(
    { table: expressions, key: source, bytes: estimateBytes(source) },
    expressionMatcher(root, arity),
  );
}

/** In a signature, `this` is the object of a method. Nothing more is known of it. */
export const SIGNATURE_SCOPE: Scope = {
  definedNames: ['this'],
  resolve: () => matcherForExpression('objectable'),
};

function learnSignature(source: string): Signature | undefined {
  if (!source.includes('(')) return undefined;
  const bytes = BYTES_PER_OTHER_FORM + estimateBytes(source);
  return remember({ table: signatures, key: source, bytes }, compileSignature(source, SIGNATURE_SCOPE));
}

function learnPattern(key: string, source: string, flags: string): CompiledPattern {
  const bytes = BYTES_PER_PATTERN + BYTES_PER_PATTERN_CHARACTER * source.length;
  return remember({ table: patterns, key, bytes }, { flags, matcher: patternMatcher(source, flags) });
}

const findPattern = (key: string, source: string, flags: string): CompiledPattern =>
  patterns[key] ?? learnPattern(key, source, flags);

export const matcherForExpression = (source: string): Matcher =>
  expressions[source] ?? learnExpression(source);

/** `undefined` for a text that was not meant as a signature. */
export const signatureForText = (source: string): Signature | undefined =>
  signatures[source] ?? learnSignature(source);

/** By its text, since a RegExp literal is a new object at each call. */
export const matcherForPattern = ({ source, flags }: RegExp): Matcher => {
  // `flags` is a new string at each read: quick to compare, and slow to look up. So only a source that comes with
  // a second set of flags has them in its key. No source starts with a bare slash.
  const first = findPattern(source, source, flags);
  return first.flags === flags ? first.matcher : findPattern(`/${source}/${flags}`, source, flags).matcher;
};
