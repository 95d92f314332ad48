import { isArguments, ownValue, UNREADABLE } from './inspect.js';

export type ClassInfo = [
  /** The constructor; or for a built-in, a symbol that its twins in other realms share. */
  id: unknown,
  /** Empty when the class has no name. */
  name: string,
  /** Its name and then those of its ancestors, in lower case. */
  names: string[],
];

/** The positions in a `ClassInfo`. */
export const enum Info {
  Id,
  Name,
  Names,
}

const classInfo = (id: unknown, name: unknown, ancestors: string[] = []): ClassInfo =>
  typeof name === 'string' ? [id, name, [name.toLowerCase(), ...ancestors]] : classInfo(id, '', ancestors);

export const classFor = (constructor: object, ancestors?: string[]): ClassInfo => {
  const source = Object.toString.call(constructor);
  const id = /^function \w+\(\) {\s+\[native/.test(source) ? Symbol.for(source) : constructor;
  return classInfo(id, ownValue(constructor, 'name'), ancestors);
};

const OBJECT = classFor(Object);

// Reading descriptors is slow, but unlike `prototype.constructor.name` it runs no getter.
const classesByPrototype = new WeakMap<object, ClassInfo>();

const learnClass = (prototype: object): ClassInfo => {
  const parent = classOf(prototype);
  const constructor = ownValue(prototype, 'constructor');
  // A generator's "constructor" is no function, and only the tag beside it has a name.
  const tag = constructor && ownValue(prototype, Symbol.toStringTag);
  const info =
    typeof constructor === 'function' ? classFor(constructor, parent[Info.Names])
    : tag ? classInfo(constructor, tag, parent[Info.Names])
    : parent;
  classesByPrototype.set(prototype, info);
  return info;
};

/** A value's class, by its prototype alone. An object with no prototype is an Object. */
export const classOf = (value: unknown): ClassInfo => {
  if (value === undefined || value === null) return classInfo(value, `${value}`);
  try {
    const prototype: object | null = Object.getPrototypeOf(value);
    if (!prototype || prototype === Object.prototype) return OBJECT;
    return classesByPrototype.get(prototype) ?? learnClass(prototype);
  } catch {
    // Only a Proxy can refuse to be inspected, or make the chain endless.
    return classInfo(UNREADABLE, 'Proxy');
  }
};

export const readableName = (info: ClassInfo): string => info[Info.Name] || 'anonymous';

/** A value's type as messages show it. */
export const typeName = (value: unknown): string =>
  value === UNREADABLE ? 'unreadable'
  : isArguments(value) ? 'arguments'
  : readableName(classOf(value));
