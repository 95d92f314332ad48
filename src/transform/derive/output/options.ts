import type { OnError } from '../../options.js';
import type { CheckedParameter } from '../../rewrite-result.js';
import type { MarkHelpers } from './support/marks.js';

/** What a check does with a failure. `record` tells an audit. */
export type FailureAction = OnError | 'record';

export interface OutputOptions {
  onError: FailureAction;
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
