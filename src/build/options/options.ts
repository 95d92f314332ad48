import { isCodeFile } from '../source/parse.js';
import type { SourceMap } from '../source/source-map.js';

/** Further module names and globals. A list is read by the names' spelling; an object says what each stands for. */
export type Names = readonly string[] | Readonly<Record<string, string>>;

export type Mode = 'strip' | 'inline' | 'derive';

/** These are for the mode `derive`. */
export interface DeriveOptions {
  /**
   * `public` checks what a package's users can call, against its declarations. `exported`, the default, checks what
   * any file exports, and `all` every function, against their own annotations.
   */
  functions?: 'public' | 'exported' | 'all';
  /**
   * For `public`, the entry files, where package.json does not name them.
   * @example ['src/index.js']
   * @example { 'src/index.js': 'types/index.d.ts' }
   */
  entries?: string[] | Record<string, string>;
  /**
   * By default `throw`. `warn` prints each distinct failure once, and goes on. A path names a module of the package,
   * whose default export gets each report.
   * @example './src/errors.js'
   */
  onError?: 'throw' | 'warn' | (string & {});
  /** Whether types are read as under the compiler's `strict`. By default, the nearest tsconfig.json says. */
  strict?: boolean;
  /** The file that `typeof-args audit` wrote. The parameters that it lists get no check. */
  baseline?: string;
}

export interface NamedEntry {
  path: string;
  declarations?: string;
}

/** The options of `derive`, once they are read. */
export interface ResolvedDeriveOptions extends Omit<DeriveOptions, 'entries'> {
  entries?: NamedEntry[];
}

export interface TransformOptions extends DeriveOptions {
  /**
   * `strip` removes checks, `inline` puts a fast path in front of them, and `derive` makes them from
   * annotations.
   */
  mode: Mode;
  /** Picks the syntax by its extension, names the file in errors and in the map, and places its relative imports. */
  filename?: string;
  names?: Names;
}

/** A message from the build step about something that it left unchanged or unchecked, and why. */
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

export const isMode = (mode: unknown): mode is Mode =>
  mode === 'strip' || mode === 'inline' || mode === 'derive';

const isPath = (value: unknown): value is string => typeof value === 'string' && value !== '';

/** Whether a value of `onError` is a path. Its extension tells it from a misspelt word. */
export const namesModule = (onError: unknown): onError is `${string}.${string}` =>
  isPath(onError) && isCodeFile(onError);

function readEntries(entries: unknown): NamedEntry[] | undefined {
  if (entries === undefined) return undefined;
  const pairs: unknown[][] =
    Array.isArray(entries) ? entries.map((path) => [path]) : Object.entries(Object(entries));
  if (typeof entries !== 'object' || pairs.length === 0 || !pairs.flat().every(isPath)) {
    throw new TypeError(
      'The option "entries" must be a list of files, or an object with the declarations of each.',
    );
  }
  return (pairs as string[][]).map(([path, declarations]) => ({ path, declarations }));
}

/** `FILE` or `FILE=DECLARATIONS`, as a flag or a variable has it. */
export function parseEntry(text: string, label: string): NamedEntry {
  const parts = text.split('=').map((part) => part.trim());
  if (parts.length > 2 || !parts.every(isPath)) {
    throw new TypeError(`${label} takes FILE or FILE=DECLARATIONS.`);
  }
  return { path: parts[0], declarations: parts[1] };
}

type UnreadOptions = Pick<ResolvedDeriveOptions, 'entries'> &
  Partial<Record<Exclude<keyof DeriveOptions, 'entries'>, unknown>>;

/** Throws for a wrong value. `labels` has the flag or environment variable by which the error names an option. */
export function readDeriveOptions(
  { functions = 'exported', onError = 'throw', strict, entries, baseline }: UnreadOptions,
  labels: Partial<Record<keyof DeriveOptions, string>> = {},
): ResolvedDeriveOptions {
  const wrong = (option: keyof DeriveOptions, rule: string): TypeError =>
    new TypeError(`${labels[option] ?? `The option "${option}"`} ${rule}.`);

  if (strict !== undefined && typeof strict !== 'boolean') throw wrong('strict', 'must be true or false');
  if (baseline !== undefined && !isPath(baseline)) throw wrong('baseline', 'must name a file');
  if (onError !== 'throw' && onError !== 'warn' && !namesModule(onError)) {
    throw wrong('onError', 'must be "throw", "warn" or the path of a module, such as ./errors.js');
  }
  if (functions !== 'public' && functions !== 'exported' && functions !== 'all') {
    throw wrong('functions', 'must be "public", "exported" or "all"');
  }
  if (entries && functions !== 'public') {
    throw wrong('entries', `needs ${labels.functions ?? '"functions"'} to be "public"`);
  }
  return { functions, onError, strict, entries, baseline };
}

/** Reads the options from an object, as a plugin or Jest gets them. Throws if one is invalid. */
export const readDeriveObject = (options: DeriveOptions): ResolvedDeriveOptions =>
  readDeriveOptions({ ...options, entries: readEntries(options.entries) });

/** Reads the mode, and the options that it takes. Throws if one is invalid. */
export function readMode(options: TransformOptions | undefined): { mode: Mode } & ResolvedDeriveOptions {
  if (!isMode(options?.mode)) throw new TypeError('The option "mode" must be "strip", "inline" or "derive".');
  const { mode } = options;
  return mode === 'derive' ? { mode, ...readDeriveObject(options) } : { mode };
}
