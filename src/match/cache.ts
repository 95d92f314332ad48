// The cache of compiled expressions, signatures and RegExps, keyed by their text. A call passes its types afresh each
// time, and must not pay for parsing them again.

/**
 * In estimated bytes. No limit on the count of entries or characters both keeps 10,000 short expressions and stays
 * under 10 MB.
 */
const CACHE_CAPACITY = 8_500_000;

type Table<Value> = Record<string, Value | undefined>;

// V8 finds a literal string among an object's keys by its address, which is a little faster than a Map.
export const createTable = <Value>(): Table<Value> => Object.create(null);

interface CacheEntry {
  table: Table<unknown>;
  key: string;
  bytes: number;
}

const entries: CacheEntry[] = [];
let usedBytes = 0;

let seed = 1;

// Evicting the oldest entry would miss on every call in a program that cycles through slightly more types than fit.
function evictAtRandom(): void {
  // A Lehmer generator. `Math.random` may be mocked, and throws in a SES compartment.
  seed = (seed * 48_271) % 2_147_483_647;
  const index = seed % entries.length;
  const { table, key, bytes } = entries[index];
  delete table[key];
  usedBytes -= bytes;
  entries[index] = entries[entries.length - 1];
  entries.pop();
}

export function addToCache<Compiled>(entry: CacheEntry, compiled: Compiled): Compiled {
  while (entries.length > 0 && usedBytes + entry.bytes > CACHE_CAPACITY) evictAtRandom();
  entry.table[entry.key] = compiled;
  entries.push(entry);
  usedBytes += entry.bytes;
  return compiled;
}
