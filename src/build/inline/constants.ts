// Types that a file holds in variables.
import type { Library } from '../calls/library.js';
import { BUILDERS } from '../calls/names.js';
import { type Code, js } from '../source/code.js';
import { getOrCompute } from '../source/collections.js';
import type { Editor } from '../source/editor.js';
import { asNode, type Variable } from '../source/scopes.js';
import {
  isFunction,
  isOneOf,
  type Node,
  type NodeOf,
  outermost,
  parentOf,
  statementsOf,
  unwrap,
} from '../source/syntax.js';
import type { InlineVariable } from './output.js';

/** Gives the source or the variable through which an inline test reads an expression's value. */
export type SourceOf = (part: Node) => string | InlineVariable;

interface Constant {
  value: Node;
  sourceOf: SourceOf;
  /** For a `var`, the condition that it is set, since a check may run before its declaration. */
  guard: Code | undefined;
}

/** Whether a statement runs once each time that its function or file does. */
function isAtTopOfScope(statement: Node): boolean {
  const block = parentOf(statement);
  return block.type === 'Program' || (block.type === 'BlockStatement' && isFunction(parentOf(block)));
}

/** The expression itself, or the array or object literals around it. */
function outermostLiteral(expression: Node): Node {
  const node = outermost(expression);
  const parent = parentOf(node);
  if (parent.type === 'ArrayExpression') return outermostLiteral(parent);
  const isValue = parent.type === 'Property' && parent.value === node;
  return isValue ? outermostLiteral(parentOf(parent)) : node;
}

export class Constants {
  readonly #known = new Map<Variable, Constant | undefined>();
  readonly #savedParts = new Map<Node, InlineVariable>();

  constructor(
    readonly library: Library,
    readonly editor: Editor,
  ) {}

  /** The value that a variable is sure to hold, if the expression is such a variable. */
  of(expression: Node): Constant | undefined {
    const node = unwrap(expression);
    const variable = this.library.scopes.variableOf(node);
    const constant = variable && getOrCompute(this.#known, variable, () => this.#read(variable));
    // Above its declaration, a `var` may put `undefined` into another type.
    return constant?.guard && node.start < constant.value.end ? undefined : constant;
  }

  #read(variable: Variable): Constant | undefined {
    const declarator = variable.defs[0] && asNode(variable.defs[0].node);
    if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
    if (!declarator.init || !this.library.scopes.isFixed(variable)) return undefined;

    const declaration = parentOf(declarator) as NodeOf<'VariableDeclaration'>;
    const isExported = parentOf(declaration).type === 'ExportNamedDeclaration';
    const statement = isExported ? parentOf(declaration) : declaration;
    const isVar = declaration.kind === 'var';
    if (!statementsOf(parentOf(statement)) || (isVar && !isAtTopOfScope(statement))) return undefined;

    const value = unwrap(declarator.init);
    const isLiteral = isOneOf(value, 'ArrayExpression', 'ObjectExpression');
    // Another module could mutate an exported array or object.
    if (isLiteral && (isExported || !this.#staysAsWritten(variable))) return undefined;
    return {
      value,
      sourceOf: (part) => getOrCompute(this.#savedParts, part, () => this.#save(part, statement, isVar)),
      guard: isVar ? js`${variable.name} !== void 0` : undefined,
    };
  }

  /** Whether an array or an object cannot be mutated, because it is passed to nothing but the library. */
  #staysAsWritten({ references }: Variable): boolean {
    return references.every(({ init, identifier }) => {
      const use = outermostLiteral(asNode(identifier));
      const parent = parentOf(use);
      // An earlier run may have written the guard `name !== void 0`.
      const isCompared = parent.type === 'BinaryExpression' && parent.operator === '!==';
      if (init || isCompared || parent.type === 'TSTypeQuery') return true;
      if (parent.type !== 'CallExpression') return false;
      const target = this.library.targetOf(parent.callee) ?? '';
      const position = (parent.arguments as Node[]).indexOf(use);
      // Only a use as a type is safe: `optional` returns its fallback, and a check passes its value to predicates.
      if (target === 'typed' || target === 'optional') return position === 0;
      return BUILDERS.has(target) || (target !== '' && position === 1);
    });
  }

  /**
   * Makes the constant's declaration save a dynamic type in a new variable. A test then sees the value that the
   * constant was built from, whatever the expression means later or at the call.
   */
  #save(part: Node, statement: Node, isVar: boolean): InlineVariable {
    const isOfFile = parentOf(statement).type === 'Program';
    return {
      kind: 'shared',
      name: 'part',
      declaration: isOfFile ? (name) => `var ${name};` : undefined,
      onUse: (name) => {
        const { text } = this.editor;
        if (!isOfFile) text.prependRight(statement.start, `${isVar ? 'var' : 'let'} ${name}; `);
        text.prependRight(part.start, `${this.editor.shorthandKey(part)}(${name} = (`);
        text.appendLeft(part.end, '))');
      },
    };
  }
}
