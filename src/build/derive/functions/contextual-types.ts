// The types that a function takes from where it stands, as in `const api: Api = { get(id) {} }`.
import {
  closest,
  isConstType,
  isFunction,
  isOneOf,
  keyName,
  type Node,
  objectMethod,
  parentOf,
} from '../../source/syntax.js';
import type { Annotation } from '../annotations/annotation.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { literalValue, propertyKey } from '../annotations/literals.js';
import type { DeclaredParameter } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { flatten, mapAlternatives } from '../types/flatten.js';
import { parametersOf } from '../types/functions.js';
import { valuesAt } from '../types/operators.js';
import type { TypeResolver } from '../types/resolver.js';
import { itemsOf, tupleItemAt } from '../types/tuples.js';
import {
  type Alternative,
  ANY,
  arrayType,
  literal,
  NEVER,
  primitiveOf,
  type ResolvedType,
  widened,
} from '../types/type.js';
import { type FunctionNode, isSetter } from './find-functions.js';
import { restParameters, type TypedParameter } from './typed-parameter.js';

function propertyOf(holder: ResolvedType, key: string): ResolvedType {
  return mapAlternatives(holder, (each) => {
    if (primitiveOf(each) || each.kind === 'nonPrimitive') return NEVER;
    const isClosed = each.kind === 'object' && !each.isOpen && each.indexes.length === 0;
    return isClosed && !each.properties.has(key) ? NEVER : valuesAt(each, literal(key));
  });
}

export const RESULT_TAGS = ['returns', 'return'];

function resultAnnotationOf(fn: FunctionNode, module: Module): Annotation | undefined {
  if (module.isTypeScript) return fn.returnType ? module.syntaxOf(fn.returnType.typeAnnotation) : undefined;
  const tags = module.comments.on(fn).flatMap((comment) => tagsOf(comment.tags, ...RESULT_TAGS));
  // Each overload has a tag of its own.
  return tags.length === 1 ? module.tags.read(tags[0], fn.start).annotation : undefined;
}

/** The type of what a function's `return` statements give. */
function resultContextOf(fn: FunctionNode | undefined, resolver: TypeResolver): ResolvedType | undefined {
  const result = fn && !fn.generator ? resultAnnotationOf(fn, resolver.context.module) : undefined;
  if (!result || !('node' in result)) return undefined;
  if (!fn!.async) return resolver.annotation(result);
  const { node } = result;
  const isPromise = node.type === 'TSTypeReference' && keyName(node.typeName, false) === 'Promise';
  const value = isPromise ? node.typeArguments?.params[0] : undefined;
  return value && resolver.annotation({ ...result, node: value });
}

/** `undefined` where nothing around an expression gives it a type. */
function contextOf(node: Node, resolver: TypeResolver): ResolvedType | undefined {
  const { module } = resolver.context;
  const documented =
    module.isTypeScript ? undefined : (
      (module.castType(node, 'satisfies') ?? module.declaredType(node, 'satisfies'))
    );
  const isConst = documented && 'node' in documented && documented.text.endsWith('=const');
  if (documented && !isConst) return resolver.annotation(documented);
  const parent = parentOf(node);
  switch (parent.type) {
    case 'TSSatisfiesExpression':
    case 'TSAsExpression':
    case 'TSTypeAssertion': {
      const type = parent.typeAnnotation;
      return isConstType(type) ? contextOf(parent, resolver) : resolver.annotation(module.syntaxOf(type));
    }
    case 'VariableDeclarator':
    case 'PropertyDefinition': {
      const declared = module.isTypeScript ? module.declaredType(parent) : undefined;
      return declared && resolver.annotation(declared);
    }
    case 'Property': {
      const key = propertyKey(parent.key, parent.computed);
      const holder =
        key === undefined || parent.value !== node ? undefined : contextOf(parentOf(parent), resolver);
      return holder && propertyOf(holder, key!);
    }
    case 'ReturnStatement':
      return resultContextOf(closest(parent, isFunction) as FunctionNode | undefined, resolver);
    case 'ArrowFunctionExpression':
      return parent.body === node ? resultContextOf(parent, resolver) : undefined;
    case 'CallExpression':
      return objectMethod(parent) === 'freeze' ? contextOf(parent, resolver) : undefined;
    case 'ConditionalExpression':
      return parent.test === node ? undefined : contextOf(parent, resolver);
    case 'LogicalExpression':
      return contextOf(parent, resolver);
    default:
      return undefined;
  }
}

/** In TypeScript, `times = 2` is a number. */
export function inferredType(initializer: Node | null | undefined, module: Module): ResolvedType {
  const value = initializer && module.isTypeScript ? literalValue(initializer) : undefined;
  return value === undefined || value === null ? ANY : widened(value);
}

/**
 * Whether a function is a declaration, a member or a variable's value. Any other, such as a call's argument, may take
 * its parameters' types from a context that we cannot read, so its defaults do not tell their types.
 */
const isDeclared = (fn: FunctionNode): boolean =>
  fn.type === 'FunctionDeclaration' ||
  isOneOf(parentOf(fn), 'MethodDefinition', 'PropertyDefinition', 'VariableDeclarator');

const itemAt = (list: Alternative, index: number): ResolvedType =>
  list.kind === 'tuple' ? (tupleItemAt(list, index) ?? ANY) : itemsOf(list);

/** The type of a parameter that has no annotation of its own. A rest with a tuple type gives several. */
export function impliedParameters(
  { name, arity, node, initializer }: DeclaredParameter,
  index: number,
  fn: FunctionNode,
  resolver: TypeResolver,
): TypedParameter[] {
  const typedAs = (type: ResolvedType): TypedParameter[] => [{ name, type, arity, start: node.start }];
  const context = contextOf(fn, resolver);
  if (!context) return typedAs(isDeclared(fn) ? inferredType(initializer, resolver.context.module) : ANY);
  if (isSetter(fn)) return typedAs(context);

  const parameters = parametersOf(context);
  const { alternatives, isPrecise } = flatten(parameters);
  if (alternatives.length === 0 && isPrecise) return typedAs(ANY);
  if (arity !== 'rest') return typedAs(mapAlternatives(parameters, (list) => itemAt(list, index)));
  const further = mapAlternatives(parameters, (list) => {
    if (list.kind !== 'tuple') return list;
    const isPastRest = list.items.slice(0, index).some((item) => item.arity === 'rest');
    return isPastRest ? arrayType(tupleItemAt(list, index)!) : { ...list, items: list.items.slice(index) };
  });
  return restParameters(name, further, node.start);
}
