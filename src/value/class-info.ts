import { Kind, type Kinds, NO_KINDS } from './kinds.js';

/** What a check needs to know about a class. */
export interface ClassInfo {
  /** The constructor; or for a built-in its name, which its twins in other realms share. */
  id: unknown;
  /** Empty when the class has no name. */
  name: string;
  lowerName: string;
  parent: ClassInfo | undefined;
  /** For a class that counts as the one it stands in for: what it is in its own right. */
  standIn: ClassInfo | undefined;
}

export function classInfo(id: unknown, name: string, parent?: ClassInfo, standIn?: ClassInfo): ClassInfo {
  return { id, name, lowerName: name.toLowerCase(), parent, standIn };
}

export const OBJECT = classInfo('Object', 'Object');

export const builtInClass = (name: string): ClassInfo => classInfo(name, name, OBJECT);

export const isBuiltIn = (info: ClassInfo): boolean => typeof info.id === 'string';

/** The kinds that one class covers whole. No prototype is asked, so no program can change what these are. */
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
    if (current.lowerName === lowerName || current.standIn?.lowerName === lowerName) return true;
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
export function lineageOf(info: ClassInfo): ClassInfo[] {
  const lineage: ClassInfo[] = [];
  for (let current: ClassInfo | undefined = info; current; current = current.parent) lineage.push(current);
  return lineage;
}

export const readableName = (info: ClassInfo): string => info.name || 'anonymous';
