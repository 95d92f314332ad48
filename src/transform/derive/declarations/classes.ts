// Which declarations are classes, what their instances have, and what they extend.
import type { Class, Function as FunctionNode } from 'oxc-parser';
import { getOrCompute } from '../../source/collections.js';
import { isDeclarationFile } from '../../source/parse.js';
import { asNode, type Variable } from '../../source/scopes.js';
import {
  closest,
  isFunction,
  isPrototype,
  keyName,
  type Node,
  parentOf,
  unwrap,
} from '../../source/syntax.js';
import type { ClassDeclaration, ModuleNode } from './declaration.js';
import type { DeclarationFinder } from './finder.js';
import type { Module } from './module.js';

export const isClass = (node: Node): node is Class =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

/** `return new Point(x)` is how a constructor does without `new`. */
function mayBeOtherObject({ argument }: { argument: Node | null }, fn: Node | undefined): boolean {
  if (!argument || argument.type === 'ThisExpression') return false;
  const ownName = (fn as FunctionNode | undefined)?.id?.name;
  return (
    argument.type !== 'NewExpression' || ownName === undefined || keyName(argument.callee, false) !== ownName
  );
}

const functionsReturningOthers = new WeakMap<Module, Set<Node | undefined>>();

/** Whether its constructor may return something else than an instance. */
export function mayReturnOtherObject({ module, node }: ModuleNode): boolean {
  const functions = getOrCompute(functionsReturningOthers, module, () => {
    const owners = module.file.nodes.flatMap((statement) => {
      if (statement.type !== 'ReturnStatement') return [];
      const owner = closest(statement, isFunction);
      return mayBeOtherObject(statement, owner) ? [owner] : [];
    });
    return new Set(owners);
  });
  if (!isClass(node)) return functions.has(node);
  return node.body.body.some(
    (member) =>
      member.type === 'MethodDefinition' && member.kind === 'constructor' && functions.has(member.value),
  );
}

/** A decorator may put another class in its place. */
export const isDecorated = ({ node }: ModuleNode): boolean => isClass(node) && node.decorators.length > 0;

/** Those that every instance has. */
export function methodsOf({ node }: ModuleNode, isWanted: (method: Node) => boolean): string[] {
  const methods = (isClass(node) ? node.body.body : [])
    .flatMap((member) => (member.type === 'MethodDefinition' ? member : []))
    .filter(
      (method) => method.kind === 'method' && !method.static && !method.optional && isWanted(method.value),
    )
    .filter(
      ({ accessibility, decorators }) => (accessibility ?? 'public') === 'public' && !decorators?.length,
    )
    .flatMap(({ key, computed }) => keyName(key, computed) ?? []);
  return [...new Set(methods)];
}

/** Declarations often have a method that the code has lost. One counts if a package's code was found to have it. */
export function hasCode({ module, node }: ModuleNode, { moduleReader }: DeclarationFinder): boolean {
  return !isDeclarationFile(module.file.filename) || moduleReader.declarations?.found.has(node) === true;
}

function usesPrototype(variable: Variable | undefined): boolean {
  return (variable?.references ?? []).map(({ identifier }) => parentOf(asNode(identifier))).some(isPrototype);
}

/** A function is a class if the file uses its prototype, or its comment says so. */
export function isConstructor({ module, node, variable }: ClassDeclaration): boolean {
  return (
    isClass(node) ||
    usesPrototype(variable) ||
    module.comments.hasTag(node, 'constructor', 'class', 'constructs')
  );
}

const MAX_ANCESTORS = 100;

export interface Ancestry {
  /** The class, and those of the project's that it extends. */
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
