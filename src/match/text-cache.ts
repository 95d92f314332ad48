// Expressions and signatures, compiled once for each text.
import { parseExpression } from '../expression/parser.js';
import { addToCache, createTable } from './cache.js';
import { expressionMatcher, type NameScope } from './from-syntax.js';
import type { Matcher } from './matcher.js';
import { type CompiledSignature, compileSignature } from './signature.js';

// The memory that each part of a cache entry takes in V8, rounded up.
const BYTES_PER_ENTRY = 312;
const BYTES_PER_MATCHER = 170;
const BYTES_PER_ARRAY = 240;
const BYTES_PER_OTHER_FORM = 900;
const BYTES_PER_ALTERNATIVE = 32;
const BYTES_PER_CHARACTER = 6;

const expressions = createTable<Matcher>();
const signatures = createTable<CompiledSignature>();

/** Estimates the memory of a text's matchers, by counting the punctuation that starts each form. */
function estimateBytes(source: string): number {
  const count = (marks: RegExp): number => source.match(marks)?.length ?? 0;
  return (
    BYTES_PER_ENTRY +
    BYTES_PER_MATCHER * count(/[:,<&]/g) +
    BYTES_PER_ARRAY * count(/\[/g) +
    BYTES_PER_OTHER_FORM * count(/[{<&;]|>=? *-?\d|\[\s*[^\s\]]/g) +
    BYTES_PER_ALTERNATIVE * count(/[|[:,]/g) +
    BYTES_PER_CHARACTER * source.length
  );
}

function compileAndCacheExpression(source: string): Matcher {
  const { root, arity } = parseExpression(source);
  return addToCache(
    { table: expressions, key: source, bytes: estimateBytes(source) },
    expressionMatcher(root, arity),
  );
}

/** In a signature, the type `this` is a method's receiver. Its class is unknown, so any object or function passes. */
export const SIGNATURE_SCOPE: NameScope = {
  definedNames: ['this'],
  resolve: () => matcherForExpression('objectable'),
};

function compileAndCacheSignature(source: string): CompiledSignature | undefined {
  if (!source.includes('(')) return undefined;
  const bytes = BYTES_PER_OTHER_FORM + estimateBytes(source);
  return addToCache({ table: signatures, key: source, bytes }, compileSignature(source, SIGNATURE_SCOPE));
}

export const matcherForExpression = (source: string): Matcher =>
  expressions[source] ?? compileAndCacheExpression(source);

/** `undefined` for a text that was not meant as a signature. */
export const signatureForText = (source: string): CompiledSignature | undefined =>
  signatures[source] ?? compileAndCacheSignature(source);
