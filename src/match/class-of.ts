import { isArguments, ownValue, UNREADABLE } from './inspect.js';

export interface ClassInfo {
  /** The constructor; or for a built-in, a symbol that its twins in other realms share. */
  id: unknown;
  /** Empty when the class has no name. */
  name: string;
  /** Its name and then those of its ancestors, in lower case. */
  names: string[];
}

const classInfo = (id: unknown, name: unknown, ancestors: string[] = []): ClassInfo =>
  typeof name === 'string' ?
    { id, name, names: [name.toLowerCase(), ...ancestors] }
  : classInfo(id, '', ancestors);

export function classFor(constructor: object, ancestors?: string[]): ClassInfo {
  const source = classFor.toString.call(constructor);
  const id = /^function \w+\(\) {\s+\[native/.test(source) ? Symbol.for(source) : constructor;
  return classInfo(id, ownValue(constructor, 'name'), ancestors);
}

// Reading descriptors is slow, but unlike `prototype.constructor.name` it runs no getter.
const classesByPrototype = new WeakMap<object, ClassInfo>().set(Object.prototype, classFor(Object));

function learnClass(prototype: object): ClassInfo {
  const parent = classOf(prototype);
  const constructor = ownValue(prototype, 'constructor');
  // A generator's "constructor" is no function, and only the tag beside it has a name.
  const tag = constructor && ownValue(prototype, Symbol.toStringTag);
  const info =
    typeof constructor === 'function' ? classFor(constructor, parent.names)
    : tag ? classInfo(constructor, tag, parent.names)
    : parent;
  classesByPrototype.set(prototype, info);
  return info;
}

/** A value's class, by its prototype alone. An object with no prototype is an Object. */
export function classOf(value: unknown): ClassInfo {
  if (value === null || value === undefined) return classInfo(value, `${value}`);
  try {
    const prototype: object = Object.getPrototypeOf(value) ?? Object.prototype;
    return classesByPrototype.get(prototype) ?? learnClass(prototype);
  } catch {
    // Only a Proxy can refuse to be inspected, or make the chain endless.
    return classInfo(UNREADABLE, 'Proxy');
  }
}

export const readableName = (info: ClassInfo): string => info.name || 'anonymous';

/** A value's type as messages show it. */
export const typeName = (value: unknown): string =>
  value === UNREADABLE ? 'unreadable'
  : isArguments(value) ? 'arguments'
  : readableName(classOf(value));
