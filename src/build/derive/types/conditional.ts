// Conditional types.
import { getOrCompute } from '../../source/collections.js';
import { nodesIn } from '../../source/parse.js';
import { keyName, type Node, type NodeOf } from '../../source/syntax.js';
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

/** Calls `read` with a type parameter bound to each member of its argument in turn, as the compiler does. */
export function distribute(
  name: string,
  resolver: TypeResolver,
  read: (inner: TypeResolver, member: Alternative, isPrecise: boolean) => ResolvedType,
): ResolvedType {
  const binding = resolver.context.bindings.get(name)!;
  const flat = flatten(binding.type);
  let members = flat.alternatives.flatMap((each) => (isPrimitiveNamed(each, 'boolean') ? BOOLEANS : each));
  if (!resolver.environment.strictNullChecks && !members.every(isNullish)) {
    members = members.filter((each) => !isNullish(each));
  }

  const results = members.map((member) => {
    // It is the same type each time, so that a recursive type stays finite.
    const part = flat.isPrecise ? member : getOrCompute(approximations, member, () => approximate(member));
    // An argument that is no union keeps its label.
    const isWhole = members.length === 1 && flat.alternatives.length === 1;
    return read(isWhole ? resolver : resolver.bind(name, { ...binding, type: part }), member, flat.isPrecise);
  });
  return withPrecisionOf(unionOf(results), flat);
}

function withInferred(extendsType: Node, outer: TypeResolver): TypeResolver {
  let resolver = outer;
  for (const node of nodesIn(extendsType)) {
    if (node.type === 'TSInferType') {
      resolver = resolver.bind(node.typeParameter.name.name, { type: INFERRED });
    }
  }
  return resolver;
}

const ARRAYS = ['Array', 'ReadonlyArray'];

/** The `infer U` of `(infer U)[]`, the one pattern that is matched. */
function inferredItem(pattern: Node): { name: string; isReadonly: boolean } | undefined {
  if (pattern.type === 'TSTypeOperator') {
    const inner = pattern.operator === 'readonly' ? inferredItem(pattern.typeAnnotation) : undefined;
    return inner && { ...inner, isReadonly: true };
  }
  const generic = pattern.type === 'TSTypeReference' ? (keyName(pattern.typeName, false) ?? '') : '';
  let item: Node | undefined = pattern.type === 'TSArrayType' ? pattern.elementType : undefined;
  if (pattern.type === 'TSTypeReference' && ARRAYS.includes(generic)) item = pattern.typeArguments?.params[0];
  if (item?.type !== 'TSInferType' || item.typeParameter.constraint) return undefined;
  return { name: item.typeParameter.name.name, isReadonly: generic === 'ReadonlyArray' };
}

function readBranch(node: Conditional, resolver: TypeResolver): ResolvedType {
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
  // A branch that leads back here is one that the compiler may never take.
  const { alternatives, reasons } = flatten(
    unionOf([inner.read(node.trueType), resolver.read(node.falseType)]),
  );
  const bound = approximate(unionOf(alternatives), ...reasons.filter((reason) => !isCycle(reason)));
  return needsCompiler('which branch of this conditional type applies', bound);
}

export function readConditional(node: Conditional, resolver: TypeResolver): ResolvedType {
  const bound = resolver.withArgumentFor(node.checkType);
  const name = bound.boundName(node.checkType);
  return name === undefined ?
      readBranch(node, resolver)
    : distribute(name, bound, (inner) => readBranch(node, inner));
}
