// Any package in a program can put a key on `Object.prototype`, which every object then seems to have. Our own records
// have all their fields, and so inherit none. What comes from outside is read through this file.
//
// This cannot guard against keys that change how JavaScript itself behaves: `return`, which a `for…of` loop may call, a
// well-known symbol, a setter, or a replaced `toString`.

function declares(holder: unknown, key: PropertyKey): boolean {
  if (holder === null || holder === Object.prototype) return false;
  return Object.hasOwn(holder as object, key) || declares(Object.getPrototypeOf(holder), key);
}

/** As `holder?.[key]`, own or inherited, but `undefined` where only `Object.prototype` has the key. */
export function readUnpolluted<Holder, Key extends keyof Holder>(
  holder: Holder | null | undefined,
  key: Key,
): Holder[Key] | undefined {
  const value = holder?.[key];
  const isPolluted = value !== undefined && key in Object.prototype && !declares(holder, key);
  return isPolluted ? undefined : value;
}

/** An argument or an item. Past the end of a list, `list[index]` would ask its prototypes. */
export const itemAt = <Item>(list: ArrayLike<Item>, index: number): Item | undefined =>
  index < list.length ? list[index] : undefined;

/** As `Object.defineProperty`, which would take an inherited `get` or `enumerable` for a part of the descriptor. */
export function defineProperty(holder: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(holder, key, Object.assign(Object.create(null), descriptor));
}
