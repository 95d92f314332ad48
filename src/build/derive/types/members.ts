// The members of an object type or an interface.
import type { TSSignature } from 'oxc-parser';
import type { NodeOf } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
import { propertyKey } from '../annotations/literals.js';
import { flatten } from './flatten.js';
import { readFunction } from './functions.js';
import type { TypeResolver } from './resolver.js';
import {
  ANY,
  approximate,
  type FunctionType,
  type ObjectProperty,
  objectType,
  type ResolvedType,
} from './type.js';

/** A function with the signatures of both. */
function overloaded(first: ResolvedType | undefined, second: FunctionType): FunctionType {
  const earlier = first?.kind === 'function' ? first.signatures : undefined;
  if (!earlier || !second.signatures) return second;
  // The list is the first one's own, and to copy it for each overload would take quadratic time.
  earlier.push(...second.signatures);
  return first as FunctionType;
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
  return {
    type: result ? resolver.defer(result, key) : (earlier?.type ?? ANY),
    isOptional,
    isAccessor: true,
    mustExist: true,
  };
}

export function readMembers(members: TSSignature[], resolver: TypeResolver): ResolvedType {
  const object = objectType(resolver.context.name);
  const reasons: NoteReason[] = [];
  for (const member of members) {
    if (member.type === 'TSIndexSignature') {
      const keys = flatten(resolver.read(member.parameters[0]?.typeAnnotation.typeAnnotation ?? member));
      const value = member.typeAnnotation ? resolver.defer(member.typeAnnotation.typeAnnotation) : ANY;
      if (keys.isPrecise) object.indexes.push(...keys.alternatives.map((key) => ({ key, value })));
      else reasons.push({ text: 'The keys of its index signature cannot be read.' });
    } else if (member.type === 'TSPropertySignature' || member.type === 'TSMethodSignature') {
      const key = propertyKey(member.key, member.computed);
      if (key === undefined) reasons.push({ text: 'A computed key is not read.' });
      else object.properties.set(key, readProperty(member, key, object.properties.get(key), resolver));
    } else {
      object.base = overloaded(object.base, readFunction(member, resolver));
    }
  }
  if (reasons.length > 0) return approximate({ ...object, isOpen: true }, ...reasons);
  const isOnlyCallable = object.base && object.properties.size === 0 && object.indexes.length === 0;
  return isOnlyCallable ? object.base! : object;
}
