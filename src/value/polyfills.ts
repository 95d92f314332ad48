// Fake timers, polyfills and SES put classes of their own in the place of built-ins. Such a class counts as the
// built-in. That is decided once, when a check first sees it. If a fake clock is gone by then, its dates count as a
// subclass of Date.
import { builtInClass, classChainOf, type ClassInfo, isBuiltIn } from './class-info.js';
import { read } from './safe-reads.js';

// The built-ins whose polyfills need not extend them. They are listed, since searching all globals would run getters.
const POLYFILLED = ['Date', 'Promise', 'Map', 'Set', 'WeakMap', 'WeakSet', 'RegExp', 'Error', 'Symbol'];

/** The built-in whose global name leads to this prototype, if another class has taken its place. */
export function findReplacedClass(prototype: object, parent: ClassInfo): ClassInfo | undefined {
  // Prototypes are compared, because the global may be a Proxy or a wrapper of the constructor.
  const leadsHere = (name: string): boolean => read(read(globalThis, name), 'prototype') === prototype;

  const ancestor = classChainOf(parent).find((info) => isBuiltIn(info) && leadsHere(info.name));
  if (ancestor) return ancestor;
  const name = POLYFILLED.find(leadsHere);
  return name === undefined ? undefined : builtInClass(name);
}
