/** A shortcut for the types that can accept a value with no matcher of their own. */
export const passesUncompiled = (value: unknown, type: unknown): boolean => {
  // `typeof` says "object" of every class, and "undefined" of a browser's `document.all`.
  if (typeof type === 'string') return type === typeof value && type !== 'object' && type !== 'undefined';
  if (type === String) return typeof value === 'string';
  return type === Number && typeof value === 'number';
};
