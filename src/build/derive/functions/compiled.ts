// Matches the functions and imports of a source file to those in a compiler's output for it.
import { isIdentifier } from '../../source/literals.js';
import { isInterop } from '../../modules/compiled.js';
import { importedBy, requiredBy } from '../../modules/imports.js';
import { append, groupBy } from '../../source/collections.js';
import type { Position } from '../../source/positions.js';
import { asNode } from '../../source/scopes.js';
import type { SourceFile } from '../../source/source-file.js';
import { createTracer, type InputMap } from '../../source/source-maps.js';
import { type Node, type NodeOf, parentOf, stringValue } from '../../source/syntax.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { type CheckableNode, checkableNodesIn, isAccessor, isSetter } from './find-functions.js';
import { functionName, lastKeyOf } from './function-name.js';

/** From each function to what it became. */
type Pairs = Map<CheckableNode, CheckableNode>;

const parametersOf = (fn: CheckableNode): DeclaredParameter[] =>
  isAccessor(fn) ? [] : declaredParameters(fn);

/**
 * A function's own name and its parameters' names, which survive compilation. Its owner may not, as for a class field.
 */
function keyOf(fn: CheckableNode): string {
  // A compiler chooses the name of a setter's parameter.
  const names = isSetter(fn) ? [] : parametersOf(fn).map(({ name, target }) => name ?? target.type);
  return `${lastKeyOf(functionName(fn))} ${isSetter(fn)} ${names.join()}`;
}

const group = (file: SourceFile): Map<string, CheckableNode[]> => groupBy(checkableNodesIn(file), keyOf);

function matchByNames(original: SourceFile, compiled: SourceFile): Pairs {
  const candidates = group(compiled);
  const pairs: Pairs = new Map();
  for (const [key, functions] of group(original)) {
    const others = candidates.get(key) ?? [];
    // Where the key is not enough, the owner's name must be the same too.
    const isInOrder = functions.every(
      (fn, index) => others[index] && functionName(fn) === functionName(others[index]),
    );
    if (others.length !== functions.length || (functions.length > 1 && !isInOrder)) continue;
    functions.forEach((fn, index) => pairs.set(fn, others[index]));
  }
  return pairs;
}

/**
 * The functions that have parameters, keyed by the first parameter's position in the source and the parameter count.
 */
function groupByPosition(
  module: Module,
  trace: (position: Position) => Position | undefined,
): Map<string, CheckableNode[]> {
  const groups = new Map<string, CheckableNode[]>();
  for (const fn of checkableNodesIn(module.file)) {
    const parameters = parametersOf(fn);
    const position = parameters.length > 0 ? trace(module.positionOf(parameters[0].target.start)) : undefined;
    if (position) append(groups, `${position.line}:${position.column} ${parameters.length}`, fn);
  }
  return groups;
}

/** Leaves out any function whose match is in doubt. The compiler's source map finds those that were renamed. */
export function matchCompiled(original: Module, compiled: Module, map?: InputMap): Pairs {
  const pairs = matchByNames(original.file, compiled.file);
  if (!map) return pairs;
  const taken = new Set(pairs.values());
  const candidates = groupByPosition(compiled, createTracer(map));
  for (const [key, [fn]] of groupByPosition(original, (position) => position)) {
    const others = candidates.get(key) ?? [];
    if (others.length === 1 && !pairs.has(fn) && !taken.has(others[0])) pairs.set(fn, others[0]);
  }
  return pairs;
}

function requiredThroughInterop(node: Node): string | undefined {
  return node.type === 'CallExpression' && isInterop(node) ? requiredBy(node.arguments[0]) : requiredBy(node);
}

/** The body of the function that a compiler has put around a whole file, as tsx does in CommonJS. */
export function wrapperOf({ program }: SourceFile): NodeOf<'BlockStatement'> | undefined {
  const last = program.body.at(-1);
  const call = last?.type === 'ExpressionStatement' ? last.expression : undefined;
  const callee = call?.type === 'CallExpression' ? call.callee : undefined;
  const body = callee?.type === 'ArrowFunctionExpression' ? callee.body : undefined;
  // Only directives and assignments of strings may stand outside the wrapper.
  const isAround = program.body.slice(0, -1).every(isStringOrItsAssignment);
  return isAround && body?.type === 'BlockStatement' ? body : undefined;
}

function isStringOrItsAssignment(statement: Node): boolean {
  if (statement.type !== 'ExpressionStatement') return false;
  const { expression } = statement;
  const value = expression.type === 'AssignmentExpression' ? expression.right : expression;
  return stringValue(value) !== undefined;
}

/** Translates a top-level path such as `User` for the compiled file, where in CommonJS it may be `_user.User`. */
export function compiledPath(path: string[], original: SourceFile, compiled: SourceFile): string[] {
  const [name, ...keys] = path;
  const [identifier] = original.scopes.top.set.get(name)?.identifiers ?? [];
  const imported = identifier && importedBy(parentOf(asNode(identifier)));
  if (!imported || compiled.scopes.top.set.has(name)) return path;
  const holder = (wrapperOf(compiled) ?? compiled.program).body
    .flatMap((statement) => (statement.type === 'VariableDeclaration' ? statement.declarations : []))
    .find(({ init }) => init && requiredThroughInterop(init) === imported.specifier)?.id;
  return holder?.type === 'Identifier' && imported.path.every(isIdentifier) ?
      [holder.name, ...imported.path, ...keys]
    : path;
}
