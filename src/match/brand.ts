/** The key under which a built type (the result of a builder, in any release) holds its matcher. */
export const BRAND = Symbol.for('typeof-args');

export const isBuilt = (type: object): boolean => Object.hasOwn(type, BRAND);
