// Generated functions that keep a check from changing a program's time complexity. A loop that passes its array to a
// checked function would be quadratic if each call checked every item. So large and recursive values are checked in
// full only once, and then remembered in a `WeakSet`, which does not keep them alive.
import { ANY_ANNOTATION, global, type Helper, js, supportHelper, variable } from '../../../source/code.js';
import { isPrimitive } from './values.js';

/**
 * The most items that a container may have and still be checked in full at every call. The sizes of nested containers
 * multiply, so the limit falls with `loopDepth`.
 */
export const smallSizeAt = (loopDepth: number): number => [64, 8][loopDepth - 1] ?? 2;

const checkedValues = variable('checkedValues');

export const checkedValuesOf = supportHelper(
  'checkedValuesOf',
  ['check'],
  () => js`
    ${checkedValues} ??= new ${global('Map')}();
    return ${checkedValues}.get(check) ?? ${checkedValues}.set(check, new ${global('WeakSet')}()).get(check);`,
  'The large containers and the recursive objects that a check has walked.',
);

export const checksEndsOnly = supportHelper(
  'checksEndsOnly',
  ['list', 'check'],
  () =>
    js`return ${checkedValuesOf}(check).has(list) || (list.length > 1e6 && !(list.length >>> 1 in list));`,
  'Whether to look only at the ends of a large array: it has passed before, or it is huge and sparse.',
);

const currentVisit = variable('currentVisit');

/**
 * The generated function that runs a check of a recursive type. Down to `freshDepth` levels, it checks a value even if
 * that has passed before. `remembersFailures` is for checks that do not throw: the program then continues after a
 * failure, and later calls must not walk the value again.
 */
export function recursiveCheck(remembersFailures: boolean): Helper {
  const remember = js`for (const each of visits) ${remembersFailures ? '' : 'if (!visit.failure && !each.failure) '}${checkedValuesOf}(each.check).add(each.value);`;
  return supportHelper(
    'checkRecursive',
    ['value', 'check', 'freshDepth'],
    () => js`
      if (${isPrimitive(js`value`)}) return check(value);
      const outer = ${currentVisit};
      const { visits, known, depth } = outer ?? { visits: [], known: new ${global('Map')}(), depth: 0 };
      if (depth > freshDepth && ${checkedValuesOf}(check).has(value)) return;
      const seen = known.get(check) ?? known.set(check, new ${global('Map')}()).get(check);
      if (seen.has(value) || visits.length > 1e6) return seen.get(value)?.failure;

      const visit${ANY_ANNOTATION} = { visits, known, depth: depth + 1, check, value, outer, failure: ${global('undefined')} };
      seen.set(value, visit);
      visits.push(visit);
      try {
        // Every hundredth level waits, so that no data can overflow the stack.
        ${currentVisit} = visit;
        if (visit.depth % 100 > 0) visit.failure = check(value);
        if (outer) return visit.failure;

        for (let each of visits) {
          if (each.depth % 100 > 0) continue;
          // Where one fails, so may those that hold it.
          while (!visit.failure && !each.failure) {
            ${currentVisit} = each;
            each.failure = each.check(each.value);
            if (each.failure) each = each.outer;
            else break;
          }
        }
        ${remember}
        return visit.failure;
      } finally {
        ${currentVisit} = outer;
      }`,
    'An object is taken to pass until it is seen to fail, which gives cyclic data a verdict.',
  );
}
