/** The keywords that typeof-arguments lacks. The mini entry knows them by name alone, so as to refuse them. */
export const MAIN_ENTRY_KEYWORDS = [
  'unknown',
  'void',
  'never',
  'integer',
  'natural',
  'finite',
  'primitive',
  'iterable',
  'thenable',
  'validdate',
  'propertykey',
  'arraylike',
  'arraybufferview',
  'asynciterable',
  'promiselike',
] as const;

export type MainEntryKeyword = (typeof MAIN_ENTRY_KEYWORDS)[number];
