// The types that a function takes from where it stands, as in `const api: Api = { get(id) {} }`.
import { isConstType, isOneOf, type Node, parentOf } from '../../source/syntax.js';
import { literalValue, propertyKey } from '../annotations/literals.js';
import type { DeclaredParameter } from '../annotations/parameter-syntax.js';
import { flatten, mapAlternatives } from '../types/flatten.js';
import { parametersOf } from '../types/functions.js';
import { valuesAt } from '../types/operators.js';
import type { Resolver } from '../types/resolver.js';
import { itemAt, itemsOf } from '../types/tuples.js';
import { ANY, arrayOf, literal, NEVER, primitiveOf, type Type, widened } from '../types/type.js';
import { type FunctionNode, isSetter } from './find-functions.js';
import { restSlots, type Slot } from './slot.js';

function propertyOf(holder: Type, key: string): Type {
  return mapAlternatives(holder, (each) => {
    const lacksKey =
      each.kind === 'object' && !each.isOpen && each.indexes.length === 0 && !each.properties.has(key);
    return lacksKey || primitiveOf(each) || each.kind === 'nonPrimitive' ?
        NEVER
      : valuesAt(each, literal(key));
  });
}

/** `undefined` where nothing around an expression gives it a type. */
function contextOf(node: Node, resolver: Resolver): Type | undefined {
  const { module } = resolver.place;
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
    case 'ConditionalExpression':
      return parent.test === node ? undefined : contextOf(parent, resolver);
    case 'LogicalExpression':
      return contextOf(parent, resolver);
    default:
      return undefined;
  }
}

/** `times = 2` is a number, unless the function stands where another type may give its parameters theirs. */
function typeOfDefault({ initializer }: DeclaredParameter, fn: FunctionNode, { place }: Resolver): Type {
  const value = initializer && place.module.isTypeScript ? literalValue(initializer) : undefined;
  const isDeclared =
    fn.type === 'FunctionDeclaration' ||
    isOneOf(parentOf(fn), 'MethodDefinition', 'PropertyDefinition', 'VariableDeclarator');
  return isDeclared && value !== undefined && value !== null ? widened(value) : ANY;
}

/** The slots of a parameter that has no annotation of its own. */
export function impliedSlots(
  parameter: DeclaredParameter,
  index: number,
  fn: FunctionNode,
  resolver: Resolver,
): Slot[] {
  const { name, arity, node } = parameter;
  const slotOf = (type: Type): Slot[] => [{ name, type, arity, start: node.start }];
  const context = contextOf(fn, resolver);
  if (!context) return slotOf(typeOfDefault(parameter, fn, resolver));
  if (isSetter(fn)) return slotOf(context);

  const parameters = parametersOf(context);
  const { alternatives, isExact } = flatten(parameters);
  if (alternatives.length === 0 && isExact) return slotOf(ANY);
  if (arity !== 'rest') {
    return slotOf(
      mapAlternatives(parameters, (list) =>
        list.kind === 'tuple' ? (itemAt(list, index) ?? ANY) : itemsOf(list),
      ),
    );
  }
  const further = mapAlternatives(parameters, (list) => {
    if (list.kind !== 'tuple') return list;
    const isPastRest = list.items.slice(0, index).some((item) => item.arity === 'rest');
    return isPastRest ? arrayOf(itemAt(list, index)!) : { ...list, items: list.items.slice(index) };
  });
  return restSlots(name, further, node.start);
}
