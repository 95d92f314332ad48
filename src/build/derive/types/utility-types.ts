// TypeScript's `Partial`, `Pick` and the like.
import type { AliasDeclaration } from '../declarations/declaration.js';
import { type Module, parseModule } from '../declarations/module.js';
import { flatten, mapAlternatives, onlyAlternative, withPrecisionOf } from './flatten.js';
import { typeLabelOf } from './labels.js';
import { appliesTo, keysOf } from './operators.js';
import { structureOf } from './structure.js';
import {
  ANY,
  isTop,
  lazyType,
  literal,
  needsCompiler,
  NON_PRIMITIVE,
  type ObjectType,
  type ResolvedType,
  STRING,
} from './type.js';

/** The utility types that can be written in TypeScript. They are resolved like any other declaration. */
const DECLARATIONS = `
type Partial<T> = { [K in keyof T]?: T[K] };
type Required<T> = { [K in keyof T]-?: T[K] };
type Readonly<T> = { readonly [K in keyof T]: T[K] };
type Pick<T, Keys extends keyof T> = { [K in Keys]: T[K] };
type Omit<T, Keys> = Pick<T, Exclude<keyof T, Keys>>;
type Record<Keys, T> = { [K in Keys]: T };
type Exclude<T, U> = T extends U ? never : T;
type Extract<T, U> = T extends U ? T : never;
type NonNullable<T> = T & {};
type NoInfer<T> = T;`;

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

let library: Module | undefined;

function declarationOf(name: string): AliasDeclaration | undefined {
  library ??= parseModule(DECLARATIONS, 'utility-types.mts');
  const aliases = library.file.program.body.filter((node) => node.type === 'TSTypeAliasDeclaration');
  const node = aliases.find(({ id }) => id.name === name);
  if (!node) return undefined;
  const parts = [{ module: library, node }];
  return { kind: 'alias', name, parts, mayHaveOtherParts: false, isAmbient: false };
}

/** `Omit` of a type whose keys `keyof` cannot list exactly. The keys that are known are still checked. */
function omitFromOpen([subject, keys]: ResolvedType[], name: string): ResolvedType | undefined {
  const [flat, omitted] = [flatten(subject), flatten(keys)];
  const only = onlyAlternative(flat);
  const names = omitted.alternatives.map((key) => (key.kind === 'literal' ? String(key.value) : undefined));
  if (!only || names.includes(undefined)) return undefined;
  if (omitted.isPrecise && flatten(keysOf(subject)).isPrecise) return undefined;
  const object = structureOf(only);
  const rest: ObjectType = { ...object, name, properties: new Map(), isOpen: true };
  for (const [key, property] of object.properties) {
    // `Omit` loses each key that an index signature covers. A subtype may have such a signature, so the keys of an
    // approximate type become optional.
    if (names.includes(key) || object.indexes.some((index) => appliesTo(index, literal(key)))) continue;
    rest.properties.set(key, flat.isPrecise ? property : { ...property, isOptional: true });
  }
  const type = object === only ? rest : needsCompiler('all keys of this type', rest);
  return withPrecisionOf(type, flat, omitted);
}

/** `undefined` for any other name. */
export function utilityType(
  name: string,
  typeArguments: ResolvedType[],
  instantiate: (alias: AliasDeclaration) => ResolvedType,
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
  const declaration = declarationOf(name);
  const type = declaration && instantiate(declaration);
  if (name !== 'Omit' || type?.kind !== 'lazy' || typeArguments.length < 2) return type;
  const label = (): string => typeLabelOf(type);
  return lazyType(type.name, () => omitFromOpen(typeArguments, type.name) ?? type, label, true);
}
