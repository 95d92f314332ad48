import type { CheckedParameter } from '../../options/results.js';
import type { Helper } from '../../source/code.js';
import type { MarkHelpers } from './support/marks.js';

/** What a check does with a failure. `record` passes it to an audit's recorder. */
export type FailureAction = 'throw' | 'warn' | 'record';

export interface OutputOptions {
  onError: FailureAction;
  /** Loads the user's `onError` callback. `onError` is then `throw`, even though the callback may return. */
  errorModule?: Helper;
  /** Whether the checks must add no branch that a coverage tool would count. */
  isCoverageSafe: boolean;
  /** How a warning or an audit identifies a parameter's annotation. */
  referTo(parameter: CheckedParameter): string;
  /** Maps the names that lead to a class in the source to those in the compiled file that gets the checks. */
  classPath(path: string[]): string[];
  /** Where the helpers go, if not at the end of the file. They must see the user's classes. */
  helpersOffset: number | undefined;
  /** The name of the file's package in `public` mode, and otherwise empty. */
  packageName: string;
  marks: MarkHelpers;
}
