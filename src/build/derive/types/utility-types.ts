// TypeScript's `Partial`, `Pick` and the like.
import type { NodeOf } from '../../source/syntax.js';
import { Module, parseModule } from '../declarations/module.js';
import { aliasType } from './declared-types.js';
import { flatten, literalsOf, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import { appliesTo, keysOf } from './operators.js';
import type { TypeResolver } from './resolver.js';
import { structureOf } from './structure.js';
import {
  ANY,
  isTop,
  lazyType,
  literal,
  needsCompiler,
  NON_PRIMITIVE,
  type ObjectProperty,
  type ResolvedType,
  STRING,
} from './type.js';

/** These are resolved as any other declaration is. */
const DECLARATIONS: Record<string, string> = {
  Partial: '<T> = { [K in keyof T]?: T[K] }',
  Required: '<T> = { [K in keyof T]-?: T[K] }',
  Readonly: '<T> = { readonly [K in keyof T]: T[K] }',
  Pick: '<T, Keys extends keyof T> = { [K in Keys]: T[K] }',
  Omit: '<T, Keys> = Pick<T, Exclude<keyof T, Keys>>',
  Record: '<Keys, T> = { [K in Keys]: T }',
  Exclude: '<T, U> = T extends U ? never : T',
  Extract: '<T, U> = T extends U ? T : never',
  NonNullable: '<T> = T & {}',
  NoInfer: '<T> = T',
};

const CASES: Record<string, (text: string) => string> = {
  Uppercase: (text) => text.toUpperCase(),
  Lowercase: (text) => text.toLowerCase(),
  Capitalize: (text) => text.charAt(0).toUpperCase() + text.slice(1),
  Uncapitalize: (text) => text.charAt(0).toLowerCase() + text.slice(1),
};

const COMPUTED = [
  'ReturnType',
  'Parameters',
  'ConstructorParameters',
  'InstanceType',
  'Awaited',
  'ThisParameterType',
];

const SOURCE = Object.entries(DECLARATIONS)
  .map(([name, rest]) => `type ${name}${rest};`)
  .join('\n');

let library: Module | undefined;

function declaredType(name: string, typeArguments: ResolvedType[], resolver: TypeResolver): ResolvedType {
  library ??= parseModule(SOURCE, 'utility-types.mts');
  const node = library.file.program.body[
    Object.keys(DECLARATIONS).indexOf(name)
  ] as NodeOf<'TSTypeAliasDeclaration'>;
  const parts = [{ module: library, node }];
  return aliasType(
    { kind: 'alias', name, parts, mayHaveOtherParts: false, isAmbient: false },
    typeArguments,
    resolver,
  );
}

/** Where `keyof` cannot list a type's keys exactly, those that are known still count. */
function omitFromOpen([subject, keys]: ResolvedType[], name: string): ResolvedType | undefined {
  const [flat, omitted] = [flatten(subject), flatten(keys)];
  const only = onlyAlternative(flat);
  const names = literalsOf(omitted)?.map(String);
  if (!only || !names || (omitted.isPrecise && flatten(keysOf(subject)).isPrecise)) return undefined;
  const object = structureOf(only);
  const properties = new Map<string, ObjectProperty>();
  for (const [key, property] of object.properties) {
    // An index signature swallows the keys that it applies to, and a part of a type may have one.
    if (names.includes(key) || object.indexes.some((index) => appliesTo(index, literal(key)))) continue;
    properties.set(key, flat.isPrecise ? property : { ...property, isOptional: true });
  }
  const rest: ResolvedType = { ...object, name, properties, isOpen: true };
  return withPrecisionOf(
    object === only ? rest : needsCompiler('all keys of this type', rest),
    flat,
    omitted,
  );
}

/** `undefined` for any other name. */
export function utilityType(
  name: string,
  typeArguments: ResolvedType[],
  resolver: TypeResolver,
): ResolvedType | undefined {
  const [first = ANY] = typeArguments;
  if (name === 'InstanceType' && !flatten(first).alternatives.some(isTop)) {
    return needsCompiler(name, NON_PRIMITIVE);
  }
  if (COMPUTED.includes(name)) return needsCompiler(name);
  if (Object.hasOwn(CASES, name)) {
    return mapAlternatives(typeArguments[0] ?? STRING, (text) =>
      text.kind === 'literal' ? literal(CASES[name](String(text.value))) : needsCompiler(name, STRING),
    );
  }
  if (!Object.hasOwn(DECLARATIONS, name)) return undefined;
  const type = declaredType(name, typeArguments, resolver);
  if (name !== 'Omit' || type.kind !== 'lazy' || typeArguments.length < 2) return type;
  return lazyType(type.name, () => omitFromOpen(typeArguments, type.name) ?? type, type.label, true);
}
