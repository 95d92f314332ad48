import type { CheckedEach } from '../infer/checked.js';
import type { Narrowed } from '../infer/narrow.js';
import type { CertainShape, ShapeOf } from '../infer/shape.js';
import type { TypeMap } from '../infer/type.js';
import { BRAND } from '../match/brand.js';
import { compileSingle, matches } from '../match/compile.js';
import { escaped, keyLabel } from '../match/labels.js';
import { usageError } from '../match/usage-error.js';
import { explainFirst } from '../report/cause.js';
import type { Wording } from '../report/classic-report.js';
import { errorFor } from '../report/raise.js';
import { valueReport } from '../report/report.js';
import type { PropertyReport } from '../report/fields.js';
import { enumerableKeys, type Indexable, read, UNREADABLE } from '../value/safe-reads.js';

const LIBRARY = 'typeof-properties';

function assertObject(value: unknown, index: number): void {
  if (!matches(value, 'object|instance')) {
    throw usageError(`The [${index}] argument must be of type [Object].`, LIBRARY);
  }
}

/**
 * Checks an object's properties. It throws at the first bad one, or calls `callback` for each and returns `false`.
 * @example typeofProperties(options, { host: 'string', port: 'natural?' });
 */
export function typeofProperties<Given, const Types extends TypeMap>(
  object: Given,
  expected: CheckedEach<Types>,
  callback?: (report: PropertyReport) => unknown,
): object is Extract<Narrowed<Given, ShapeOf<Types>, CertainShape<Types>>, Given> {
  assertObject(object, 0);
  assertObject(expected, 1);
  let isValid = true;
  for (const key of enumerableKeys(expected)) {
    // If `expected` is a built type, its only key is the brand, which names no property to check.
    if (key === BRAND) continue;
    const type = (expected as Indexable)[key];
    const value = read(object, key);
    if (value !== UNREADABLE && matches(value, type)) continue;

    const name = keyLabel(key);
    const wording: Wording = { subject: `property ["${escaped(name)}"]`, noun: 'value', verb: 'assigned' };
    const report = valueReport(explainFirst(value, compileSingle(type, LIBRARY)), wording, { name });
    if (typeof callback !== 'function') {
      // An error's `name` is its class, so there the key goes by `property`.
      const { name: property, ...fields } = report;
      throw Object.assign(errorFor(fields, typeofProperties), { property });
    }
    callback(report);
    isValid = false;
  }
  return isValid;
}
