// Conditional types.
import { getOrCompute } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import type { Node, NodeOf } from '../../source/syntax.js';
import { referencedName } from '../annotations/annotation.js';
import { isAssignable } from './assignable.js';
import { flatten, isCycle, onlyAlternative, withPrecisionOf } from './flatten.js';
import type { TypeResolver } from './resolver.js';
import { itemsOf } from './tuples.js';
import {
  type Alternative,
  approximate,
  isNullish,
  isPrimitiveNamed,
  literal,
  needsCompiler,
  type ResolvedType,
  unionOf,
} from './type.js';

type Conditional = NodeOf<'TSConditionalType'>;

const INFERRED = needsCompiler('an inferred type');
const BOOLEANS = [literal(true), literal(false)];

const approximations = new WeakMap<Alternative, ResolvedType>();

/**
 * Calls `read` with a type parameter bound to each member of its argument in turn, as the compiler does.
 * `undefined` for a node that is no type parameter.
 */
export function distribute(
  node: Node,
  outer: TypeResolver,
  read: (inner: TypeResolver, member: Alternative, isPrecise: boolean) => ResolvedType,
): ResolvedType | undefined {
  const name = referencedName(node);
  if (name === undefined) return undefined;
  const isBound = outer.context.bindings.has(name);
  const reference = { ...outer.referenceTo(node), path: [name] };
  if (!isBound && outer.environment.finder.find(reference, 'type')?.kind !== 'typeParameter') {
    return undefined;
  }
  // A function's own type parameter has no argument, so its constraint is distributed.
  const resolver = isBound ? outer : outer.bind(name, { type: outer.read(node) });
  const binding = resolver.context.bindings.get(name)!;
  const flat = flatten(binding.type);
  let members = flat.alternatives.flatMap((each) => (isPrimitiveNamed(each, 'boolean') ? BOOLEANS : each));
  if (!resolver.environment.strictNullChecks && !members.every(isNullish)) {
    members = members.filter((each) => !isNullish(each));
  }

  const results = members.map((member) => {
    // Cached, because instantiations are keyed by identity, and a new object would make a recursive type endless.
    const part = flat.isPrecise ? member : getOrCompute(approximations, member, () => approximate(member));
    // An argument that is no union keeps its label.
    const isWhole = members.length === 1 && flat.alternatives.length === 1;
    return read(isWhole ? resolver : resolver.bind(name, { ...binding, type: part }), member, flat.isPrecise);
  });
  return withPrecisionOf(unionOf(results), flat);
}

function withInferred(extendsType: Node, outer: TypeResolver): TypeResolver {
  return nodesIn(extendsType)
    .filter((node) => node.type === 'TSInferType')
    .reduce(
      (resolver, { typeParameter }) => resolver.bind(typeParameter.name.name, { type: INFERRED }),
      outer,
    );
}

const ARRAYS = ['Array', 'ReadonlyArray'];

/** The `infer U` of `(infer U)[]` or `Array<infer U>`. No other use of `infer` is resolved. */
function inferredItem(pattern: Node): { name: string; isReadonly: boolean } | undefined {
  if (pattern.type === 'TSTypeOperator') {
    const inner = pattern.operator === 'readonly' ? inferredItem(pattern.typeAnnotation) : undefined;
    return inner && { ...inner, isReadonly: true };
  }
  const generic = referencedName(pattern) ?? '';
  let item: Node | undefined = pattern.type === 'TSArrayType' ? pattern.elementType : undefined;
  if (pattern.type === 'TSTypeReference' && ARRAYS.includes(generic)) item = pattern.typeArguments?.params[0];
  if (item?.type !== 'TSInferType' || item.typeParameter.constraint) return undefined;
  return { name: item.typeParameter.name.name, isReadonly: generic === 'ReadonlyArray' };
}

function readBranch(node: Conditional, resolver: TypeResolver): ResolvedType {
  // `T extends T` is only written to distribute.
  const name = resolver.boundName(node.checkType);
  if (name !== undefined && name === resolver.boundName(node.extendsType)) {
    return resolver.read(node.trueType);
  }

  const source = resolver.read(node.checkType);
  const flat = flatten(source);
  const list = flat.isPrecise ? onlyAlternative(flat) : undefined;
  const item = inferredItem(node.extendsType);
  if (item && (list?.kind === 'array' || list?.kind === 'tuple')) {
    if (list.isReadonly && !item.isReadonly) return resolver.read(node.falseType);
    return resolver.bind(item.name, { type: itemsOf(list) }).read(node.trueType);
  }

  const inner = withInferred(node.extendsType, resolver);
  const answer = isAssignable(source, inner.read(node.extendsType), resolver.environment.strictNullChecks);
  if (answer !== undefined) return answer ? inner.read(node.trueType) : resolver.read(node.falseType);
  const { alternatives, reasons } = flatten(
    unionOf([inner.read(node.trueType), resolver.read(node.falseType)]),
  );
  // A branch that refers back to this type is not reported as a cycle, since the compiler may never take it.
  const bound = approximate(unionOf(alternatives), ...reasons.filter((reason) => !isCycle(reason)));
  return needsCompiler('which branch of this conditional type applies', bound);
}

export function readConditional(node: Conditional, resolver: TypeResolver): ResolvedType {
  return (
    distribute(node.checkType, resolver, (inner) => readBranch(node, inner)) ?? readBranch(node, resolver)
  );
}
