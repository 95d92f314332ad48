import type { Checked } from '../infer/checked.js';
import type { Infer } from '../infer/infer.js';
import type { Type } from '../infer/type.js';
import { compile, matches } from '../match/compile.js';
import { escaped } from '../match/labels.js';
import { explainFirst } from '../report/cause.js';
import { errorFor } from '../report/raise.js';
import { valueReport } from '../report/report.js';

/**
 * Throws unless a value has a type. The message names the label.
 * @example assertType(config.port, 'natural', 'port');
 */
export function assertType<const Described extends Type>(
  value: unknown,
  type: Checked<Described>,
  label?: string,
): asserts value is Infer<Described> {
  if (matches(value, type)) return;
  const subject = label === undefined ? 'value' : `value ["${escaped(String(label))}"]`;
  const refusal = explainFirst(value, compile(type));
  throw errorFor(valueReport(refusal, { subject, noun: 'value', verb: 'passed' }, {}), assertType);
}
