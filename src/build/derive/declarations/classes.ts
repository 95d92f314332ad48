// Which declarations are classes, what their instances have, and what they extend.
import type { ClassElement, Function as FunctionNode, MethodDefinition } from 'oxc-parser';
import { isDeclarationFile, nodesIn } from '../../source/parse.js';
import { asNode, type Variable } from '../../source/scopes.js';
import {
  closest,
  isClass,
  isConstructorMember,
  isFunction,
  isPrototype,
  keyName,
  type Node,
  parentOf,
  statementsOf,
  unwrap,
} from '../../source/syntax.js';
import { memberKey } from '../annotations/literals.js';
import type { ClassDeclaration, ModuleNode } from './declaration.js';
import type { DeclarationFinder } from './finder.js';
import type { Module } from './module.js';

const membersOf = (node: Node): ClassElement[] => (isClass(node) ? node.body.body : []);

/** The functions that `new` runs: those of a class's `constructor`, or a function itself. */
function constructorsOf(node: Node): FunctionNode[] {
  if (!isClass(node)) return [node as FunctionNode];
  return node.body.body.filter(isConstructorMember).map((member) => (member as MethodDefinition).value);
}

/** `return new Point(x)` does not count: it is the idiom that lets a constructor be called without `new`. */
function mayBeOtherObject(returned: Node | null, { id }: FunctionNode): boolean {
  if (!returned || returned.type === 'ThisExpression') return false;
  return returned.type !== 'NewExpression' || !id || keyName(returned.callee, false) !== id.name;
}

/** Whether a class's constructor may return something other than an instance. */
export function mayReturnOtherObject({ node }: ModuleNode): boolean {
  return constructorsOf(node).some((fn) =>
    nodesIn(fn).some(
      (each) =>
        each.type === 'ReturnStatement' &&
        closest(each, isFunction) === fn &&
        mayBeOtherObject(each.argument, fn),
    ),
  );
}

/** Internal members do not count, as published declarations may omit them, nor `_names`, which may be minified. */
export function isPublicMember(member: Node, key: string | undefined, module: Module): key is string {
  const { accessibility } = member as { accessibility?: string | null };
  const isHidden =
    (accessibility ?? 'public') !== 'public' ||
    module.comments.hasTag(member, 'private', 'protected', 'internal');
  return key !== undefined && !key.startsWith('_') && !isHidden;
}

/** Whether a class may have a member that is not public, or that comes from an unknown parent. */
export function mayHideMembers(declaration: ModuleNode, finder: DeclarationFinder): boolean {
  const { classes } = ancestryOf(declaration, finder);
  const { node: eldest } = classes.at(-1)!;
  if (!isClass(eldest) || eldest.superClass) return true;
  return classes.some(({ module, node }) =>
    membersOf(node).some((member) => {
      if (!('key' in member) || member.static) return false;
      if (!isConstructorMember(member)) {
        return !isPublicMember(member, keyName(member.key, member.computed), module);
      }
      return (member.value as FunctionNode).params.some(({ type }) => type === 'TSParameterProperty');
    }),
  );
}

/** The key and the assignment, where a statement is `holder.key = …`. */
function assignmentIn(statement: Node, isHolder: (node: Node) => boolean): [string, Node][] {
  const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (assignment?.type !== 'AssignmentExpression' || assignment.left.type !== 'MemberExpression') return [];
  const key = memberKey(assignment.left);
  return key !== undefined && isHolder(assignment.left.object) ? [[key, assignment]] : [];
}

/** What the constructor always assigns to `this`, and what the file assigns to the prototype, by key. */
export function assignedMembersOf({ node, variable }: ClassDeclaration): Map<string, Node> {
  const toThis = constructorsOf(node)
    .flatMap((fn) => statementsOf(fn.body ?? fn) ?? [])
    .flatMap((statement) => assignmentIn(statement, ({ type }) => type === 'ThisExpression'));
  const toPrototype = prototypesOf(variable).flatMap((prototype) => {
    const statement = closest(prototype, ({ type }) => type.endsWith('Statement'));
    const isCertain = statement && parentOf(statement) === parentOf(node);
    return isCertain ? assignmentIn(statement, (holder) => holder === prototype) : [];
  });
  return new Map([...toThis, ...toPrototype].reverse());
}

/** The names of the public instance methods that a class declares itself. */
export function methodsOf({ module, node }: ModuleNode, isWanted: (method: Node) => boolean): string[] {
  const methods = membersOf(node)
    .flatMap((member) => (member.type === 'MethodDefinition' ? member : []))
    .filter(({ kind, optional, decorators }) => kind === 'method' && !optional && !decorators?.length)
    .filter((method) => !method.static && isWanted(method.value))
    .flatMap((method) => {
      const key = keyName(method.key, method.computed);
      return isPublicMember(method, key, module) ? key : [];
    });
  return [...new Set(methods)];
}

/**
 * Whether a method surely exists at run time. A `.d.ts` file often lists one that the code no longer has, so a method
 * from such a file counts only if its implementation was found.
 */
export function hasCode({ module, node }: ModuleNode, { moduleReader }: DeclarationFinder): boolean {
  return !isDeclarationFile(module.file.filename) || moduleReader.declarations?.found.has(node) === true;
}

function prototypesOf(variable: Variable | undefined): Node[] {
  return (variable?.references ?? [])
    .map(({ identifier }) => parentOf(asNode(identifier)))
    .filter(isPrototype);
}

/** A function is a class if the file uses its prototype, or its comment says so. */
export function isConstructor({ module, node, variable }: ClassDeclaration): boolean {
  return (
    isClass(node) ||
    prototypesOf(variable).length > 0 ||
    module.comments.hasTag(node, 'constructor', 'class', 'constructs')
  );
}

const MAX_ANCESTORS = 100;

export interface Ancestry {
  /** The class itself, then the ancestors whose declarations were found. */
  classes: ModuleNode[];
  /** The globals that it extends. */
  globals: string[];
}

/** A mixin, as in `extends Sortable(Array)`, is taken to extend its arguments. */
export function ancestryOf(first: ModuleNode, finder: DeclarationFinder): Ancestry {
  const ancestry: Ancestry = { classes: [first], globals: [] };
  for (const { module, node } of ancestry.classes) {
    const parents: Node[] = isClass(node) && node.superClass ? [node.superClass] : [];
    for (const parent of parents) {
      const expression = unwrap(parent);
      if (expression.type === 'CallExpression') parents.push(...expression.arguments);
      const isOfGlobalThis =
        expression.type === 'MemberExpression' && module.scopes.isGlobal(expression.object, 'globalThis');
      const global = keyName(isOfGlobalThis ? expression.property : expression, false);
      if (global && (isOfGlobalThis || module.scopes.isGlobal(expression))) ancestry.globals.push(global);
      const found = finder.findValue(module, expression, 'type');
      if (found?.kind === 'class' && ancestry.classes.length < MAX_ANCESTORS) ancestry.classes.push(found);
    }
  }
  return ancestry;
}
