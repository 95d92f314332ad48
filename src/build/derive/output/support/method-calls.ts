// Generated functions that rule out a method's overloads by the number of arguments.
import { global, js, supportHelper, untyped } from '../../../source/code.js';
import { failureAt } from './failures.js';

export const isMethodCall = supportHelper(
  'isMethodCall',
  ['args', 'receiver'],
  () => js`
    if (receiver == null || receiver === globalThis) return false;
    if (args.length < 3) return true;
    try {
      const [item, key, holder] = ${untyped(js`[].slice.call(args, -3)`)};
      return !(holder?.forEach && (holder.has ? holder.has(key) : ${global('Object')}.is(holder[key], item)));
    } catch {
      return false;
    }`,
  'A callback ignores extra arguments. It has no receiver, or gets an item, its key and its collection.',
);

export const extraArguments = supportHelper(
  'extraArguments',
  ['args', 'count'],
  () => js`
    for (let index = count; index < args.length; index++) {
      if (args[index] !== ${global('undefined')}) return ${failureAt}('', args[index], '', -1);
    }`,
  'Its position is the lowest, so that an overload with room for the arguments is the one to be explained.',
);
