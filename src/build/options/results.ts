import type { Lookups } from '../modules/lookups.js';
import type { Note, TransformResult } from './options.js';
import type { Position } from '../source/positions.js';
import type { InputMap } from '../source/source-maps.js';
import type { Span } from '../source/spans.js';

/** A module of generated code. Its name ends in a hash of its source, so that all files which need it agree on it. */
export interface SharedModule {
  name: string;
  source: string;
}

/** A parameter that got a check, with the place of its annotation. */
export interface CheckedParameter extends Position {
  /** Identifies the parameter, and is the same in every process. */
  id: string;
  file: string;
  function: string;
  /** Its name, or for a pattern, its position in brackets. */
  parameter: string;
  /** Its type, as a message gives it. */
  declared: string;
}

export interface AuditedParameter extends CheckedParameter {
  /** The `id` of the first annotation at its position. Those of all overloads count as one parameter. */
  firstId: string;
}

export interface RewriteResult extends TransformResult {
  /** The notes that a plugin shows. */
  warnings: Note[];
  /**
   * The warning that says why the checks cannot call the error module. The command prints it even without `--verbose`.
   */
  errorModuleWarning?: string;
  /** The other files that the result depends on. */
  dependencies: string[];
  /** After `derive`, whether the code has any checks, which may be from an earlier run. */
  hasChecks?: boolean;
  /** Whether it has checks from an earlier run that cannot be replaced. Its one note says so, and nothing changed. */
  hasFixedChecks?: boolean;
  /** The generated modules that the code imports, for a bundler's plugin to serve. */
  sharedModules?: SharedModule[];
  /** Set by the hosts that leave a file which does not parse without checks, instead of throwing. */
  doesNotParse?: boolean;
  /** Whether a function with types was not found again in what another tool had made of the file. */
  hasLostFunctions?: boolean;
  /** For `audit`. */
  parameters?: AuditedParameter[];
  /** After `derive`, what it looked up in other files. */
  lookups?: Lookups;
  /** With `isCoverageSafe`, where the unchanged parts of the source lie in `code`. */
  spans?: Span[];
}

/** Gives the map of the compiler that made a source. It is asked only for a source that changes. */
export type FindMap = () => InputMap | undefined;

export function unchangedResult(code: string, notes: Note[] = []): RewriteResult {
  return { code, map: null, changed: 0, kept: 0, notes, warnings: notes, dependencies: [] };
}

export function assertSourceIsString(code: unknown): void {
  if (typeof code !== 'string') throw new TypeError('The source must be a string.');
}
