import type { CheckedParameter } from '../../options/results.js';
import type { Helper } from '../../source/code.js';
import type { MarkHelpers } from './support/marks.js';

/** What a check does with a failure. `record` tells an audit. */
export type FailureAction = 'throw' | 'warn' | 'record';

export interface OutputOptions {
  onError: FailureAction;
  /** With `throw`, it gives the author's callback, which then decides. The checks are made as if it always threw. */
  errorModule?: Helper;
  isCoverageSafe: boolean;
  /** The text by which a check that does not throw names an annotation. */
  referTo(parameter: CheckedParameter): string;
  /** From the names that lead to a class in the source, to those in the file that gets the checks. */
  classPath(path: string[]): string[];
  /** Where the helpers go, if not at the end of the file. They must see the user's classes. */
  helpersOffset: number | undefined;
  /** With `public`, that of the file's package. Otherwise it is empty. */
  packageName: string;
  marks: MarkHelpers;
}
