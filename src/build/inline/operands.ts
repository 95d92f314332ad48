// The expressions in a call whose values its inline tests need.
import { effectsOf } from '../calls/effects.js';
import type { Library, LibraryCall } from '../calls/library.js';
import type { Editor } from '../source/editor.js';
import { getOrCompute } from '../source/collections.js';
import { asNode } from '../source/scopes.js';
import { type Call, type Node, outerFirst, type Stretch, unwrap } from '../source/syntax.js';
import type { Output } from './output.js';

/**
 * An operand that is a mere name is read again by the test. Any other must be evaluated once, and so the call becomes
 * `((operand) => test || check(operand))(expression)`.
 */
export class Operands {
  readonly #names = new Map<Node, string>();
  /** Whether a name is evaluated once like any other operand, unless it can never change. */
  readonly #bindsEveryName: boolean;

  constructor(
    { call, target }: LibraryCall,
    readonly library: Library,
    readonly output: Output,
    readonly editor: Editor,
  ) {
    // An operand that is evaluated first could assign a name, and the tests of `typed` run long after its call.
    this.#bindsEveryName =
      target === 'typed' || effectsOf(call.arguments, library).some((node) => !this.#isImportedName(node));
  }

  isName(expression: Node): boolean {
    const node = unwrap(expression);
    if (this.#bindsEveryName) return this.#isConstant(node);
    return node.type === 'Identifier' || node.type === 'ThisExpression' || this.#isImportedName(node);
  }

  sourceOf(node: Node): string {
    if (this.isName(node)) return this.editor.sourceOf(unwrap(node));
    return getOrCompute(this.#names, node, () => this.output.newName('operand', 'shared'));
  }

  /**
   * Rewrites a call so that `operands` are evaluated once, with `before` and `after` around it and `replacements` in
   * it.
   */
  bind(
    call: Call,
    operands: Node[],
    { before, after }: { before: string; after: string },
    replacements: (Stretch & { text: string })[],
  ): void {
    const { editor } = this;
    const bound = [...operands].sort(outerFirst);
    const placeholders = bound.map((node) => ({
      ...node,
      text: editor.shorthandKey(node) + this.sourceOf(node),
    }));

    let skeleton = '';
    let from = call.start;
    for (const { start, end, text } of [...placeholders, ...replacements].sort(outerFirst)) {
      skeleton += editor.code.slice(from, start) + text;
      from = end;
    }
    skeleton += editor.code.slice(from, call.end);
    const names = bound.map((node) => this.sourceOf(node));
    editor.reduce(call, bound, `((${names.join(', ')}) => ${before}${skeleton}${after})(`, ')');
  }

  /** Compilers turn an imported name into a member of the module. */
  #isImportedName(expression: Node): boolean {
    const node = unwrap(expression);
    const isMember = node.type === 'MemberExpression' && !node.optional && node.object.type === 'Identifier';
    const origin = isMember ? this.library.origins.of(node) : undefined;
    return origin?.specifier !== undefined && origin.path.length === 1;
  }

  /** Whether a name can never be assigned again. */
  #isConstant(node: Node): boolean {
    const variable = this.library.scopes.variableOf(node);
    if (!variable || !this.library.scopes.isFixed(variable)) return false;
    if (this.library.scopes.holdsArguments(variable)) return true;
    const [{ type, parent } = {}] = variable.defs;
    if (type === 'ClassName' || type === 'FunctionName') return true;
    return type === 'Variable' && (asNode(parent) as { kind?: string }).kind === 'const';
  }
}
