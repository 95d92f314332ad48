// What the parser makes of an expression. Whatever walks it uses an exhaustive `switch` on `type`.

export type TypeNode = NameNode | InstanceofNode | LiteralNode | ArrayNode | UnionNode;

/** A class or a keyword: `date`, `integer`. */
export interface NameNode {
  type: 'name';
  /** In lower case. */
  name: string;
}

/** `instanceof Error` */
export interface InstanceofNode {
  type: 'instanceof';
  /** In lower case. */
  name: string;
}

/** `"asc"` */
export interface LiteralNode {
  type: 'literal';
  value: string;
}

/** `number[]` */
export interface ArrayNode {
  type: 'array';
  item: TypeNode;
  /** The item as it was written, for messages. */
  itemText: string;
}

/** `string|null`. With no members, it accepts nothing. */
export interface UnionNode {
  type: 'union';
  members: TypeNode[];
}

/** How many arguments a type stands for: one, one or none, or all that remain. */
export type Arity = 'required' | 'optional' | 'rest';

export interface Expression {
  /** For an optional expression, `undefined` is among the members. */
  root: UnionNode;
  arity: Arity;
}

/** How many arrays deep a type goes. */
export function depthOf(node: TypeNode): number {
  switch (node.type) {
    case 'name':
    case 'instanceof':
    case 'literal':
      return 0;
    case 'array':
      return 1 + depthOf(node.item);
    case 'union':
      return Math.max(0, ...node.members.map(depthOf));
  }
}
