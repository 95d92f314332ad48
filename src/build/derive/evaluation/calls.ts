// Evaluates functions and calls.
import { helperName, isInterop } from '../../modules/compiled.js';
import { requiredBy } from '../../modules/imports.js';
import { lazily } from '../../source/lazily.js';
import { type Call, type Node, outermost, parentOf, unwrap } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { isWrapper } from '../functions/function-name.js';
import { arrayWith, COMPILER_HELPERS, functionWith, GUESSED_CALLEES, namespaceOf } from './built-ins.js';
import { mergeValues } from './cell.js';
import { initialize } from './classes.js';
import { bind, evaluate, readMember } from './expressions.js';
import { promiseOf } from './promises.js';
import { execute } from './statements.js';
import {
  type Behaviour,
  type Closure,
  closuresIn,
  type Frame,
  type Invocation,
  invoke,
  noteUse,
  objectsIn,
  ObjectValue,
  type Values,
} from './values.js';
import { declareVariable, innerFrame } from './variables.js';

export function closureOf(node: Closure['node'], frame: Frame): ObjectValue {
  const { module, evaluation } = frame;
  const fn = functionWith((invocation) => runFunction(fn, invocation));
  fn.closure = { module, node, frame, step: evaluation.step, uses: new Set(), keys: new Set() };
  return fn;
}

/** Whether a function is written into the call that runs it, as in an IIFE or as the factory of a UMD. */
export function isCalledInPlace(fn: Node): boolean {
  const parent = parentOf(outermost(fn));
  return parent.type === 'CallExpression' || (parent.type === 'MemberExpression' && parent.object === fn);
}

/** `parents` are what `super` stands for. */
export function runFunction(fn: ObjectValue, invocation: Invocation, parents: Values = []): Values {
  const { node, frame } = fn.closure!;
  if (!isImplementation(node) || node.generator) return [];
  if (!node.async) return runBody(fn, invocation, parents);
  return promiseOf(frame.evaluation.inBranch(() => runBody(fn, invocation, parents)));
}

/** Returns every value that the function may return. */
function runBody(fn: ObjectValue, { receiver, args, site }: Invocation, parents: Values): Values {
  const closure = fn.closure!;
  const node = closure.node as FunctionNode;
  const { evaluation, module } = closure.frame;
  const firstStep = evaluation.step;
  const results = evaluation.enter(closure, site, () => {
    const frame = innerFrame(closure.frame, node);
    frame.returned = [];
    if (node.type !== 'ArrowFunctionExpression') {
      Object.assign(frame, { receiver, parents, argumentList: lazily(() => [arrayWith(args)]) });
    }
    if (node.type === 'FunctionExpression' && node.id) {
      declareVariable(module.scopes.declaredBy(node)[0], [fn], frame);
    }
    declaredParameters(node).forEach(({ node: parameter, arity }, index) => {
      bind(parameter, arity === 'rest' ? [arrayWith(args.slice(index))] : (args[index] ?? []), frame);
    });
    if (node.body!.type !== 'BlockStatement') return evaluate(node.body!, frame);
    execute(node.body!, frame);
    return mergeValues(frame.returned);
  });
  for (const made of closuresIn(results).filter(({ step }) => step > firstStep && !isCalledInPlace(node))) {
    made.factory ??= closure;
    if (site) noteUse(made, site);
  }
  return results;
}

/** Models `__awaiter`: compilers turn an async function into a generator, and pass that as the last argument. */
const runGenerator: Behaviour = ({ args }, evaluation) => {
  const invocation = { receiver: args[0] ?? [], args: [] };
  const generators = objectsIn(args.at(-1) ?? []).filter(
    ({ closure }) => closure && isImplementation(closure.node),
  );
  return promiseOf(evaluation.inBranch(() => generators.flatMap((fn) => runBody(fn, invocation, []))));
};

function helperNamed(name: string, callees: Values): Behaviour | undefined {
  if (name === '__awaiter' || name === '__async') return runGenerator;
  return COMPILER_HELPERS.get(name) ?? (callees.length === 0 ? GUESSED_CALLEES.get(name) : undefined);
}

/** Evaluates arguments or array items. It stops at a spread of unknown length, after which no position is known. */
export function evaluateList(nodes: (Node | null)[], frame: Frame): Values[] {
  const list: Values[] = [];
  for (const node of nodes) {
    if (node?.type !== 'SpreadElement') {
      // Numbers are kept as string keys here, because a webpack bundle requires its modules by number.
      const key = node?.type === 'Literal' ? propertyKey(node, false) : undefined;
      if (key !== undefined) list.push([key]);
      else list.push(node ? evaluate(node, frame) : []);
      continue;
    }
    const [spread, ...others] = objectsIn(evaluate(node.argument, frame));
    if (!spread?.properties.has('length') || others.length > 0) break;
    for (const item of spread.items) list.push(item);
  }
  return list;
}

/** The result of `memo(fn)` or the like may stand for `fn`, if it is unknown or is a function that the call made. */
function withWrapped(results: Values, { args, site }: Required<Invocation>, firstStep: number): Values {
  const made = objectsIn(results).filter(({ closure }) => closure && closure.step > firstStep);
  if (results.length > 0 && made.length === 0) return results;
  const wrapped = objectsIn(args.flat()).filter((each) => each.closure ?? each.wrapped.length > 0);
  if (wrapped.length === 0 || !isWrapper(site.callee) || isImplementation(unwrap(site.callee))) {
    return results;
  }
  const wrappers = results.length > 0 ? made : [new ObjectValue()];
  for (const wrapper of wrappers) wrapper.wrapped = wrapped;
  return results.length > 0 ? results : wrappers;
}

export function evaluateCall(site: Call, frame: Frame): Values {
  const { evaluation } = frame;
  const firstStep = evaluation.step;
  const callee = unwrap(site.callee);
  if (callee.type === 'Super') {
    const args = evaluateList(site.arguments, frame);
    return initialize(frame.parents, { receiver: frame.receiver, args }, evaluation);
  }
  if (isInterop(site)) return [namespaceOf(evaluate(site.arguments[0], frame))];

  const isMethod = callee.type === 'MemberExpression';
  const receiver = isMethod ? evaluate(callee.object, frame) : [];
  let callees = isMethod ? readMember(receiver, callee, frame) : evaluate(callee, frame);
  // A module may define its own `require` in a way that is not followed, as with `createRequire`.
  if (callees.length === 0 && requiredBy(site) !== undefined) callees = frame.commonJsNames.get('require')!;
  const invocation = { receiver, args: evaluateList(site.arguments, frame), site };
  const helper = helperNamed(helperName(site), callees);
  const results = helper ? helper(invocation, evaluation) : invoke(callees, invocation, evaluation);
  if (results.length > 0) evaluation.followed.add(callee);
  return withWrapped(results, invocation, firstStep);
}
