/** The keywords that the typeof-arguments package lacks. The mini entry imports only their names, to refuse them. */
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
