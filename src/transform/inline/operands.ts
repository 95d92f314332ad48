// The expressions in a call whose values its quick tests need.
import { hasEffects } from '../calls/effects.js';
import type { Library } from '../calls/library.js';
import type { Editor } from '../source/editor.js';
import { asNode } from '../source/scopes.js';
import { type Call, type Node, parentOf, unwrap } from '../source/syntax.js';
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
  /** `isReadLater` is for `typed`, whose tests run long after its types were evaluated. */
  constructor(
    readonly library: Library,
    readonly helpers: Helpers,
    readonly editor: Editor,
    readonly isReadLater: boolean,
  ) {}

  isName(expression: Node): boolean {
    const node = unwrap(expression);
    if (this.isReadLater) return this.#isSettled(node);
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

  /** Why these cannot be evaluated before the names among them are read, if they cannot. */
  findObstacle(operands: Node[]): string | undefined {
    const bound = operands.filter((node) => !this.isName(node));
    if (bound.some(({ type }) => type === 'SequenceExpression')) return 'It has a comma expression in it.';
    const mayChange = (node: Node): boolean => {
      const variable = this.library.scopes.variableOf(unwrap(node));
      return variable !== undefined && !this.library.scopes.isFixed(variable);
    };
    // Reading a property is all but sure to assign nothing, yet a getter could.
    const isAtRisk = hasEffects(bound, this.library) && operands.some(mayChange);
    return isAtRisk ? 'One of its arguments may assign a variable that another one reads.' : undefined;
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
    const placeholders = bound.map((node, index): Replacement => {
      const parent = parentOf(node);
      const key = parent.type === 'Property' && parent.shorthand ? `${this.editor.sourceOf(node)}: ` : '';
      return { start: node.start, end: node.end, text: key + names[index] };
    });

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
  #isSettled(node: Node): boolean {
    const variable = this.library.scopes.variableOf(node);
    if (!variable || !this.library.scopes.isFixed(variable)) return false;
    const [{ type, parent } = {}] = variable.defs;
    if (type === 'ClassName' || type === 'FunctionName') return true;
    return type === 'Variable' && (asNode(parent) as { kind?: string }).kind === 'const';
  }
}
