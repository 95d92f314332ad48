import { isObject } from '../value/kinds.js';
import { ownValue } from '../value/safe-reads.js';
import { contentsOf } from './collection-matcher.js';

/** The objects that a value leads to with no getter on the way: through data properties, Maps and Sets. */
export function storedObjects(root: object): Set<object> {
  const stored = new Set([root]);
  function add(value: unknown): void {
    if (isObject(value)) stored.add(value);
  }
  for (const holder of stored) {
    // A typed array holds only numbers, and listing a key for each of them would be slow.
    if (ArrayBuffer.isView(holder)) continue;
    try {
      add(Object.getPrototypeOf(holder));
      for (const key of Reflect.ownKeys(holder)) add(ownValue(holder, key));
      add(contentsOf(holder, 'Map') ?? contentsOf(holder, 'Set'));
    } catch {
      // A Proxy that throws stores nothing.
    }
  }
  return stored;
}
