// Generated functions that tell an audit's recorder what the checks see.
import {
  type Code,
  global,
  type Helper,
  js,
  supportHelper,
  untyped,
  variable,
} from '../../../source/code.js';
import { PATH_AND_CAUSE } from './failures.js';
import { typeName } from './values.js';

/** The recorder is a property of `process`, because Jest copies that into its sandbox, but not other globals. */
export const RECORDER_KEY = 'typeof-args.recorder';

/** What a failing call passed. */
export interface RecordedFailure {
  /** The keys that lead from the argument to the wrong value. */
  path: (string | number)[];
  expected: string;
  type: string;
  remark: string | undefined;
}

/** `id` is that of a `CheckedParameter`. */
export interface Recorder {
  markReached(id: string): void;
  /**
   * The stack trace starts below `boundary`. It is made with `RealmError`, the checked code's own `Error`, because a
   * test runner applies source maps only to errors of that realm.
   */
  fail(id: string, failure: RecordedFailure, boundary: () => void, RealmError: ErrorConstructor): void;
}

const foundRecorder = variable('foundRecorder');

const recorder = supportHelper(
  'recorder',
  [],
  () =>
    js`return ${foundRecorder} ??= ${untyped('globalThis')}.process?.[${global('Symbol')}.for('${RECORDER_KEY}')];`,
);

export const recordReached = (annotation: Code): Code => js`${recorder}()?.markReached(${annotation});`;

export const recordFailure: Helper = supportHelper(
  'recordFailure',
  ['failure', 'annotation', 'boundary'],
  () => js`
    ${PATH_AND_CAUSE}
    const received = { path, expected: cause.expected, type: ${typeName}(cause.value), remark: failure.remark };
    ${recorder}()?.fail(annotation, received, boundary, ${global('Error')});`,
);
