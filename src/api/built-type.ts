// A built type is the object that a builder, such as `shape`, returns. It holds its matcher under the key `BRAND`.
import { BRAND } from '../match/brand.js';
import {
  type Exchanged,
  exportMatcher,
  exportSignature,
  importMatcher,
  SIGNATURE_BRAND,
} from '../match/exchange.js';
import { accepts, labelOf, type Matcher } from '../match/matcher.js';
import { sharedMatcher } from '../match/shared-matcher.js';
import type { CompiledSignature } from '../match/signature.js';
import { usageError } from '../match/usage-error.js';
import { explainAll } from '../report/cause.js';
import { standardIssue } from '../report/standard-issue.js';
import { defineProperty } from '../value/pollution.js';

/** The methods by which `String` and Node's console print an object. */
const PRINTING_KEYS = ['toString', /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom')];

interface Branded {
  [BRAND]: Exchanged;
}

function schemaOf(matcher: Matcher): object {
  const validate = (value: unknown): object =>
    accepts(matcher, value) ? { value } : { issues: explainAll(value, matcher).map(standardIssue) };
  return { version: 1, vendor: 'typeof-args', validate };
}

function toString(this: Branded): string {
  return labelOf(importMatcher(this[BRAND]));
}

// No class, and nothing enumerable: to `typeofProperties` and `for…in`, a built type is a plain object with no keys.
function createMethods(): object {
  const methods = {};
  defineProperty(methods, '~standard', {
    get(this: Branded) {
      return schemaOf(importMatcher(this[BRAND]));
    },
  });
  for (const key of PRINTING_KEYS) defineProperty(methods, key, { value: toString, writable: true });
  return methods;
}

// A bundler drops this pure call when no builder is used, and the reporting code with it. It would keep an object
// literal, because of the computed keys.
const METHODS = /* @__PURE__ */ createMethods();

/**
 * A type with more nested built types than this, counting every use of each, gets a `sharedMatcher`. Otherwise reuse,
 * as in `shape({ a: Inner, b: Inner })`, could double the time of a check at each level.
 */
const MAX_UNSHARED_SIZE = 64;

/** A check and a label recurse through the levels of a type, and at about twice this the stack overflows. */
const MAX_DEPTH = 500;

interface Extent {
  size: number;
  depth: number;
}

/** Only a built type that holds others has an entry. */
const extents = /* @__PURE__ */ new WeakMap<object, Extent>();

function extentOf(type: unknown): Extent {
  if (typeof type !== 'object' || type === null) return { size: 0, depth: 0 };
  if (!Array.isArray(type)) return extents.get(type) ?? { size: 1, depth: 1 };
  return type
    .map(extentOf)
    .reduce((all, member) => ({ size: all.size + member.size, depth: Math.max(all.depth, member.depth) }), {
      size: 0,
      depth: 0,
    });
}

/**
 * Wraps a matcher as a built type. `parts` is the type, or list of types, that the builder was given, and `levels` is
 * how many levels of nesting the builder adds to them. It returns `never`, so that each builder can declare its own
 * result.
 */
export function toType(matcher: Matcher, parts?: unknown, levels = 1): never {
  const inner = extentOf(parts);
  const extent = { size: inner.size + 1, depth: inner.depth + levels };
  if (extent.depth > MAX_DEPTH) {
    throw usageError(
      `A built type can have at most ${MAX_DEPTH} levels. For recursive data, use define() with "this".`,
    );
  }
  const type: Branded = Object.create(METHODS);
  type[BRAND] = exportMatcher(extent.size > MAX_UNSHARED_SIZE ? sharedMatcher(matcher) : matcher);
  if (extent.depth > 1) extents.set(type, extent);
  return type as never;
}

export function toSignature(signature: CompiledSignature, text: string): never {
  const built = { [SIGNATURE_BRAND]: exportSignature(signature) };
  const print = (): string => text;
  for (const key of PRINTING_KEYS) defineProperty(built, key, { value: print });
  return built as never;
}
