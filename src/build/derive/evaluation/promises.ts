// Promises, of which only the values matter. Nothing waits: a callback runs at once, as code that may or may not.
import { invoke, runBody } from './calls.js';
import { type BuiltInFunction, mergeValues, objectsIn, ObjectValue, type Values } from './values.js';

export const awaited = (values: Values): Values =>
  mergeValues(values.map((value) => (typeof value === 'string' ? [value] : (value.fulfilment ?? [value]))));

export function promiseOf(values: Values): Values {
  const promise = new ObjectValue();
  promise.fulfilment = awaited(values);
  return [promise];
}

const then: BuiltInFunction = ({ receiver, args: [onValue = [], onError = []] }, evaluation) =>
  promiseOf(
    evaluation.inBranch(() =>
      mergeValues([
        invoke(onValue, { receiver: [], args: [awaited(receiver)] }, evaluation),
        invoke(onError, { receiver: [], args: [] }, evaluation),
      ]),
    ),
  );

const samePromise: BuiltInFunction = ({ receiver }) => promiseOf(receiver);

/** Compilers make an async function into a generator, which is the last argument of a helper. */
const runGenerator: BuiltInFunction = ({ args }, evaluation) => {
  const invocation = { receiver: args[0] ?? [], args: [] };
  const generators = objectsIn(args.at(-1) ?? []).filter(({ closure }) => closure);
  return promiseOf(evaluation.inBranch(() => generators.flatMap((fn) => runBody(fn, invocation))));
};

/** Most promises come from code that is not read, so their methods are told by their names. */
export function promiseHelper(name: string, callees: Values): BuiltInFunction | undefined {
  if (name === '__awaiter' || name === '__async') return runGenerator;
  if (callees.length > 0) return undefined;
  if (name === 'catch' || name === 'finally') return samePromise;
  return name === 'then' ? then : undefined;
}
