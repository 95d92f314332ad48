// Types that a file holds in variables.
import type { Library } from '../calls/library.js';
import { BUILDERS } from '../calls/names.js';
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
import type { Helpers } from './helpers.js';

/**
 * Gives the source by which an inline test reads the value of an expression in the call, such as a dynamic
 * type.
 */
export type ExpressionPrinter = (part: Node) => string;

export interface Constant {
  value: Node;
  printExpression: ExpressionPrinter;
  /** For a `var`, which a check may meet before it is set. */
  guard: string | undefined;
}

/** The statement of a declaration, with its `export`. */
function statementOf(declaration: Node): Node {
  return parentOf(declaration).type === 'ExportNamedDeclaration' ? parentOf(declaration) : declaration;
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

  constructor(
    readonly library: Library,
    readonly helpers: Helpers,
    readonly editor: Editor,
  ) {}

  /** What a name is sure to hold. */
  of(expression: Node): Constant | undefined {
    const node = unwrap(expression);
    const variable = this.library.scopes.variableOf(node);
    if (!variable) return undefined;
    if (!this.#known.has(variable)) this.#known.set(variable, this.#read(variable));
    const constant = this.#known.get(variable);
    // Above its declaration, a `var` may put `undefined` into another type.
    return constant?.guard && node.start < constant.value.end ? undefined : constant;
  }

  #read(variable: Variable): Constant | undefined {
    const declarator = variable.defs[0] && asNode(variable.defs[0].node);
    if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
    if (!declarator.init || !this.library.scopes.isFixed(variable)) return undefined;

    const declaration = parentOf(declarator) as NodeOf<'VariableDeclaration'>;
    const statement = statementOf(declaration);
    const isVar = declaration.kind === 'var';
    if (!statementsOf(parentOf(statement)) || (isVar && !isAtTopOfScope(statement))) return undefined;

    const value = unwrap(declarator.init);
    const isLiteral = isOneOf(value, 'ArrayExpression', 'ObjectExpression');
    // Another module may change one that is exported.
    if (isLiteral && (statement !== declaration || !this.#staysAsWritten(variable))) return undefined;
    return {
      value,
      printExpression: (part) => this.#capture(part, statement, isVar),
      guard: isVar ? `${variable.name} !== void 0` : undefined,
    };
  }

  /** An array or an object stays as it was written while nothing but the library is given it. */
  #staysAsWritten({ references }: Variable): boolean {
    return references.every(({ init, identifier }) => {
      const use = outermostLiteral(asNode(identifier));
      const parent = parentOf(use);
      // This is the guard that an earlier run wrote.
      const isCompared = parent.type === 'BinaryExpression' && parent.operator === '!==';
      if (init || isCompared || parent.type === 'TSTypeQuery') return true;
      if (parent.type !== 'CallExpression') return false;
      const target = this.library.targetOf(parent.callee) ?? '';
      const position = (parent.arguments as Node[]).indexOf(use);
      // `optional` hands its fallback out, and a check hands the value to predicates.
      if (target === 'typed' || target === 'optional') return position === 0;
      return BUILDERS.has(target) || (target !== '' && position === 1);
    });
  }

  /**
   * Makes the declaration save a dynamic type in a variable, so that a test sees what the constant was built
   * from.
   */
  #capture(part: Node, statement: Node, isVar: boolean): string {
    const name = this.helpers.name('part', String(part.start));
    const isOfFile = parentOf(statement).type === 'Program';
    return this.helpers.add(name, {
      source: isOfFile ? `var ${name};` : undefined,
      onFirstUse: () => {
        const { text } = this.editor;
        if (!isOfFile) text.prependRight(statement.start, `${isVar ? 'var' : 'let'} ${name}; `);
        text
          .prependRight(part.start, `${this.editor.shorthandKey(part)}(${name} = (`)
          .appendLeft(part.end, '))');
      },
    });
  }
}
