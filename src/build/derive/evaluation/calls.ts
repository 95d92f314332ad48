// Functions, and their calls.
import { helperName, isInterop } from '../../modules/compiled.js';
import { requiredBy } from '../../modules/imports.js';
import { type Call, type Node, outermost, parentOf, unwrap } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { type FunctionNode, isImplementation } from '../functions/find-functions.js';
import { isWrapper } from '../functions/function-name.js';
import { arrayWith, compilerHelper, FUNCTION_PROTOTYPE } from './built-ins.js';
import { initialize } from './classes.js';
import type { Evaluation } from './evaluation.js';
import { bind, evaluate, readMember } from './expressions.js';
import type { Frame } from './frame.js';
import { namespaceOf } from './package-evaluator.js';
import { promiseHelper, promiseOf } from './promises.js';
import { execute } from './statements.js';
import { type Closure, type Invocation, mergeValues, objectsIn, ObjectValue, type Values } from './values.js';

export function closureOf(node: Closure['node'], frame: Frame): ObjectValue {
  const fn = new ObjectValue([FUNCTION_PROTOTYPE]);
  fn.closure = { node, frame, step: frame.evaluation.step, uses: new Set(), keys: new Set() };
  return fn;
}

/** Whether a function is written into the call that runs it, as in an IIFE or as the factory of a UMD. */
export function isCalledInPlace(fn: Node): boolean {
  const parent = parentOf(outermost(fn));
  return parent.type === 'CallExpression' || (parent.type === 'MemberExpression' && parent.object === fn);
}

function noteReturned(results: Values, factory: Closure, site: Node | undefined, firstStep: number): void {
  if (isCalledInPlace(factory.node)) return;
  for (const { closure } of objectsIn(results)) {
    if (!closure || closure.step <= firstStep) continue;
    closure.factory ??= factory;
    if (site) factory.frame.evaluation.noteUse(closure, site);
  }
}

/** `parents` are what `super` stands for. */
export function runFunction(fn: ObjectValue, invocation: Invocation, parents: Values = []): Values {
  const { node, frame } = fn.closure!;
  const { async, generator } = node as FunctionNode;
  const run = (): Values => runBody(fn, invocation, parents);
  if (generator) return [];
  return async ? promiseOf(frame.evaluation.inBranch(run)) : run();
}

/** Gives what its `return` statements do. */
export function runBody(fn: ObjectValue, { receiver, args, site }: Invocation, parents: Values = []): Values {
  const closure = fn.closure!;
  const { node, frame: outer } = closure;
  if (!isImplementation(node)) return [];
  const { evaluation, module } = outer;
  const firstStep = evaluation.step;
  const results = evaluation.enter(closure, site, () => {
    const isArrow = node.type === 'ArrowFunctionExpression';
    const frame = outer.inner(
      node,
      isArrow ? {} : { this: receiver, super: parents, arguments: [arrayWith(args)] },
    );
    if (node.type === 'FunctionExpression' && node.id) frame.declare(module.scopes.declaredBy(node)[0], [fn]);
    declaredParameters(node).forEach(({ node: parameter, arity }, index) => {
      bind(parameter, arity === 'rest' ? [arrayWith(args.slice(index))] : (args[index] ?? []), frame);
    });
    if (node.body!.type !== 'BlockStatement') return evaluate(node.body!, frame);
    execute(node.body!, frame);
    return mergeValues(frame.returned);
  });
  noteReturned(results, closure, site, firstStep);
  return results;
}

export function invoke(callees: Values, invocation: Invocation, evaluation: Evaluation): Values {
  return evaluation.forAlternatives(objectsIn(callees), (fn) =>
    fn.closure ? runFunction(fn, invocation) : fn.builtIn?.(invocation, evaluation),
  );
}

/** Nothing is known of the places after a list of unknown length. */
export function evaluateList(nodes: (Node | null)[], frame: Frame): Values[] {
  const list: Values[] = [];
  for (const node of nodes) {
    if (node?.type !== 'SpreadElement') {
      // webpack asks for its modules by numbers, which are keys.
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

/** The result of `memo(fn)` or the like may stand for `fn`, unless it is known to be something else. */
function withWrapped(results: Values, { args, site }: Invocation, firstStep: number): Values {
  const wrapped = objectsIn(args.flat()).filter((each) => each.closure ?? each.wrapped.length > 0);
  if (wrapped.length === 0 || !isWrapper(site!.callee) || isImplementation(unwrap(site!.callee))) {
    return results;
  }
  const wrappers = results.length > 0 ? objectsIn(results) : [new ObjectValue()];
  for (const wrapper of wrappers) {
    if (results.length === 0 || (wrapper.closure?.step ?? 0) > firstStep) wrapper.wrapped = wrapped;
  }
  return results.length > 0 ? results : wrappers;
}

export function evaluateCall(site: Call, frame: Frame): Values {
  const { evaluation } = frame;
  const firstStep = evaluation.step;
  const callee = unwrap(site.callee);
  if (callee.type === 'Super') {
    const invocation = { receiver: frame.implicit('this'), args: evaluateList(site.arguments, frame) };
    return initialize(frame.implicit('super'), invocation, evaluation);
  }
  if (isInterop(site)) return [namespaceOf(evaluate(site.arguments[0], frame))];

  const isMethod = callee.type === 'MemberExpression';
  const receiver = isMethod ? evaluate(callee.object, frame) : [];
  let callees = isMethod ? readMember(receiver, callee, frame) : evaluate(callee, frame);
  // A module may have made its own `require`.
  if (callees.length === 0 && requiredBy(site) !== undefined) callees = frame.implicit('require');
  const invocation = { receiver, args: evaluateList(site.arguments, frame), site };
  const name = helperName(site);
  const helper = compilerHelper(name, callees) ?? promiseHelper(name, callees);
  const results = helper ? helper(invocation, evaluation) : invoke(callees, invocation, evaluation);
  if (results.length > 0) evaluation.followed.add(callee);
  return withWrapped(results, invocation, firstStep);
}
