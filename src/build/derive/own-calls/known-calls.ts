// What the functions of the language and of common hosts do with a function that they are given, told by their names.
import { BUILT_INS } from '../../source/built-ins.js';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** They call it and never compare it, so a stand-in that marks its calls may take its place. */
const TAKE_CALLBACK = words(`
  map flatMap filter forEach find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted
  then catch finally setTimeout setInterval setImmediate queueMicrotask nextTick requestAnimationFrame`);

/** The same, for their second argument. */
const TAKE_SECOND_CALLBACK = words('replace replaceAll from fromAsync groupBy then');

export const takesCallback = (name: string, index: number): boolean =>
  (index === 0 && TAKE_CALLBACK.has(name)) || (index === 1 && TAKE_SECOND_CALLBACK.has(name));

/** They keep it, and a later call may ask for the very same function to be removed. */
const TAKE_LISTENER = words(
  'on once addListener prependListener prependOnceListener addEventListener subscribe',
);

/** The listener follows the event's name, where there is one. */
export const takesListener = (name: string, index: number, count: number): boolean =>
  TAKE_LISTENER.has(name) && index === Math.min(1, count - 1);

/** They put it into a container. */
export const STORE = words('push unshift splice concat fill add set of resolve');

/** They give what lies in a container. */
export const GIVE_ITEM = words('get at pop shift find findLast deref');

/** They give the members of an object. */
export const GIVE_MEMBERS = words('values entries getOwnPropertyDescriptor getOwnPropertyDescriptors');

/** They give it back. */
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

/** The helpers of compilers start with an underscore, and set up classes and exports. */
export const neverCalls = (name: string): boolean =>
  NEVER_CALL.has(name) || STORE.has(name) || name.startsWith('_');

/** Neither they nor their methods call it, except where a call site says so, as `Reflect.apply` does. */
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
