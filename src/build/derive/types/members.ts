// The members of an object type or an interface.
import type { TSSignature } from 'oxc-parser';
import type { NodeOf } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { flatten } from './flatten.js';
import { readFunction } from './functions.js';
import type { TypeResolver } from './resolver.js';
import {
  ANY,
  approximate,
  type FunctionType,
  needsCompiler,
  type ObjectProperty,
  objectType,
  type ResolvedType,
} from './type.js';

/** The type of a function after one more signature. The parameters of overloads are not merged. */
function overloaded(earlier: ResolvedType | undefined, signature: FunctionType): FunctionType {
  if (earlier?.kind !== 'function') return signature;
  return { kind: 'function', parameters: needsCompiler('the parameters of these overloads') };
}

function readProperty(
  member: NodeOf<'TSPropertySignature' | 'TSMethodSignature'>,
  key: string,
  earlier: ObjectProperty | undefined,
  resolver: TypeResolver,
): ObjectProperty {
  const isOptional = member.optional;
  if (member.type === 'TSPropertySignature') {
    return {
      type: member.typeAnnotation ? resolver.defer(member.typeAnnotation.typeAnnotation, key) : ANY,
      isOptional,
      isGeneric: resolver.hasArguments && resolver.boundNamesIn(member).size > 0,
    };
  }
  if (member.kind === 'method') {
    return { type: overloaded(earlier?.type, readFunction(member, resolver)), isOptional };
  }
  const result = member.returnType?.typeAnnotation;
  const type = result ? resolver.defer(result, key) : (earlier?.type ?? ANY);
  return { type, isOptional, isAccessor: true, mustExist: true };
}

export function readMembers(members: TSSignature[], resolver: TypeResolver): ResolvedType {
  const object = objectType(resolver.context.name);
  const reasons: string[] = [];
  for (const member of members) {
    if (member.type === 'TSIndexSignature') {
      const keys = flatten(resolver.read(member.parameters[0]?.typeAnnotation.typeAnnotation ?? member));
      const value = member.typeAnnotation ? resolver.defer(member.typeAnnotation.typeAnnotation) : ANY;
      if (keys.isPrecise) object.indexes.push(...keys.alternatives.map((key) => ({ key, value })));
      else reasons.push('The keys of its index signature cannot be read.');
    } else if (member.type === 'TSPropertySignature' || member.type === 'TSMethodSignature') {
      const key = propertyKey(member.key, member.computed);
      if (key === undefined) reasons.push('A computed key is not read.');
      else object.properties.set(key, readProperty(member, key, object.properties.get(key), resolver));
    } else {
      object.base = overloaded(object.base, readFunction(member, resolver));
    }
  }
  if (reasons.length > 0) return approximate({ ...object, isOpen: true }, ...reasons);
  const isOnlyCallable = object.base && object.properties.size === 0 && object.indexes.length === 0;
  return isOnlyCallable ? object.base! : object;
}
