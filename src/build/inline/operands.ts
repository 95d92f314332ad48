// The expressions in a call whose values its inline tests need.
import { hasEffects } from '../calls/effects.js';
import type { Library } from '../calls/library.js';
import type { Editor } from '../source/editor.js';
import { asNode } from '../source/scopes.js';
import { type Call, type Node, unwrap } from '../source/syntax.js';
import type { Helpers } from './helpers.js';

/** Source that takes the place of a range of the call. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/**
 * An operand that is a mere name is read again by the test. Any other must be evaluated once, and so the call becomes
 * `((operand) => test || check(operand))(expression)`.
 */
export class Operands {
  /** With `bindsEveryName`, a name is evaluated once like any other operand, unless it can never change. */
  constructor(
    readonly library: Library,
    readonly helpers: Helpers,
    readonly editor: Editor,
    readonly bindsEveryName: boolean,
  ) {}

  isName(expression: Node): boolean {
    const node = unwrap(expression);
    if (this.bindsEveryName) return this.#isConstant(node);
    if (node.type === 'Identifier' || node.type === 'ThisExpression') return true;
    // Compilers turn an imported name into a member of the module.
    const isMember = node.type === 'MemberExpression' && !node.optional && node.object.type === 'Identifier';
    const origin = isMember ? this.library.origins.of(node) : undefined;
    return origin?.specifier !== undefined && origin.path.length === 1;
  }

  sourceOf(node: Node): string {
    if (this.isName(node)) return this.editor.sourceOf(unwrap(node));
    return this.helpers.name('operand', String(node.start));
  }

  /** Whether an operand that is evaluated first could assign a name that is read after it. */
  mayReorder(operands: Node[]): boolean {
    const bound = operands.filter((node) => !this.isName(node));
    const mayChange = (node: Node): boolean => this.isName(node) && !this.#isConstant(unwrap(node));
    return hasEffects(bound, this.library) && operands.some(mayChange);
  }

  /** Puts `before` and `after` around a call whose operands are evaluated once, and makes the replacements in it. */
  bind(
    call: Call,
    operands: Node[],
    around: { before: string; after: string },
    replacements: Replacement[],
  ): void {
    const bound = [...operands].sort((first, second) => first.start - second.start);
    const names = bound.map((node) => this.helpers.name('operand', String(node.start)));
    const placeholders = bound.map((node, index) => ({
      start: node.start,
      end: node.end,
      text: this.editor.shorthandKey(node) + names[index],
    }));

    let skeleton = '';
    let from = call.start;
    for (const { start, end, text } of [...placeholders, ...replacements].sort(
      (first, second) => first.start - second.start,
    )) {
      skeleton += this.editor.code.slice(from, start) + text;
      from = end;
    }
    skeleton += this.editor.code.slice(from, call.end);
    this.editor.reduce(
      call,
      bound,
      `((${names.join(', ')}) => ${around.before}${skeleton}${around.after})(`,
      ')',
    );
  }

  /** Whether a name holds for good what it holds now. */
  #isConstant(node: Node): boolean {
    const variable = this.library.scopes.variableOf(node);
    if (!variable || !this.library.scopes.isFixed(variable)) return false;
    if (this.library.scopes.holdsArguments(variable)) return true;
    const [{ type, parent } = {}] = variable.defs;
    if (type === 'ClassName' || type === 'FunctionName') return true;
    return type === 'Variable' && (asNode(parent) as { kind?: string }).kind === 'const';
  }
}
