// The objects that the builders return.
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
import { explainAll } from '../report/cause.js';
import { standardIssue } from '../report/standard-issue.js';
import { defineProperty } from '../value/pollution.js';

/** The second is the method by which Node's console prints an object. */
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

// A bundler drops a plain call that is marked pure, and the reporter with it. It keeps one with a computed key.
const METHODS = /* @__PURE__ */ createMethods();

/** A type that holds more built types than this, counted once for each way to them, may repeat its work. */
const MAX_UNSHARED_SIZE = 64;

/** Those of the built types that hold others. */
const sizes = /* @__PURE__ */ new WeakMap<object, number>();

function sizeOf(type: unknown): number {
  if (Array.isArray(type)) return type.reduce((size: number, member) => size + sizeOf(member), 0);
  return typeof type === 'object' && type !== null ? (sizes.get(type) ?? 1) : 0;
}

/** `parts` is the type that it is built from, or a list of them. Each builder's signature supplies the static type. */
export function toType(matcher: Matcher, parts?: unknown): never {
  const size = 1 + sizeOf(parts);
  const type: Branded = Object.create(METHODS);
  type[BRAND] = exportMatcher(size > MAX_UNSHARED_SIZE ? sharedMatcher(matcher) : matcher);
  if (size > 1) sizes.set(type, size);
  return type as never;
}

export function toSignature(signature: CompiledSignature, text: string): never {
  const built = { [SIGNATURE_BRAND]: exportSignature(signature) };
  const print = (): string => text;
  for (const key of PRINTING_KEYS) defineProperty(built, key, { value: print });
  return built as never;
}
