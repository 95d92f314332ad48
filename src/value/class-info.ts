import { Kind, type Kinds, NO_KINDS } from './kinds.js';

/** What a check needs to know about a class. */
export interface ClassInfo {
  /** The class's identity: its constructor or, for a built-in, its name, which is the same in every realm. */
  id: unknown;
  /** Empty when the class has no name. */
  name: string;
  lowerName: string;
  parent: ClassInfo | undefined;
  /** If this is a polyfill that counts as the built-in it replaced, its own class, so that its own name matches too. */
  polyfill: ClassInfo | undefined;
}

export function classInfo(id: unknown, name: string, parent?: ClassInfo, polyfill?: ClassInfo): ClassInfo {
  return { id, name, lowerName: name.toLowerCase(), parent, polyfill };
}

export const OBJECT = classInfo('Object', 'Object');

export const builtInClass = (name: string): ClassInfo => classInfo(name, name, OBJECT);

export const isBuiltIn = (info: ClassInfo): boolean => typeof info.id === 'string';

/** The class of each kind but `Object`. These are fixed, so changing a prototype cannot affect them. */
export const CLASSES_OF_KINDS = new Map<Kind, ClassInfo>([
  [Kind.Undefined, classInfo(undefined, 'undefined')],
  [Kind.Null, classInfo(null, 'null')],
  [Kind.String, builtInClass('String')],
  [Kind.Number, builtInClass('Number')],
  [Kind.Boolean, builtInClass('Boolean')],
  [Kind.BigInt, builtInClass('BigInt')],
  [Kind.Symbol, builtInClass('Symbol')],
  [Kind.Function, builtInClass('Function')],
]);

/** The kinds whose class fits. */
export function kindsWhere(fits: (info: ClassInfo) => boolean): Kinds {
  let kinds = NO_KINDS;
  for (const [kind, info] of CLASSES_OF_KINDS) {
    if (fits(info)) kinds |= kind;
  }
  return kinds;
}

/** Whether a class or one of its ancestors has this name, given in lower case. */
export function descendsFromName(info: ClassInfo | undefined, lowerName: string): boolean {
  for (let current = info; current; current = current.parent) {
    if (current.lowerName === lowerName || current.polyfill?.lowerName === lowerName) return true;
  }
  return false;
}

/** Whether a class is this built-in, of whatever realm, or extends it. */
export function descendsFromBuiltIn(info: ClassInfo | undefined, name: string): boolean {
  for (let current = info; current; current = current.parent) {
    if (current.id === name) return true;
  }
  return false;
}

/** A class and then its ancestors. */
export function classChainOf(info: ClassInfo): ClassInfo[] {
  const chain: ClassInfo[] = [];
  for (let current: ClassInfo | undefined = info; current; current = current.parent) chain.push(current);
  return chain;
}

export const readableName = (info: ClassInfo): string => info.name || 'anonymous';
