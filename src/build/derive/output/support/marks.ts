// Generated functions by which a package marks its own calls, so that they skip the checks. A mark is the first
// argument of the call that is about to start, stored as `current` in a record that the package's files share. The
// callee skips its checks if its first argument is the mark, and clears the mark, so each serves only one call. With no
// mark, `current` is the record itself, which no argument can equal. The record's `any` matches every argument.
import { stringSource } from '../../../source/literals.js';
import {
  ANY_ANNOTATION,
  type Code,
  global,
  type Helper,
  js,
  supportHelper,
  untyped,
  variable,
} from '../../../source/code.js';

/** The `Symbol.for` key of the record, which works for any mix of module formats. The number versions its format. */
export const marksKeyOf = (packageName: string): string => `typeof-args.marks.1 ${packageName}`;

export type MarkHelpers = Record<
  | 'takeMark'
  | 'restoreMark'
  | 'markOwn'
  | 'markList'
  | 'markLast'
  | 'markAny'
  | 'markCallback'
  | 'callPure'
  | 'isOwnCall'
  | 'isOwnCallOrEmpty'
  | 'ownValue'
  | 'isInOwnValue',
  Helper
>;

const CREATE = js`
  const marks${ANY_ANNOTATION} = { any: {}, values: null, isShared: true };
  marks.current = marks;`;

/** Finds or creates the shared record, on `globalThis`, or on `Reflect` if a hardened program has frozen that. */
const findShared = (packageName: string): Code => js`
  const key = ${global('Symbol')}.for(${stringSource(marksKeyOf(packageName))});
  const holders${ANY_ANNOTATION} = [globalThis, ${global('Reflect')}];
  for (const holder of holders) if (key in holder) return holder[key];
  ${CREATE}
  marks.isShared = holders.some((holder${ANY_ANNOTATION}) => ${global('Reflect')}.defineProperty(holder, key, { value: marks, configurable: true }));
  return marks;`;

/** A helper that wraps an expression of the user's and returns it. It is generic, so the expression keeps its type. */
const passing = (name: string, parameters: string[], body: Code, comment?: string): Helper => ({
  ...supportHelper(name, parameters, () => body, comment),
  signature: `<T>(${parameters.map((each, index) => `${each}: ${index < parameters.length - 1 ? 'any' : 'T'}`).join(', ')}): T`,
});

/** Lets a generator's rest parameter compute a flag without a default value, which Istanbul would count as a branch. */
export const keyOfArrayIf = supportHelper(
  'keyOfArrayIf',
  ['condition'],
  () => js`return condition ? 'concat' : 'no such key';`,
  'What an array holds under this key is truthy just when the condition is.',
);

/** Pass no `packageName` if all marks are in one file. That file then keeps the record in a variable of its own. */
export function createMarkHelpers(packageName: string | undefined): MarkHelpers {
  const find = supportHelper('findMarks', [], () =>
    packageName === undefined ? js`${CREATE}\nreturn marks;` : findShared(packageName),
  );
  const found = variable('foundMarks');
  const record = supportHelper('ownMarks', [], () => js`return ${found} ??= ${find}();`);
  const setMark = (value: string | Code): Code => js`${record}().current = ${value};`;

  const takeMark = supportHelper(
    'takeMark',
    [],
    () => js`
      const marks = ${record}();
      const { current } = marks;
      marks.current = marks;
      return current;`,
    'A call may start while another is marked, as in a default value. That mark waits until the call is over.',
  );
  const restoreMark = passing('restoreMark', ['mark', 'result'], js`${setMark('mark')}\nreturn result;`);
  const markList = passing('markList', ['list'], js`${setMark(js`${untyped('list')}?.[0]`)}\nreturn list;`);
  // For `list.map(parse)` and the like, where other code makes the call. The Proxy sets the mark at each call.
  const markCallback = js`
    if (typeof callback !== 'function') return callback;
    return new ${global('Proxy')}(callback, {
      apply: (fn${ANY_ANNOTATION}, self, args) => ${restoreMark}(${takeMark}(), ${global('Reflect')}.apply(fn, self, ${markList}(args))),
    });`;
  const isOwnCall = supportHelper(
    'isOwnCall',
    ['first'],
    () => js`
    const marks = ${record}();
    const { current } = marks;
    if (!${global('Object')}.is(current, first) && current !== marks.any) return !marks.isShared;
    marks.current = marks;
    return true;`,
    "Where the files cannot share their marks, any call may be the package's own.",
  );
  const isInOwnValue: Helper = supportHelper(
    'isInOwnValue',
    ['failure', 'value'],
    () =>
      js`return ${record}().values?.has(value) || (failure.depth > 0 && ${isInOwnValue}(failure.inner, failure.value));`,
  );
  return {
    takeMark,
    restoreMark,
    markList,
    markOwn: passing('markOwn', ['first'], js`${setMark('first')}\nreturn first;`),
    markAny: passing('markAny', ['value'], js`${setMark(js`${record}().any`)}\nreturn value;`),
    markLast: {
      ...supportHelper('markLast', ['first'], () => js`${setMark('first')}\nreturn [];`),
      signature: '(first: any): []',
    },
    markCallback: passing('markCallback', ['callback'], markCallback),
    callPure: {
      ...supportHelper('callPure', ['call'], () => js`return call();`),
      signature: '<T>(call: () => T): T',
    },
    isOwnCall,
    isOwnCallOrEmpty: supportHelper(
      'isOwnCallOrEmpty',
      ['first'],
      () => js`return ${isOwnCall}(first) || ${isOwnCall}(void 0);`,
      'A default value may stand where the caller gave none.',
    ),
    ownValue: passing(
      'ownValue',
      ['value'],
      js`(${record}().values ??= new ${global('WeakSet')}()).add(value);\nreturn value;`,
    ),
    isInOwnValue,
  };
}
