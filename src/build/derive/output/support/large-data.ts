// Generated functions that keep a check from changing how a program scales.
import { ANY_ANNOTATION, global, type Helper, js, supportHelper, variable } from '../../../source/code.js';
import { isPrimitive } from './values.js';

/** The items of a container that is walked at every call. Sizes multiply, so one that holds containers has fewer. */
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
 * Down to `freshDepth`, a value is checked even if it has passed before. With `warn` the program goes on after a
 * failure, which must not have each later call walk the value again.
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
