// Generated functions by which a package marks its own calls. A mark is the first argument of the call that is about
// to start, and the function that it was meant for uses it up. With no mark, `current` is the record itself.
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

/** Each file of a package finds the record under this. The number is that of the record's format. */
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

/** A hardened program may have frozen the global object. */
const findShared = (packageName: string): Code => js`
  const key = ${global('Symbol')}.for(${stringSource(marksKeyOf(packageName))});
  const holders${ANY_ANNOTATION} = [globalThis, ${global('Reflect')}];
  for (const holder of holders) if (key in holder) return holder[key];
  ${CREATE}
  marks.isShared = holders.some((holder${ANY_ANNOTATION}) => ${global('Reflect')}.defineProperty(holder, key, { value: marks, configurable: true }));
  return marks;`;

/** It stands around an expression of the user's, whose type the compiler must still see. */
const passing = (name: string, parameters: string[], body: Code, comment?: string): Helper => ({
  ...supportHelper(name, parameters, () => body, comment),
  signature: `<T>(${parameters.map((each, index) => `${each}: ${index < parameters.length - 1 ? 'any' : 'T'}`).join(', ')}): T`,
});

export const keyOfArrayIf = supportHelper(
  'keyOfArrayIf',
  ['condition'],
  () => js`return condition ? 'concat' : 'no such key';`,
  'What an array holds under this key is truthy just when the condition is.',
);

/** With no `packageName`, the marks are all in one file, which keeps the record to itself. */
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
