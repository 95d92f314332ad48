// A loop or a factory may make many functions from one piece of code, and a check in that code applies to them all. A
// missed check costs only a note, but a wrong one would refuse valid calls. So code that may have other uses gets none.
import { returnedBy } from '../../modules/compiled.js';
import { groupBy } from '../../source/collections.js';
import { asNode } from '../../source/scopes.js';
import {
  closest,
  isFunction,
  isOneOf,
  keyName,
  type Node,
  outermost,
  parentOf,
} from '../../source/syntax.js';
import { isCalledInPlace } from '../evaluation/calls.js';
import { evaluate } from '../evaluation/expressions.js';
import { type Closure, objectsIn, type ObjectValue } from '../evaluation/values.js';
import { isImplementation } from '../functions/find-functions.js';
import { liesIn } from './result-matcher.js';

/** Whether a function lies inside one that may run more than once. */
export function mayBeMadeAgain(fn: Node): boolean {
  return closest(parentOf(fn), (outer) => isFunction(outer) && !isCalledInPlace(outer)) !== undefined;
}

/** The `target` of `return target.apply(self, arguments)`, or of `(...args) => target(...args)`. */
function forwardedTo(fn: Node): Node | undefined {
  if (!isImplementation(fn)) return undefined;
  const { body, params } = fn;
  const isShort = body!.type !== 'BlockStatement' || body!.body.length === 1;
  const call = isShort ? returnedBy(fn) : undefined;
  if (call?.type !== 'CallExpression') return undefined;
  const rest = params[0]?.type === 'RestElement' ? keyName(params[0].argument, false) : undefined;
  const isAll = (list: Node | undefined): boolean =>
    list?.type === 'Identifier' && list.name === (rest ?? 'arguments');
  const { callee } = call;
  const [first, second] = call.arguments;
  if (callee.type === 'MemberExpression' && keyName(callee.property, callee.computed) === 'apply') {
    return isAll(second) ? callee.object : undefined;
  }
  return first?.type === 'SpreadElement' && !second && isAll(first.argument) ? callee : undefined;
}

/**
 * Follows wrappers that only pass their arguments on, such as the result of a `bind` helper, to the functions that
 * should get the check. Each wrapper is added to `forwarders`.
 */
export function throughWrappers(fn: ObjectValue, forwarders: Set<Node>): ObjectValue[] {
  const functions = new Set([fn]);
  const ends: ObjectValue[] = [];
  for (const each of functions) {
    const { closure } = each;
    const target = closure?.factory && forwardedTo(closure.node);
    const targets = target ? objectsIn(evaluate(target, closure.frame)).filter((value) => value.closure) : [];
    for (const next of targets) functions.add(next);
    if (targets.length === 0) ends.push(each);
    else forwarders.add(closure!.node);
  }
  return ends;
}

/** Whether a factory may have calls that were not evaluated, which would make other functions from the same code. */
function mayBeCalledLater({ node, module, frame }: Closure): boolean {
  const holder = node.type === 'FunctionDeclaration' ? node : parentOf(outermost(node));
  if (!isOneOf(holder, 'FunctionDeclaration', 'VariableDeclarator')) return true;
  const [variable] = module.scopes.declaredBy(holder);
  const isExported = closest(holder, ({ type }) => type.startsWith('Export')) !== undefined;
  return (
    isExported ||
    variable.references.some((use) => use.isRead() && !frame.evaluation.followed.has(asNode(use.identifier)))
  );
}

/** Whether `fn` may vary with its factory's arguments. A function declaration that reads none of them does not. */
function dependsOn({ node: factory, module }: Closure, fn: Node): boolean {
  const parameters = module.scopes.declaredBy(factory).filter(({ defs }) => defs[0].type === 'Parameter');
  const uses = parameters.flatMap(({ references }) => references);
  const isRead = uses.some(({ identifier }) => liesIn(asNode(identifier), fn));
  return isRead || (parameters.length > 0 && fn.type !== 'FunctionDeclaration');
}

/** Whether the code that `closures` share was also returned by another call, or stored under another computed key. */
function hasOtherUses(closures: Closure[]): boolean {
  const [{ node, frame }] = closures;
  const covered = new Set(closures.flatMap(({ uses }) => [...uses]));
  return [...frame.evaluation.usageOf(node).uses].some((use) => !covered.has(use));
}

/** Why some code must have no check, if it must not. `closures` are the public functions that are made from it. */
export function whyShared(closures: Closure[]): string | undefined {
  const [{ node }] = closures;
  const factories = closures.flatMap(({ factory }) => factory ?? []);
  const isShared =
    hasOtherUses(closures) ||
    [...groupBy(factories, (factory) => factory.node).values()].some(hasOtherUses) ||
    (mayBeMadeAgain(node) &&
      factories.some((factory) => dependsOn(factory, node) && mayBeCalledLater(factory)));
  return isShared ? 'It shares its code with other functions, which are not public.' : undefined;
}
