// The names that a file uses and does not declare.
import { BUILT_INS } from '../../source/built-ins.js';
import { getOrCompute } from '../../source/collections.js';
import { flatten } from './flatten.js';
import {
  type Alternative,
  ANY,
  approximate,
  arrayType,
  BIGINT,
  BOOLEAN,
  FUNCTION,
  isPrimitiveNamed,
  NON_PRIMITIVE,
  NOT_NULLISH,
  NULL,
  NUMBER,
  objectType,
  PROPERTY_KEY,
  type ResolvedType,
  STRING,
  unchecked,
  UNDEFINED,
  unionOf,
} from './type.js';

/**
 * What JSDoc's `Object` and `object` may mean. These are copies, so that they can be told by identity: only they are
 * replaced by the keys that lines such as `@param options.host` describe.
 */
export const DOC_OBJECTS: Record<'Object' | 'object' | 'any', Alternative> = {
  Object: { ...NOT_NULLISH, name: 'Object' },
  object: { ...NON_PRIMITIVE },
  any: { ...ANY },
};

/** Makes a type from its type arguments. One that is left out is `any`. */
type Generic = (first: ResolvedType, second: ResolvedType) => ResolvedType;

const TYPES = new Map<string, Generic>([
  ['Array', (item) => arrayType(item)],
  ['ReadonlyArray', (item) => arrayType(item, true)],
  ['Set', (item) => ({ kind: 'set', item, isReadonly: false })],
  ['ReadonlySet', (item) => ({ kind: 'set', item, isReadonly: true })],
  ['Map', (key, value) => ({ kind: 'map', key, value, isReadonly: false })],
  ['ReadonlyMap', (key, value) => ({ kind: 'map', key, value, isReadonly: true })],
  ['Object', () => NOT_NULLISH],
  ['Boolean', () => approximate(NOT_NULLISH, 'Boolean has no member but valueOf, which every value has.')],
  ['Function', () => FUNCTION],
  ['CallableFunction', () => FUNCTION],
  ['NewableFunction', () => FUNCTION],
  ['PromiseConstructorLike', () => FUNCTION],
  ['PropertyKey', () => PROPERTY_KEY],
  ['TemplateStringsArray', () => approximate(arrayType(STRING, true))],
  ['RegExpMatchArray', () => approximate(arrayType(STRING))],
  ['RegExpExecArray', () => approximate(arrayType(STRING))],
]);

/** Names to which the compiler gives a special meaning in JSDoc. */
const DOC_TYPES = new Map<string, ResolvedType>([
  ['String', STRING],
  ['Number', NUMBER],
  ['Boolean', BOOLEAN],
  ['BigInt', BIGINT],
  ['Null', NULL],
  ['Undefined', UNDEFINED],
  ['function', FUNCTION],
]);

/** Words that authors write in JSDoc, though the compiler does not know them. They are matched ignoring case. */
const DOC_WORDS = new Map<string, ResolvedType>([
  ...['int', 'integer', 'float', 'double', 'number'].map((name) => [name, NUMBER] as const),
  ['string', STRING],
  ['bool', BOOLEAN],
  ['boolean', BOOLEAN],
  ['any', ANY],
  ['mixed', ANY],
]);

const DOC_CLASSES = ['Promise', 'Date', 'RegExp', 'Error', 'Buffer'];

const builtInTypes = new Map<string, ResolvedType>();

/** `undefined` for a name that the table of built-ins lacks. */
export function builtInType(key: string): ResolvedType | undefined {
  const builtIn = BUILT_INS.get(key);
  if (!builtIn) return undefined;
  return getOrCompute(builtInTypes, key, (): ResolvedType => {
    const { members, sameAs = key } = builtIn;
    const name = key.replace('node:', '');
    if (!members) return { kind: 'builtIn', name: sameAs };
    if (Object.keys(members).length > 0) return { kind: 'lookAlike', name, members };
    return approximate(NON_PRIMITIVE, `${name} is only checked to be an object.`);
  });
}

/** `Object<K, V>` is a record of strings or of numbers. To the compiler it is `any` with other arguments. */
export function docRecord([keys, value]: ResolvedType[], name: string): ResolvedType {
  const { alternatives, isPrecise } = flatten(keys);
  if (!value || !isPrecise || !alternatives.every((key) => isPrimitiveNamed(key, 'string', 'number'))) {
    return unchecked('The compiler reads Object<K, V> only with string or number for K.');
  }
  return objectType(name, { indexes: alternatives.map((key) => ({ key, value })) });
}

/** A name that has its own meaning in JSDoc, other than `Object`. */
export function docType(name: string, typeArguments: ResolvedType[]): ResolvedType | undefined {
  if (name !== 'Array' && name !== 'array') return DOC_TYPES.get(name);
  // `Array<string, number>` is invalid, but its author surely means an array of strings and numbers.
  return arrayType(typeArguments.length > 0 ? unionOf(typeArguments) : DOC_OBJECTS.any);
}

/** A type of the language, which no project can declare anew. */
export function languageType(
  name: string,
  [first = ANY, second = ANY]: ResolvedType[],
): ResolvedType | undefined {
  if (TYPES.has(name)) return TYPES.get(name)!(first, second);
  if (name.endsWith('Constructor') && BUILT_INS.has(name.slice(0, -'Constructor'.length))) {
    return approximate(FUNCTION);
  }
  return BUILT_INS.get(name)?.origin === 'host' ? undefined : builtInType(name);
}

/** A class of the web's or of Node's, or a word that is usual in JSDoc. */
export function hostType(name: string, isJsDoc: boolean): ResolvedType | undefined {
  if (!isJsDoc) return builtInType(name);
  const word = name.toLowerCase();
  return DOC_WORDS.get(word) ?? builtInType(DOC_CLASSES.find((each) => each.toLowerCase() === word) ?? name);
}
