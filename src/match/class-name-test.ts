import type { ClassInfo } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { isObject } from '../value/kinds.js';
import { passesAnyTest, type Predicate } from '../value/safe-reads.js';
import { EXTRA_TYPE_TESTS, type ExtraType } from './extra-types.js';

/** Accepts an object whose class has a name that fits, and a value of one of the extra types. */
export function classNameTest(fits: (info: ClassInfo) => boolean, extraTypes: ExtraType[]): Predicate {
  const extraTests = extraTypes.map((name) => EXTRA_TYPE_TESTS[name]);

  // A one-entry cache, since the same class usually comes again.
  let lastAcceptedName: string | undefined;
  function acceptsClass(info: ClassInfo): boolean {
    if (info.name === lastAcceptedName) return true;
    if (fits(info)) {
      lastAcceptedName = info.name;
      return true;
    }
    return info.polyfill !== undefined && fits(info.polyfill);
  }

  return (value) =>
    (isObject(value) && acceptsClass(classOfObject(value))) || passesAnyTest(extraTests, value);
}
