// Small uses of a Map or a WeakMap.

interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value at a key, which is computed if there is none yet. */
export function getOrCompute<Key, Value>(store: Store<Key, Value>, key: Key, compute: () => Value): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const value = compute();
  store.set(key, value);
  return value;
}

export function append<Key, Item>(store: Store<Key, Item[]>, key: Key, item: Item): void {
  getOrCompute(store, key, () => []).push(item);
}

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A unique number for an object, so that several objects can be combined into one string key. */
export function idOf(object: object): number {
  return getOrCompute(ids, object, () => {
    lastId++;
    return lastId;
  });
}
