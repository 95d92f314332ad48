// The objects that the builders return.
import {
  BRAND,
  type Exchanged,
  exportMatcher,
  exportSignature,
  importMatcher,
  SIGNATURE_BRAND,
} from '../match/exchange.js';
import { accepts, labelOf, type Matcher } from '../match/matcher.js';
import type { Signature } from '../match/signature.js';
import { findFault } from '../report/fault.js';
import { faultText } from '../report/plain-words.js';

/** The method by which Node's console prints an object. */
const INSPECT = /* @__PURE__ */ Symbol.for('nodejs.util.inspect.custom');

interface Branded {
  [BRAND]: Exchanged;
}

function standardOf(matcher: Matcher): object {
  function validate(value: unknown): object {
    if (accepts(matcher, value)) return { value };
    const fault = findFault(value, matcher);
    const message = faultText(fault).replace(/^the/, 'The');
    return { issues: [fault.path.length > 0 ? { message, path: fault.path } : { message }] };
  }
  return { version: 1, vendor: 'typeof-args', validate };
}

function toString(this: Branded): string {
  return labelOf(importMatcher(this[BRAND]));
}

// No class, and nothing enumerable: to `typeofProperties` and `for…in`, a built type is a plain object with no keys.
function createMethods(): object {
  return Object.create(Object.prototype, {
    '~standard': {
      get(this: Branded) {
        return standardOf(importMatcher(this[BRAND]));
      },
    },
    toString: { value: toString, writable: true },
    [INSPECT]: { value: toString, writable: true },
  });
}

// A bundler drops a plain call that is marked pure, and the reporter with it. It keeps one with a computed key.
const METHODS = /* @__PURE__ */ createMethods();

/** Each builder's signature supplies the static type. */
export function toType(matcher: Matcher): never {
  const type: Branded = Object.create(METHODS);
  type[BRAND] = exportMatcher(matcher);
  return type as never;
}

export function toSignature(signature: Signature, text: string): never {
  const built = { [SIGNATURE_BRAND]: exportSignature(signature) };
  const print = { value: () => text };
  return Object.defineProperties(built, { toString: print, [INSPECT]: print }) as never;
}
