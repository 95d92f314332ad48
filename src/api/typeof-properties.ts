import type { CheckedEach } from '../infer/checked.js';
import { compileSingle, matches } from '../match/compile.js';
import type { CertainShape, ShapeOf } from '../infer/infer.js';
import { type Indexable, read, UNREADABLE } from '../value/inspect.js';
import { misuse } from '../match/misuse.js';
import type { TypeMap } from '../infer/type.js';
import { raise } from '../report/raise.js';
import { describeFailure, type PropertyReport } from '../report/report.js';
import type { Narrowed } from '../infer/narrow.js';

const LIBRARY = 'typeof-properties';

function demandObject(value: unknown, index: number): void {
  if (!matches(value, 'object|instance')) {
    misuse(`The [${index}] argument must be of type [Object].`, LIBRARY);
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
  demandObject(object, 0);
  demandObject(expected, 1);
  let valid = true;
  for (const name of Object.keys(expected)) {
    const type = (expected as Indexable)[name];
    const value = read(object, name);
    if (value !== UNREADABLE && matches(value, type)) continue;

    const matcher = compileSingle(type, LIBRARY);
    const failure = describeFailure(value, matcher, `property ["${name}"]`, 'value', 'assigned');
    // An error's `name` is its class, so there the key goes by `property`.
    valid = raise(
      { ...failure, [typeof callback === 'function' ? 'name' : 'property']: name },
      typeofProperties,
      callback,
    );
  }
  return valid;
}
