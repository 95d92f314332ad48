import { isArgumentList } from '../../api/argument-list.js';
import { isObject } from '../../value/kinds.js';
import { itemAt } from '../../value/pollution.js';
import { isArguments, isArray, read } from '../../value/safe-reads.js';
import { explain, isValid, type NamedSpec, type Spec, toRule } from './rules.js';
import { isPlainObject } from './type-names.js';

export interface Validation {
  isValid(): boolean;
  /** The keys of the bad arguments. A position is a string too. */
  errors(): string[];
  get(key: string | number): unknown;
  values(): unknown[];
  errorString(): string;
}

function listValues(values: unknown): unknown[] {
  if (isArgumentList(values)) return Array.from(values);
  return isObject(values) ? Object.values(values) : [];
}

function validation(errors: string[], describe: () => string, values?: unknown): Validation {
  return {
    isValid: () => errors.length === 0,
    errors: () => errors,
    get: (key) => (values ? (values as Record<string, unknown>)[key] : null),
    values: () => listValues(values),
    errorString: describe,
  };
}

/** Reads by key. A position past the end of a list is a missing argument, even if a prototype has that index. */
function readArgument(values: unknown, key: string): unknown {
  const isPastTheEnd = isArgumentList(values) && Number(key) >= Number(read(values, 'length'));
  return isPastTheEnd ? undefined : read(values, key);
}

const failedValidation = (reason: string): Validation => validation([reason], () => reason);

/**
 * Validates by name for an object of specs, and by position for an array of them or one type name.
 * @example validate({ port: 80 }, { port: 'natural' }).isValid()
 */
export function validate(values: unknown, specs: NamedSpec | readonly Spec[] | string): Validation {
  if (typeof specs === 'string' && specs !== '') return positional(values, [specs]);
  if (!isObject(specs) || Object.keys(specs).length === 0) return failedValidation('missing validation spec');

  const kind = isArray(specs) ? 'positional' : 'named';
  const broken = Object.entries<Spec>(specs)
    .map(([key, spec]) => ({ key, value: readArgument(values, key), rule: toRule(spec) }))
    .filter(({ value, rule }) => !isValid(value, rule));
  return validation(
    broken.map(({ key }) => key),
    () => broken.flatMap(({ key, value, rule }) => explain(value, rule, kind, key)).join(', '),
    values,
  );
}

/**
 * Validates an object of named arguments, or the first of `arguments`.
 * @example named(arguments, { name: 'string', retries: { isa: 'natural', optional: true } }).isValid()
 */
export function named(values: unknown, specs: NamedSpec): Validation {
  if (!isPlainObject(values)) return failedValidation('missing named arguments');
  return validate(isArguments(values) ? itemAt(values, 0) : values, specs);
}

/**
 * Validates an array or `arguments`. The specs come as an array, or one by one.
 * @example positional(arguments, 'string', Date).isValid()
 */
export function positional(values: unknown, ...specs: [readonly Spec[]] | Spec[]): Validation {
  if (!isArgumentList(values)) return failedValidation('missing positional arguments');
  return validate(values, (isArray(specs.at(0)) ? specs[0] : specs) as Spec[]);
}
