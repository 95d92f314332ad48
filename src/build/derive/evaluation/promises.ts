// Models promises by their fulfilment values alone. A `then` callback runs at once, in a branch that may not be taken.
import { mergeValues } from './cell.js';
import { type Behaviour, invoke, ObjectValue, type Values } from './values.js';

export const awaited = (values: Values): Values =>
  mergeValues(values.map((value) => (typeof value === 'string' ? [value] : (value.fulfilment ?? [value]))));

export function promiseOf(values: Values): Values {
  const promise = new ObjectValue();
  promise.fulfilment = awaited(values);
  return [promise];
}

export const runThen: Behaviour = ({ receiver, args: [onValue = [], onError = []] }, evaluation) =>
  evaluation.inBranch(() => {
    const fulfilled = invoke(onValue, { receiver: [], args: [awaited(receiver)] }, evaluation);
    const recovered = invoke(onError, { receiver: [], args: [] }, evaluation);
    return promiseOf(mergeValues([fulfilled, recovered]));
  });
