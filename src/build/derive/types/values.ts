// The type that the compiler gives a value, for `typeof name`.
import { getOrCompute, idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import {
  isConstType,
  isFunction,
  keyName,
  type Node,
  type NodeOf,
  objectMethod,
} from '../../source/syntax.js';
import { literalValue, propertyKey } from '../annotations/literals.js';
import type { Declaration } from '../declarations/declaration.js';
import { nodeClassName } from '../declarations/node-classes.js';
import { enumObject, enumType } from './enums.js';
import { typeLabelOf } from './labels.js';
import { valuesAt } from './operators.js';
import { type TypeEnvironment, TypeResolver } from './resolver.js';
import {
  approximate,
  arrayType,
  FUNCTION,
  lazyType,
  literal,
  needsCompiler,
  objectType,
  type ResolvedType,
  STRING,
  unionOf,
  widened,
} from './type.js';

const UNREAD = needsCompiler('a typeof type');

/** How many levels of a value keep their literal types: one for a `const`, and all under `as const`. */
type LiteralLevels = number;

function readObject(
  { properties }: NodeOf<'ObjectExpression'>,
  levels: LiteralLevels,
  resolver: TypeResolver,
): ResolvedType {
  // JavaScript may add keys to an empty one.
  const object = objectType(resolver.context.name, { isOpen: properties.length === 0 });
  for (const entry of properties) {
    const key = entry.type === 'Property' ? propertyKey(entry.key, entry.computed) : undefined;
    if (entry.type !== 'Property' || key === undefined) return UNREAD;
    const isAccessor = entry.kind !== 'init';
    const read = (): ResolvedType =>
      isAccessor ? UNREAD : typeOfValue(entry.value, levels - 1, resolver.with({ name: key }));
    object.properties.set(key, { type: lazyValue(key, read), isOptional: false, isAccessor });
  }
  return object;
}

function readArray(
  { elements }: NodeOf<'ArrayExpression'>,
  levels: LiteralLevels,
  resolver: TypeResolver,
): ResolvedType {
  if (elements.some((item) => !item || item.type === 'SpreadElement')) return arrayType(UNREAD);
  const types = elements.map((item) => lazyValue('', () => typeOfValue(item!, levels - 1, resolver)));
  if (levels < Infinity) return arrayType(types.length > 0 ? unionOf(types) : UNREAD);
  return { kind: 'tuple', items: types.map((type) => ({ type, arity: 'required' })), isReadonly: true };
}

function lazyValue(name: string, read: () => ResolvedType): ResolvedType {
  const resolve = lazily(read);
  return lazyType(name, resolve, () => typeLabelOf(resolve()));
}

function typeOfValue(node: Node, outerLevels: LiteralLevels, resolver: TypeResolver): ResolvedType {
  const { module } = resolver.context;
  const isAsserted = node.type === 'TSAsExpression' || node.type === 'TSTypeAssertion';
  const cast = isAsserted ? module.syntaxOf(node.typeAnnotation) : module.castType(node);
  if (cast && !('node' in cast && isConstType(cast.node))) return resolver.annotation(cast);
  const levels = cast ? Infinity : outerLevels;

  const value = literalValue(node);
  // Outside `as const`, a `null` is usually replaced later.
  if (value === null) return levels === Infinity ? literal(null) : UNREAD;
  if (value !== undefined) return levels > 0 ? literal(value) : widened(value);
  if (isFunction(node) || node.type === 'ClassExpression') return approximate(FUNCTION);
  switch (node.type) {
    case 'TSAsExpression':
    case 'TSTypeAssertion':
    case 'TSSatisfiesExpression':
      return typeOfValue(node.expression, levels, resolver);
    case 'TemplateLiteral':
      return approximate(STRING);
    case 'ObjectExpression':
      return readObject(node, levels, resolver);
    case 'ArrayExpression':
      return readArray(node, levels, resolver);
    case 'CallExpression': {
      const [frozen] = objectMethod(node) === 'freeze' ? node.arguments : [];
      if (!frozen || frozen.type === 'ArrayExpression') return UNREAD;
      return typeOfValue(frozen, Math.max(levels, 2), resolver);
    }
    default:
      return UNREAD;
  }
}

/** The type of a variable's declarator, or of an exported expression. */
function typeOfWhole(node: Node, resolver: TypeResolver): ResolvedType {
  if (node.type !== 'VariableDeclarator') return typeOfValue(node, 0, resolver);
  const declared = resolver.context.module.declaredType(node);
  if (declared) return resolver.annotation(declared);
  const isConstant = (node.parent as NodeOf<'VariableDeclaration'>).kind === 'const';
  return node.init ? typeOfValue(node.init, isConstant ? 1 : 0, resolver) : UNREAD;
}

export function typeOfDeclared(
  declaration: Declaration | undefined,
  environment: TypeEnvironment,
): ResolvedType {
  switch (declaration?.kind) {
    case 'class':
      return approximate(FUNCTION);
    case 'package':
      return nodeClassName(declaration) ? approximate(FUNCTION) : UNREAD;
    case 'enum':
      return (declaration.member === undefined ? enumObject : enumType)(declaration, environment.instances);
    case 'value': {
      const { module, node, path } = declaration;
      const name = node.type === 'VariableDeclarator' ? (keyName(node.id, false) ?? '') : '';
      const resolver = TypeResolver.at(module, name, environment);
      const whole = getOrCompute(environment.instances, `typeof ${idOf(node)}`, () =>
        lazyValue(name, () => typeOfWhole(node, resolver)),
      );
      return path.reduce((holder, key) => valuesAt(holder, literal(key)), whole);
    }
    default:
      return UNREAD;
  }
}
