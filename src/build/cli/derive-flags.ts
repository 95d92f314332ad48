// The flags that `derive` and `audit` share.
import type { parseArgs } from 'node:util';
import { parseEntry, readDeriveOptions, type ResolvedDeriveOptions } from '../options/options.js';

export const DERIVE_FLAGS = {
  functions: { type: 'string' },
  entry: { type: 'string', multiple: true },
  'on-error': { type: 'string' },
  strict: { type: 'boolean' },
  'no-strict': { type: 'boolean' },
  baseline: { type: 'string' },
} as const;

type Values = ReturnType<typeof parseArgs<{ options: typeof DERIVE_FLAGS }>>['values'];

/** Throws on wrong usage. */
export function readDeriveFlags(values: Values): ResolvedDeriveOptions {
  const { functions, 'on-error': onError, baseline } = values;
  if (values.strict && values['no-strict']) throw new Error('Choose one of --strict and --no-strict.');
  const entries = values.entry?.map((entry) => parseEntry(entry, '--entry'));
  return readDeriveOptions(
    { functions, onError, strict: values['no-strict'] ? false : values.strict, entries, baseline },
    { functions: '--functions', entries: '--entry', onError: '--on-error', baseline: '--baseline' },
  );
}
