import type { Names } from './calls/names.js';

export type Mode = 'strip' | 'inline' | 'derive';

export type OnError = 'throw' | 'warn';

/** These are for the mode `derive`. */
export interface DeriveOptions {
  /** By default `exported`, which includes the public methods of exported classes. */
  functions?: 'exported' | 'all';
  /** By default `throw`. `warn` prints each distinct failure once, and goes on. */
  onError?: OnError;
  /** Whether types are read as under the compiler's `strict`. By default, the nearest tsconfig.json says. */
  strict?: boolean;
}

export interface TransformOptions extends DeriveOptions {
  /** `strip` removes checks, `inline` puts quick tests in front of them, and `derive` makes them from annotations. */
  mode: Mode;
  /** Picks the syntax by its extension, names the file in errors and in the map, and places its relative imports. */
  filename?: string;
  names?: Names;
}

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

/** What was left as it is, and why. */
export interface Note {
  /** This and `column` count from 1, in the source as it was given. */
  line: number;
  column: number;
  reason: string;
}

export interface TransformResult {
  code: string;
  /** `null` when nothing changed. */
  map: SourceMap | null;
  /** How many calls were removed or inlined, or how many parameters got a check. */
  changed: number;
  /** How many were left as they are. */
  kept: number;
  /** In the order of the source. */
  notes: Note[];
}

const CHOICES = {
  mode: ['strip', 'inline', 'derive'],
  functions: ['exported', 'all'],
  onError: ['throw', 'warn'],
} as const;

type Choices = typeof CHOICES;

export const isMode = (mode: unknown): mode is Mode => CHOICES.mode.includes(mode as Mode);

/** `label` is what the user knows the option as. */
function choiceOf<Option extends keyof Choices>(
  option: Option,
  value: unknown,
  label = `The option "${option}"`,
): Choices[Option][number] {
  const choices: readonly unknown[] = CHOICES[option];
  if (choices.includes(value)) return value as Choices[Option][number];
  const quoted = choices.map((choice) => `"${choice}"`);
  throw new TypeError(`${label} must be ${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)}.`);
}

/** Throws for a wrong value. */
export function readDeriveOptions(
  { functions = 'exported', onError = 'throw', strict }: { [Option in keyof DeriveOptions]?: unknown },
  labels: { [Option in keyof DeriveOptions]?: string } = {},
): DeriveOptions {
  if (strict !== undefined && typeof strict !== 'boolean') {
    throw new TypeError(`${labels.strict ?? 'The option "strict"'} must be true or false.`);
  }
  return {
    functions: choiceOf('functions', functions, labels.functions),
    onError: choiceOf('onError', onError, labels.onError),
    strict,
  };
}

/** The mode, with the options that it takes. Throws for a wrong one. */
export function readMode(options: TransformOptions | undefined): { mode: Mode } & DeriveOptions {
  const mode = choiceOf('mode', options?.mode);
  return mode === 'derive' ? { mode, ...readDeriveOptions(options!) } : { mode };
}
