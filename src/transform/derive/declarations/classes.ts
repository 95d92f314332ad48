// Which declarations are classes, and what their instances have.
import type { Class, Function as FunctionNode } from 'oxc-parser';
import { asNode, type Variable } from '../../source/scopes.js';
import { closest, isFunction, keyName, type Node, parentOf } from '../../source/syntax.js';
import { unchecked } from '../annotations/annotation.js';
import { type Declaration, settled } from './declaration.js';
import type { Module } from './module.js';

const knownReturns = new WeakMap<Module, Set<Node | undefined>>();

/** `return new Point(x)` is how a constructor does without `new`. */
function mayBeForeign({ argument }: { argument: Node | null }, fn: Node | undefined): boolean {
  if (!argument || argument.type === 'ThisExpression') return false;
  const ownName = (fn as FunctionNode | undefined)?.id?.name;
  return (
    argument.type !== 'NewExpression' || ownName === undefined || keyName(argument.callee, false) !== ownName
  );
}

function returnsForeign(fn: Node, module: Module): boolean {
  const functions =
    knownReturns.get(module) ??
    new Set(
      module.file.nodes.flatMap((node) => {
        if (node.type !== 'ReturnStatement') return [];
        const owner = closest(node, isFunction);
        return mayBeForeign(node, owner) ? [owner] : [];
      }),
    );
  knownReturns.set(module, functions);
  return functions.has(fn);
}

const foreign = (name: string): Declaration =>
  settled(unchecked(`The constructor of ${name} may return something else than an instance.`));

export function describeClass(node: Class, name: string, module: Module): Declaration {
  const definitions = node.body.body.flatMap((member) => (member.type === 'MethodDefinition' ? member : []));
  const constructor = definitions.find(({ kind, value }) => kind === 'constructor' && value.body);
  if (constructor && returnsForeign(constructor.value, module)) return foreign(name);
  const methods = definitions
    .filter((method) => method.kind === 'method' && !method.static && !method.optional)
    .filter(
      ({ accessibility, decorators }) => (accessibility ?? 'public') === 'public' && !decorators?.length,
    )
    .flatMap(({ key, computed }) => keyName(key, computed) ?? []);
  return { kind: 'class', name, methods: [...new Set(methods)] };
}

/** Each `Name.prototype` in the file. */
function prototypesOf(variable: Variable | undefined): Node[] {
  return (variable?.references ?? [])
    .map(({ identifier }) => parentOf(asNode(identifier)))
    .filter((use) => use.type === 'MemberExpression' && keyName(use.property, use.computed) === 'prototype');
}

/** A function is a class if the file uses its prototype, or its comment says so. */
export function describeConstructor(
  fn: Node,
  name: string,
  variable: Variable | undefined,
  module: Module,
): Declaration {
  if (
    prototypesOf(variable).length === 0 &&
    !module.comments.hasTag(fn, 'constructor', 'class', 'constructs')
  ) {
    return settled(unchecked(`${name} is a function, and nothing shows that it is a class.`));
  }
  return returnsForeign(fn, module) ? foreign(name) : { kind: 'class', name, methods: [] };
}
