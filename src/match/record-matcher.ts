import { descendsFromBuiltIn } from '../value/class-info.js';
import { classOfObject } from '../value/class-of.js';
import { enumerableKeys, isArray, read, UNREADABLE } from '../value/safe-reads.js';
import { ContainerMatcher } from './container-matcher.js';
import type { FailureCollector } from './failure.js';
import { accepts, type Matcher } from './matcher.js';
import { MISSING } from './reasons.js';
import { Memo, type Walk } from './walk.js';

export interface EntryMatchers {
  key: Matcher;
  value: Matcher;
}

interface RecordEntries extends EntryMatchers {
  /** The literals among the keys. They are found on first use, when every name that the key uses is compiled. */
  required: Set<string> | undefined;
}

function mayBeRecord(value: object): boolean {
  if (typeof value === 'function' || isArray(value)) return false;
  const info = classOfObject(value);
  return !descendsFromBuiltIn(info, 'Map') && !descendsFromBuiltIn(info, 'Set');
}

export function requiredKeys(key: Matcher): Set<string> {
  const { choices } = key.describe();
  return new Set(
    choices.filter((choice) => typeof choice === 'string' || typeof choice === 'number').map(String),
  );
}

/** As in TypeScript, a key that spells a number is both a string and a number. */
function covers(keyType: Matcher, key: string | symbol): boolean {
  if (accepts(keyType, key)) return true;
  return typeof key === 'string' && String(Number(key)) === key && accepts(keyType, Number(key));
}

/** The own keys, and the required ones that are absent. It is `undefined` for a Proxy that will not tell. */
function listKeys(
  value: object,
  required: Set<string>,
): { own: (string | symbol)[]; absent: string[] } | undefined {
  try {
    return { own: enumerableKeys(value), absent: [...required].filter((key) => !(key in value)) };
  } catch {
    return undefined;
  }
}

function searchRecord(
  entries: RecordEntries,
  value: object,
  walk: Walk = new Memo(),
  collect?: FailureCollector,
): boolean {
  entries.required ??= requiredKeys(entries.key);
  const { required, value: matcher } = entries;
  const listed = mayBeRecord(value) ? listKeys(value, required) : undefined;
  if (!listed) return false;
  walk.memo.steps += listed.own.length;
  for (const key of listed.absent) {
    if (!collect?.(matcher, undefined, [key], 0, MISSING)) return false;
  }

  // A required key may be inherited.
  const keys = required.size > 0 ? [...new Set([...required, ...listed.own])] : listed.own;
  for (let passed = 0; passed < keys.length; passed++) {
    const key = keys[passed];
    if (!covers(entries.key, key)) continue;
    const found = read(value, key);
    const isRefused = found === UNREADABLE || !accepts(matcher, found, walk);
    if (isRefused && !collect?.(matcher, found, [key], passed)) return false;
  }
  return true;
}

export function recordMatcher({ key, value }: EntryMatchers, text: string): Matcher {
  return new ContainerMatcher<RecordEntries>(searchRecord, { key, value, required: undefined }, text);
}
