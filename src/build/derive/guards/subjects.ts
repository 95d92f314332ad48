// Which argument, or which property of one, an expression in a function holds.
import { sourceOfBinding } from '../../modules/imports.js';
import { asNode } from '../../source/scopes.js';
import { keyName, type Node, parentOf, unwrap } from '../../source/syntax.js';
import { propertyKey } from '../annotations/literals.js';
import { declaredParameters } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import type { FunctionNode } from '../functions/find-functions.js';
import type { Subject } from './guard.js';

/** An argument is followed through at most this many variables, as in `const alias = name`. */
const MAX_ALIASES = 4;

const withKey = (subject: Subject | undefined, key: string | undefined): Subject | undefined =>
  subject && subject.key === undefined && key !== undefined ? { ...subject, key } : undefined;

export class Subjects {
  readonly #parameters: Map<Node, number>;

  constructor(
    readonly fn: FunctionNode,
    readonly module: Module,
  ) {
    const parameters = declaredParameters(fn).filter(({ arity }) => arity !== 'rest');
    this.#parameters = new Map(parameters.map(({ target }, index) => [target, index]));
  }

  of(expression: Node, aliases = 0): Subject | undefined {
    const node = unwrap(expression);
    switch (node.type) {
      case 'Identifier': {
        const [name] = this.module.scopes.variableOf(node)?.identifiers ?? [];
        return name && aliases < MAX_ALIASES ? this.#ofBinding(asNode(name), aliases + 1) : undefined;
      }
      case 'MemberExpression': {
        const key = propertyKey(node.property, node.computed);
        const isListed = this.#isOwnArguments(node.object) && /^\d+$/.test(key ?? '');
        return isListed ?
            { index: Number(key), key: undefined }
          : withKey(this.of(node.object, aliases), key);
      }
      // A variable that holds the argument or a default, as in `const size = width || 10`.
      case 'LogicalExpression':
        return aliases > 0 ? this.of(node.operator === '&&' ? node.right : node.left, aliases) : undefined;
      case 'ConditionalExpression':
        return aliases > 0 ?
            (this.of(node.consequent, aliases) ?? this.of(node.alternate, aliases))
          : undefined;
      default:
        return undefined;
    }
  }

  /** The subject of `typeof a`, of a compiler's `_typeof(a)`, or of a variable that holds either. */
  ofTypeof(expression: Node): Subject | undefined {
    const [name] = this.module.scopes.variableOf(expression)?.identifiers ?? [];
    const node = (name && sourceOfBinding(asNode(name))?.init) ?? expression;
    if (node.type === 'UnaryExpression' && node.operator === 'typeof') return this.of(node.argument);
    const isHelper = node.type === 'CallExpression' && /^_type_?of/.test(keyName(node.callee, false) ?? '');
    return isHelper && node.arguments.length > 0 ? this.of(node.arguments[0]) : undefined;
  }

  #isOwnArguments(node: Node): boolean {
    const variable = this.module.scopes.variableOf(node);
    return variable?.name === 'arguments' && asNode(variable.scope.block) === this.fn;
  }

  #ofBinding(target: Node, aliases: number): Subject | undefined {
    const index = this.#parameters.get(target);
    if (index !== undefined) return { index, key: undefined };
    const parent = parentOf(target);
    switch (parent.type) {
      case 'AssignmentPattern':
        return this.#ofBinding(parent, aliases);
      case 'Property':
        return withKey(this.#ofBinding(parentOf(parent), aliases), propertyKey(parent.key, parent.computed));
      case 'VariableDeclarator':
        return parent.init ? this.of(parent.init, aliases) : undefined;
      default:
        return undefined;
    }
  }
}
