// What built-in and common host functions do with a function that they are given. They are recognised by name.
import { BUILT_INS } from '../../source/built-ins.js';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** These call their first argument and never compare it, so it may be wrapped in a Proxy that marks its calls. */
const TAKE_CALLBACK = words(`
  map flatMap filter forEach find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted
  then catch finally setTimeout setInterval setImmediate queueMicrotask nextTick requestAnimationFrame`);

/** These do the same with their second argument. */
const TAKE_SECOND_CALLBACK = words('replace replaceAll from fromAsync groupBy then');

export const takesCallback = (name: string, index: number): boolean =>
  (index === 0 && TAKE_CALLBACK.has(name)) || (index === 1 && TAKE_SECOND_CALLBACK.has(name));

/** These keep a listener. It cannot be wrapped, since removing it later takes the very same function. */
const TAKE_LISTENER = words(
  'on once addListener prependListener prependOnceListener addEventListener subscribe',
);

/** The listener follows the event's name, where there is one. */
export const takesListener = (name: string, index: number, count: number): boolean =>
  TAKE_LISTENER.has(name) && index === Math.min(1, count - 1);

/** These put an argument into a container. */
export const STORE = words('push unshift splice concat fill add set of resolve');

/** These return an item of a container. */
export const GIVE_ITEM = words('get at pop shift find findLast deref');

/** These return the members of an object. */
export const GIVE_MEMBERS = words('values entries getOwnPropertyDescriptor getOwnPropertyDescriptors');

/** These return their first argument, or a stand-in for it. */
export const GIVE_ARGUMENT = words('assign freeze seal defineProperty defineProperties setPrototypeOf Proxy');

const CALLED_BY_EMITTERS = words(
  'emit on prependListener removeListener removeAllListeners write end read push destroy',
);

const CALLED_BY_BUILT_INS = words('Map.set WeakMap.set Set.add WeakSet.add Promise.then RegExp.exec');

/** Whether a class of another package, such as Node's emitters and streams, calls this method of a subclass. */
export const isCalledByParent = (method: string, parent: string): boolean =>
  BUILT_INS.get(parent)?.origin === 'universal' ?
    CALLED_BY_BUILT_INS.has(`${parent}.${method}`)
  : CALLED_BY_EMITTERS.has(method);

const NEVER_CALL = words(`
  get has delete includes indexOf lastIndexOf isPrototypeOf inherits define isArray test exec emit emitWarning
  off removeListener removeEventListener unsubscribe`);

/** Whether a function never calls its arguments. A name that starts with `_` is taken for a compiler's helper. */
export const neverCalls = (name: string): boolean =>
  NEVER_CALL.has(name) || STORE.has(name) || name.startsWith('_');

/** These globals and their methods call no argument. call-sites.ts handles exceptions such as `Reflect.apply`. */
export const PASSIVE_GLOBALS = words(`
  Object Reflect Proxy Function Symbol String Number Boolean Math Date RegExp Map Set WeakMap WeakSet WeakRef
  Error TypeError RangeError console`);

/** No member of these is a function of the package. */
export const HOST_GLOBALS = words('Array JSON Promise Buffer URL Intl process document');

/** The methods of arrays and collections whose names a package's own classes often have too. */
export const ARRAY_METHODS = words(
  'push pop shift unshift slice splice concat join indexOf includes map filter forEach',
);
export const COLLECTION_METHODS = words('get set add has delete clear forEach');
