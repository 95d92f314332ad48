import { ownName } from '../value/class-of.js';

/** Empty for a function that has no name, or is a Proxy that refuses to tell it. */
export function safeFunctionName(fn: object): string {
  try {
    return ownName(fn);
  } catch {
    return '';
  }
}
