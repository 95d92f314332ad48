// The names that a file uses and does not declare.
import { BUILT_INS } from '../../emit/built-ins.js';
import { remember } from '../../source/maps.js';
import { flatten } from './flatten.js';
import type { Resolver } from './resolver.js';
import {
  type Alternative,
  ANY,
  approximate,
  arrayOf,
  FUNCTION,
  isPrimitiveNamed,
  NON_PRIMITIVE,
  NOT_NULLISH,
  NULL,
  NUMBER,
  objectType,
  primitive,
  PROPERTY_KEY,
  STRING,
  type Type,
  unchecked,
  UNDEFINED,
  unionOf,
} from './type.js';

/** What JSDoc's `Object` and `object` may mean. Lines on their keys take the place of just these. */
export const DOC_OBJECTS: Record<'Object' | 'object' | 'any', Alternative> = {
  Object: { ...NOT_NULLISH, name: 'Object' },
  object: { ...NON_PRIMITIVE },
  any: { ...ANY },
};

/** One that is left out is `any`. */
type Generic = (first: Type, second: Type) => Type;

const TYPES = new Map<string, Generic>([
  ['Array', (item) => arrayOf(item)],
  ['ReadonlyArray', (item) => arrayOf(item, true)],
  ['Set', (item) => ({ kind: 'set', item, isReadonly: false })],
  ['ReadonlySet', (item) => ({ kind: 'set', item, isReadonly: true })],
  ['Map', (key, value) => ({ kind: 'map', key, value, isReadonly: false })],
  ['ReadonlyMap', (key, value) => ({ kind: 'map', key, value, isReadonly: true })],
  ['Object', () => NOT_NULLISH],
  ['Function', () => FUNCTION],
  ['CallableFunction', () => FUNCTION],
  ['NewableFunction', () => FUNCTION],
  ['PromiseConstructorLike', () => FUNCTION],
  ['PropertyKey', () => PROPERTY_KEY],
  ['TemplateStringsArray', () => approximate(arrayOf(STRING, true))],
  ['RegExpMatchArray', () => approximate(arrayOf(STRING))],
  ['RegExpExecArray', () => approximate(arrayOf(STRING))],
]);

/** The compiler reads these so in JSDoc. */
const DOC_TYPES = new Map<string, Type>([
  ['String', STRING],
  ['Number', NUMBER],
  ['Boolean', primitive('boolean')],
  ['BigInt', primitive('bigint')],
  ['Null', NULL],
  ['Undefined', UNDEFINED],
  ['function', FUNCTION],
]);

/** People write these in JSDoc, in any case, though the compiler does not know them. */
const DOC_WORDS = new Map<string, Type>([
  ...['int', 'integer', 'float', 'double', 'number'].map((name) => [name, NUMBER] as const),
  ['string', STRING],
  ['bool', primitive('boolean')],
  ['boolean', primitive('boolean')],
  ['any', ANY],
  ['mixed', ANY],
]);

const DOC_CLASSES = ['Promise', 'Date', 'RegExp', 'Error', 'Buffer'];

const builtInTypes = new Map<string, Type>();

/** `undefined` for a name that the table of built-ins lacks. */
export function builtInType(key: string): Type | undefined {
  const builtIn = BUILT_INS.get(key);
  if (!builtIn) return undefined;
  return remember(builtInTypes, key, (): Type => {
    const { members, sameAs = key } = builtIn;
    const name = key.replace('node:', '');
    if (!members) return { kind: 'builtIn', name: sameAs };
    if (Object.keys(members).length > 0) return { kind: 'lookAlike', name, members };
    return approximate(NON_PRIMITIVE, `${name} is only checked to be an object.`);
  });
}

/** `Object<K, V>` is a record of strings or of numbers. To the compiler it is `any` with other arguments. */
function docObject(typeArguments: Type[], { environment, place }: Resolver): Type {
  if (typeArguments.length === 0) return DOC_OBJECTS[environment.noImplicitAny ? 'Object' : 'any'];
  const [keys, value] = typeArguments;
  const { alternatives, isExact } = flatten(keys);
  if (!value || !isExact || !alternatives.every((key) => isPrimitiveNamed(key, 'string', 'number'))) {
    return unchecked('The compiler reads Object<K, V> only with string or number for K.');
  }
  return objectType(place.name, { indexes: alternatives.map((key) => ({ key, value })) });
}

function docType(name: string, typeArguments: Type[], resolver: Resolver): Type | undefined {
  if (name === 'Object') return docObject(typeArguments, resolver);
  if (name !== 'Array' && name !== 'array') return DOC_TYPES.get(name);
  // `Array<string, number>` is no type, and both are surely meant to pass.
  return arrayOf(typeArguments.length > 0 ? unionOf(typeArguments) : DOC_OBJECTS.any);
}

/** One of the language's own, which no project can declare anew. */
export function languageType(name: string, typeArguments: Type[], resolver: Resolver): Type | undefined {
  const [first = ANY, second = ANY] = typeArguments;
  const known =
    (resolver.isJsDoc ? docType(name, typeArguments, resolver) : undefined) ??
    TYPES.get(name)?.(first, second);
  if (known) return known;
  if (name.endsWith('Constructor') && BUILT_INS.has(name.slice(0, -'Constructor'.length))) {
    return approximate(FUNCTION);
  }
  return BUILT_INS.get(name)?.origin === 'host' ? undefined : builtInType(name);
}

/** A class of the web's or of Node's, or a word that is usual in JSDoc. */
export function hostType(name: string, { isJsDoc }: Resolver): Type | undefined {
  if (!isJsDoc) return builtInType(name);
  const word = name.toLowerCase();
  return DOC_WORDS.get(word) ?? builtInType(DOC_CLASSES.find((each) => each.toLowerCase() === word) ?? name);
}
