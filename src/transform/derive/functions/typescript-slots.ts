// The parameters of a function in TypeScript.
import { keyName, type Node, parentOf } from '../../source/syntax.js';
import { type Annotation, ANY, itemsOf, type Primitive, primitive } from '../annotations/annotation.js';
import { literalType } from '../annotations/literals.js';
import { annotationOf, declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from './find-functions.js';
import type { Annotated, Slot } from './slot.js';

/** The `Handler` of `const handle: Handler = (event) => {}`. */
function contextOf(fn: FunctionNode, { reader }: Module): Annotation | undefined {
  const parent = parentOf(fn);
  if (parent.type !== 'VariableDeclarator' && parent.type !== 'PropertyDefinition') return undefined;
  const type = annotationOf(parent.type === 'VariableDeclarator' ? parent.id : parent);
  return type && reader.read(type);
}

/** `times = 2` is a number, unless the function stands where another type may give its parameters theirs. */
function typeOfDefault(initializer: Node | undefined, fn: FunctionNode): Annotation {
  const value = initializer && literalType(initializer);
  const isDeclared = fn.type === 'FunctionDeclaration' || parentOf(fn).type === 'MethodDefinition';
  return isDeclared && value?.type === 'literal' ? primitive(typeof value.value as Primitive) : ANY;
}

function slotsOf(fn: FunctionNode, module: Module): Slot[] {
  const callee = contextOf(fn, module);
  return declaredParameters(fn).map(({ node, name, arity, initializer, annotation: type }, index) => {
    const implied: Annotation =
      callee && arity !== 'rest' ? { type: 'argument', callee, index } : typeOfDefault(initializer, fn);
    const own = type && module.reader.read(type);
    const annotation = own && arity === 'rest' ? itemsOf(own) : (own ?? implied);
    return { name, annotation, arity, start: node.start };
  });
}

/** The function that a statement or a member declares, and what tells it from its neighbours. */
function declaredBy(node: Node): { fn: FunctionNode; key: string } | undefined {
  if (node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration') {
    return node.declaration ? declaredBy(node.declaration) : undefined;
  }
  if (node.type === 'FunctionDeclaration' || node.type === 'TSDeclareFunction') {
    return { fn: node, key: `${node.id?.name}` };
  }
  if (node.type !== 'MethodDefinition') return undefined;
  return { fn: node.value, key: `${node.static} ${node.kind} ${keyName(node.key, node.computed)}` };
}

const knownOverloads = new WeakMap<Module, Map<Node, FunctionNode[]>>();

/** Overloads stand right before their implementation. */
function findOverloads({ file }: Module): Map<Node, FunctionNode[]> {
  const overloads = new Map<Node, FunctionNode[]>();
  for (const node of file.nodes) {
    const { body } = node as { body?: unknown };
    let run: { fn: FunctionNode; key: string }[] = [];
    for (const declared of Array.isArray(body) ? body.map(declaredBy) : []) {
      run = run.filter(({ key }) => key === declared?.key);
      if (declared && !declared.fn.body) {
        run.push(declared);
      } else if (declared) {
        overloads.set(
          declared.fn,
          run.map(({ fn }) => fn),
        );
        run = [];
      }
    }
  }
  return overloads;
}

export function overloadsOf(fn: FunctionNode, module: Module): FunctionNode[] {
  const overloads = knownOverloads.get(module) ?? findOverloads(module);
  knownOverloads.set(module, overloads);
  return overloads.get(fn) ?? [];
}

export function readTypeScriptSlots(fn: FunctionNode, module: Module): Annotated {
  const overloads = overloadsOf(fn, module).map((overload) => slotsOf(overload, module));
  return { own: slotsOf(fn, module), overloads, findings: [] };
}
