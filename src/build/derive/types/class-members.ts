// A class as the object type of its instances: its public members, and those that it inherits.
import type { Class, ClassElement, MethodDefinition, PropertyDefinition } from 'oxc-parser';
import { isDeclarationFile } from '../../source/parse.js';
import { isClass, isConstructorMember, isFunction, isOneOf, type Node } from '../../source/syntax.js';
import type { TypeParameter } from '../annotations/annotation.js';
import { literalValue, propertyKey } from '../annotations/literals.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import { assignedMembersOf, hasCode, isPublicMember } from '../declarations/classes.js';
import type { ClassDeclaration } from '../declarations/declaration.js';
import { namesIn } from '../declarations/namespaces.js';
import { type Binder, instantiate } from './declared-types.js';
import { flatten } from './flatten.js';
import { languageType } from './globals.js';
import type { TypeResolver } from './resolver.js';
import { structureOf } from './structure.js';
import {
  ANY,
  approximate,
  FUNCTION,
  lazyType,
  literal,
  type ObjectProperty,
  objectType,
  type ResolvedType,
  UNKNOWN,
  widened,
} from './type.js';

type Member = [key: string, property: ObjectProperty];

/** A member whose type is not written only has to be there. */
function untyped(isOptional: boolean): ObjectProperty {
  const label = (): string => 'present';
  return { type: lazyType('', () => approximate(UNKNOWN), label), isOptional, mustExist: true };
}

/** The compiler infers a field's type from its initial value. We do so only for a function or a literal. */
function inferredFrom(value: Node | null | undefined, isReadonly: boolean): ResolvedType | undefined {
  if (value && isFunction(value)) return approximate(FUNCTION);
  const constant = value ? literalValue(value) : undefined;
  if (constant === undefined || constant === null) return undefined;
  return isReadonly ? literal(constant) : widened(constant);
}

function readMethod(member: MethodDefinition, { context, environment }: TypeResolver): ObjectProperty {
  const isCertain = hasCode({ module: context.module, node: member.value }, environment.finder);
  // A decorator may turn a method into anything.
  const isOptional = member.optional === true || !isCertain || Boolean(member.decorators?.length);
  return member.kind === 'method' ?
      { type: approximate(FUNCTION), isOptional }
    : { ...untyped(isOptional), isAccessor: true };
}

function readField(
  member: PropertyDefinition,
  key: string,
  isAssigned: boolean,
  resolver: TypeResolver,
): ObjectProperty {
  const { module } = resolver.context;
  const declared = module.declaredType(member) ?? (member.value && module.castType(member.value));
  const type =
    declared ? resolver.annotation(declared, key) : inferredFrom(member.value, member.readonly === true);
  // An instance may lack a field that neither its declaration nor the constructor fills in.
  const isFilled = member.value !== null || isAssigned || member.type.startsWith('TSAbstract');
  const isOptional = member.optional === true || !isFilled || isDeclarationFile(module.file.filename);
  const isAccessor = member.type.endsWith('AccessorProperty');
  return type ? { type, isOptional, isAccessor } : untyped(isOptional);
}

/** `constructor(readonly x: number)` */
function parameterProperties(constructor: { params: Node[] }, resolver: TypeResolver): Member[] {
  const { module } = resolver.context;
  const params = constructor.params.filter((parameter) => parameter.type === 'TSParameterProperty');
  return declaredParameters({ params }).flatMap(
    ({ name, annotation, arity, initializer }, index): Member[] => {
      if (!isPublicMember(params[index], name, module)) return [];
      const type = annotation ? resolver.defer(annotation, name) : inferredFrom(initializer, false);
      const isOptional = arity === 'optional' && !initializer;
      return [[name, type ? { type, isOptional } : untyped(isOptional)]];
    },
  );
}

function declaredMembers({ body }: Class, assigned: Map<string, Node>, resolver: TypeResolver): Member[] {
  return body.body.flatMap((member): Member[] => {
    if (!('key' in member) || member.static) return [];
    if (isConstructorMember(member)) return parameterProperties(member.value as { params: Node[] }, resolver);
    const key = propertyKey(member.key, member.computed);
    if (!isPublicMember(member, key, resolver.context.module)) return [];
    return isOneOf(member, 'MethodDefinition', 'TSAbstractMethodDefinition') ?
        [[key, readMethod(member as MethodDefinition, resolver)]]
      : [[key, readField(member as PropertyDefinition, key, assigned.has(key), resolver)]];
  });
}

/** In JavaScript, an assignment declares a member. */
function assignedMembers(assigned: Map<string, Node>, resolver: TypeResolver): Member[] {
  const { module } = resolver.context;
  return [...assigned].flatMap(([key, assignment]): Member[] => {
    if (module.isTypeScript || !isPublicMember(assignment, key, module)) return [];
    const declared = module.declaredType(assignment);
    const type = declared && resolver.annotation(declared, key);
    return [[key, type ? { type, isOptional: false } : untyped(false)]];
  });
}

function typeParametersOf({ module, node }: ClassDeclaration): TypeParameter[] {
  if (!module.isTypeScript) {
    return module.tags.typeParameters(module.comments.on(node).at(-1)?.tags ?? [], node.start);
  }
  return ((node as Class).typeParameters?.params ?? []).map((parameter) => module.typeParameterOf(parameter));
}

/** `undefined` for a parent that only running the code would tell, such as a mixin. */
function inheritedType(
  { superClass, superTypeArguments }: Class,
  resolver: TypeResolver,
): ResolvedType | undefined {
  if (!superClass) return undefined;
  const { module } = resolver.context;
  if (module.scopes.isGlobal(superClass)) return languageType(namesIn(superClass).join('.'), []);
  const parent = resolver.environment.finder.findValue(module, superClass, 'type');
  if (parent?.kind !== 'class') return undefined;
  // In JavaScript the parent's type arguments are in a comment that is not read, so each is `any`, not its default.
  const typeArguments =
    module.isTypeScript ?
      (superTypeArguments?.params ?? []).map((argument) => resolver.typeArgument(argument))
    : typeParametersOf(parent).map(() => ANY);
  return instantiate(parent, typeArguments, resolver);
}

const hasUnknownKey = (member: ClassElement): boolean =>
  'key' in member && !member.static && member.computed && propertyKey(member.key, true) === undefined;

export function readClass(declaration: ClassDeclaration, bind: Binder): ResolvedType {
  const { module, node } = declaration;
  const resolver = bind(module, typeParametersOf(declaration));
  const assigned = assignedMembersOf(declaration);
  const parent = isClass(node) ? inheritedType(node, resolver) : undefined;
  const inherited =
    parent ? flatten(parent).alternatives.flatMap((each) => [...structureOf(each).properties]) : [];
  const properties = new Map([
    ...assignedMembers(assigned, resolver),
    ...(isClass(node) ? declaredMembers(node, assigned, resolver) : []),
  ]);
  for (const [key, property] of inherited) {
    // `declare item: Narrower` changes a member's type, and the parent still fills it in.
    const own = properties.get(key) ?? property;
    properties.set(key, { ...own, isOptional: own.isOptional && property.isOptional });
  }
  const object = objectType(resolver.context.name, { properties, isOpen: true });
  return isClass(node) && node.body.body.some(hasUnknownKey) ?
      approximate(object, 'A computed key is not read.')
    : object;
}
