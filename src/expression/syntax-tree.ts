// The syntax tree of a type expression. Code that walks it uses an exhaustive `switch` on `type`, so a new form does
// not compile until both the matchers and the build step handle it.

/** `text` is the type as it was written, for messages. */
export type TypeNode = Form & { text: string };

/** Each `name` is in lower case, except that of a reference. */
export type Form =
  // A class or a keyword: `date`, `integer`
  | { type: 'name'; name: string }
  // `instanceof Error`
  | { type: 'instanceof'; name: string }
  // `"asc"`, `404`, `true`. An unquoted literal has a `name`, and also matches a class of that name, as a keyword does.
  | { type: 'literal'; value: string | number | bigint | boolean; name: string | undefined }
  // `Record<string, number>`, `Map<string, number>`
  | { type: 'record' | 'map'; key: TypeNode; value: TypeNode }
  // `[string, number?]`
  | { type: 'tuple'; items: Member[] }
  // `{ host: string, port?: integer }`
  | { type: 'object'; properties: NamedMember[] }
  // `(item: number) => void`. Its parameters and result are for the compiler alone.
  | { type: 'function' }
  // `string|null`, `A & B`. A union with no members accepts nothing.
  | { type: 'union' | 'intersection'; members: TypeNode[] }
  | ReferenceForm
  | ItemsForm
  | BoundedForm;

/** `this`, or one of the names given to `define` or `signature`. */
export interface ReferenceForm {
  type: 'reference';
  name: string;
  /** Its offset in the source. */
  start: number;
}

/** `number[]`, `ArrayLike<number>`, `Set<number>`, `Promise<number>`, `Iterable<number>` */
export interface ItemsForm {
  type: 'array' | 'arraylike' | 'set' | 'promise' | 'iterable';
  item: TypeNode;
}

/** How many arguments or items a type stands for: one, one or none, or all that remain. */
export type Arity = 'required' | 'optional' | 'rest';

/** An item of a tuple, a property or a parameter. For a rest, `value` is the type of each item. */
export interface Member {
  value: TypeNode;
  arity: Arity;
}

export interface NamedMember extends Member {
  name: string;
}

/** What a bound applies to: the value itself, or one of its properties. */
export type Measure = 'value' | 'length' | 'size';

export interface Limit {
  value: number | bigint;
  isIncluded: boolean;
}

/** `1 <= integer <= 65535`, `string.length > 0` */
export interface BoundedForm {
  type: 'bounded';
  subject: TypeNode;
  measure: Measure;
  lower: Limit | undefined;
  upper: Limit | undefined;
}

export interface Expression {
  /** For an optional expression, `undefined` is among its members. */
  root: TypeNode;
  arity: Arity;
}

/** `load(id: string): Promise<object>` */
export interface OverloadNode {
  /** Empty when the function is not named. */
  name: string;
  parameters: NamedMember[];
  result: TypeNode | undefined;
  /** The name and the parameters, as they were written. */
  text: string;
}

/** The child nodes that test the value itself: the members of a union or intersection, or the subject of a bound. */
export function sameValueParts(node: Form): TypeNode[] {
  if (node.type === 'bounded') return [node.subject];
  return node.type === 'union' || node.type === 'intersection' ? node.members : [];
}

/** The child nodes that test a value's contents, such as its items or properties. */
export function nestedParts(node: Form): TypeNode[] {
  switch (node.type) {
    case 'name':
    case 'reference':
    case 'instanceof':
    case 'literal':
    case 'function':
    case 'bounded':
    case 'union':
    case 'intersection':
      return [];
    case 'array':
    case 'arraylike':
    case 'set':
    case 'promise':
    case 'iterable':
      return [node.item];
    case 'record':
    case 'map':
      return [node.key, node.value];
    case 'tuple':
      return node.items.map(({ value }) => value);
    case 'object':
      return node.properties.map(({ value }) => value);
  }
}

/** How many levels of a value a type looks into. */
export function depthOf(node: Form): number {
  return Math.max(
    0,
    ...sameValueParts(node).map(depthOf),
    ...nestedParts(node).map((part) => 1 + depthOf(part)),
  );
}

/** The members of a union, with nested unions flattened. Any other type gives a list of just itself. */
export function alternativesOf(node: TypeNode): TypeNode[] {
  return node.type === 'union' ? node.members.flatMap(alternativesOf) : [node];
}

/** As a member of an intersection, `{}` is any value but `null` and `undefined`: `string & {}` takes every string. */
export const isEmptyObject = (node: Form): boolean => node.type === 'object' && node.properties.length === 0;
