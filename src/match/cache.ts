// Room for about 1,500 everyday expressions. Length counts, because a long one makes a large matcher.
const CAPACITY = 50_000;
const ENTRY_COST = 20;

/** Remembers what `create` returns. A full cache starts afresh, which leaves no bookkeeping for a hit. */
export function cached<Value>(create: (key: string) => Value): (key: string) => Value {
  const entries = new Map<string, Value>();
  let used = 0;
  const add = (key: string): Value => {
    if (used > CAPACITY) {
      entries.clear();
      used = 0;
    }
    entries.set(key, create(key));
    used += key.length + ENTRY_COST;
    return entries.get(key)!;
  };
  return (key) => entries.get(key) ?? add(key);
}
