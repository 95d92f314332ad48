// From the text of a JSDoc type to an annotation.
import type { KeyValueResult, NamePathResult, ObjectResult, RootResult } from 'jsdoc-type-pratt-parser';
import { loadPeer } from '../../source/peers.js';
import type { Variable } from '../../source/scopes.js';
import {
  type Annotation,
  ANY,
  faulty,
  FUNCTION,
  type Item,
  itemsOf,
  literal,
  needsCompiler,
  type ObjectAnnotation,
  OBJECT,
  primitive,
  type TypeParameter,
  unchecked,
  union,
  UNKNOWN,
  VOID,
} from './annotation.js';

/** What the names in a comment stand for. */
export interface DocScope {
  template(name: string): TypeParameter | undefined;
  variable(name: string): Variable | undefined;
}

const UNDEFINED = primitive('undefined');

const KEYWORDS = new Map<string, Annotation>([
  ['any', ANY],
  ['unknown', UNKNOWN],
  ['never', union()],
  ['void', VOID],
  ['true', literal(true)],
  ['false', literal(false)],
  ...(['string', 'number', 'boolean', 'bigint', 'symbol'] as const).map(
    (name) => [name, primitive(name)] as const,
  ),
]);

/** The parser takes no line comment, no `|` in front and no bare `function`. Strings are passed over. */
const IRREGULAR = /(?<kept>'[^']*'|"[^"]*")|\/\/.*|^\s*\||(?<bare>\bfunction\b(?!\s*[(:?]))/g;

function parse(text: string): RootResult | undefined {
  const { tryParse } = loadPeer('jsdoc-type-pratt-parser');
  const regular = text.replace(
    IRREGULAR,
    (_, kept?: string, bare?: string) => kept ?? (bare ? 'Function' : ''),
  );
  try {
    return tryParse(regular, ['typescript', 'jsdoc', 'closure']);
  } catch {
    return undefined;
  }
}

/** In `...a|b`, the parser gives the dots to `a`. */
function isVariadic(node: RootResult): boolean {
  if (node.type === 'JsdocTypeUnion') return node.elements.some(isVariadic);
  return node.type === 'JsdocTypeVariadic' || (node.type === 'JsdocTypeOptional' && isVariadic(node.element));
}

/** In `function(): a|b` and `function(): a=`, what follows `a` may be meant for the whole. */
function strayFrom(result: RootResult | undefined, isArrow: boolean, scope: DocScope): Annotation[] {
  if (result?.type === 'JsdocTypeOptional') return [UNDEFINED, ...strayFrom(result.element, isArrow, scope)];
  if (result?.type !== 'JsdocTypeUnion' || isArrow) return [];
  return result.elements.slice(1).map((element) => read(element, scope));
}

function readItem(node: RootResult | KeyValueResult, scope: DocScope, isParameter = false): Item {
  if (node.type === 'JsdocTypeKeyValue') {
    const value = node.right ? read(node.right, scope) : ANY;
    if (node.variadic) return { value: itemsOf(value), arity: 'rest' };
    return { value, arity: node.optional ? 'optional' : 'required' };
  }
  const value = read(node, scope);
  if (isVariadic(node)) return { value: isParameter ? value : itemsOf(value, true), arity: 'rest' };
  const isOptional = node.type === 'JsdocTypeOptional' || node.type === 'JsdocTypeNullable';
  return { value, arity: isOptional ? 'optional' : 'required' };
}

function readFunction(node: Extract<RootResult, { type: 'JsdocTypeFunction' }>, scope: DocScope): Annotation {
  const isKnown = node.parenthesis && !node.typeParameters;
  const parameters = node.parameters
    .filter((each) => each.type !== 'JsdocTypeKeyValue' || !['this', 'new'].includes(each.key))
    .map((each) => readItem(each, scope, true));
  return union(
    isKnown ? { type: 'function', parameters } : FUNCTION,
    ...strayFrom(node.returnType, node.arrow, scope),
  );
}

function readObject({ elements }: ObjectResult, scope: DocScope): Annotation {
  const object: ObjectAnnotation = { type: 'members', members: [] };
  for (const element of elements) {
    if (element.type === 'JsdocTypeCallSignature' || element.type === 'JsdocTypeConstructorSignature') {
      return FUNCTION;
    }
    if (element.type === 'JsdocTypeMethodSignature') {
      object.members.push({ key: element.name, value: FUNCTION, isOptional: false });
      continue;
    }
    const { key, right, optional = false } = element.type === 'JsdocTypeObjectField' ? element : {};
    const value = right ? read(right, scope) : ANY;
    if (typeof key === 'string' && !key.includes('\\')) {
      object.members.push({ key, value, isOptional: optional });
    } else if (typeof key !== 'object') object.isOpen = true;
    else if (key.type === 'JsdocTypeMappedType') return needsCompiler('a mapped type');
    else if (key.type === 'JsdocTypeIndexSignature' && nameOf(key.right) === 'string') object.values = value;
    else object.isOpen = true;
  }
  return object;
}

const nameOf = (node: RootResult): string | undefined =>
  node.type === 'JsdocTypeName' ? node.value : undefined;

function readName(name: string, scope: DocScope): Annotation {
  const parameter = scope.template(name);
  if (parameter) return { type: 'parameter', parameter };
  return (
    KEYWORDS.get(name) ?? {
      type: 'reference',
      path: [name],
      typeArguments: [],
      variable: scope.variable(name),
    }
  );
}

function readPath({ left, right, pathType }: NamePathResult, scope: DocScope): Annotation {
  const object = read(left, scope);
  if (right.type === 'JsdocTypeIndexedAccessIndex') {
    return { type: 'indexed', object, index: read(right.right, scope) };
  }
  if (pathType === 'property-brackets') {
    const index = right.meta.quote ? literal(right.value) : readDocType(right.value, scope).value;
    return { type: 'indexed', object, index };
  }
  if (object.type === 'reference') return { ...object, path: [...object.path, right.value] };
  return object.type === 'unchecked' ? object : needsCompiler('this type');
}

function readGeneric(subject: Annotation, typeArguments: Annotation[]): Annotation {
  return subject.type === 'reference' ? { ...subject, typeArguments } : subject;
}

function read(node: RootResult, scope: DocScope): Annotation {
  const part = (inner: RootResult): Annotation => read(inner, scope);
  switch (node.type) {
    case 'JsdocTypeAny':
    case 'JsdocTypeUnknown':
      return ANY;
    case 'JsdocTypeNull':
      return primitive('null');
    case 'JsdocTypeUndefined':
      return UNDEFINED;
    case 'JsdocTypeName':
      return readName(node.value, scope);
    case 'JsdocTypeNamePath':
      return readPath(node, scope);
    case 'JsdocTypeImport':
      return { type: 'reference', specifier: node.element.value, path: [], typeArguments: [] };
    case 'JsdocTypeStringValue':
      // The parser leaves escapes as they are.
      return node.value.includes('\\') ? primitive('string') : literal(node.value);
    case 'JsdocTypeTemplateLiteral':
      return primitive('string');
    case 'JsdocTypeNumber':
      return literal(node.value);
    case 'JsdocTypeBigInt':
      return literal(BigInt(node.value));
    case 'JsdocTypeOptional':
      return union(part(node.element), UNDEFINED);
    case 'JsdocTypeNullable':
      // After a type, some write it for "optional".
      return union(
        part(node.element),
        primitive('null'),
        ...(node.meta.position === 'suffix' ? [UNDEFINED] : []),
      );
    case 'JsdocTypeNotNullable':
    case 'JsdocTypeParenthesis':
    case 'JsdocTypeReadonlyArray':
      return part(node.element);
    case 'JsdocTypeVariadic':
      return node.element ? part(node.element) : ANY;
    case 'JsdocTypeUnion':
      return union(...node.elements.map(part));
    case 'JsdocTypeIntersection':
      return { type: 'intersection', members: node.elements.map(part) };
    case 'JsdocTypeConditional':
      return { type: 'either', members: [part(node.trueType), part(node.falseType)] };
    case 'JsdocTypeGeneric':
      if (node.meta.brackets === 'square') return { type: 'array', item: part(node.elements[0]) };
      return readGeneric(part(node.left), node.elements.map(part));
    case 'JsdocTypeTuple': {
      const items = node.elements.map((element) => readItem(element, scope));
      // Many write `[string]` for an array of any length.
      return items.length === 1 ? { type: 'array', item: items[0].value } : { type: 'tuple', items };
    }
    case 'JsdocTypeFunction':
      return readFunction(node, scope);
    case 'JsdocTypeObject':
      return readObject(node, scope);
    case 'JsdocTypeKeyof':
      return { type: 'keyof', operand: part(node.element) };
    case 'JsdocTypeTypeof':
      return needsCompiler('a typeof type');
    case 'JsdocTypeSpecialNamePath':
      return unchecked(`"${node.specialType}:${node.value}" is a name in the docs, and leads to no file.`);
    default:
      return needsCompiler('this type');
  }
}

/** For `...T`, `value` is `T`. */
export function readDocType(text: string, scope: DocScope): Item {
  if (text.trim() === 'this') return { value: OBJECT, arity: 'required' };
  const node = parse(text);
  if (!node) {
    return { value: faulty(`The type {${text.replace(/\s+/g, ' ')}} does not parse.`), arity: 'required' };
  }
  const isOptional = /=\s*$/.test(text);
  const arity = isOptional ? 'optional' : 'required';
  return { value: read(node, scope), arity: isVariadic(node) ? 'rest' : arity };
}
