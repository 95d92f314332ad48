// How the top of a function's body can read the arguments as they were passed.
import type { Helpers } from '../../inline/helpers.js';
import { asNode } from '../../source/scopes.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Node } from '../../source/syntax.js';
import type { Settled } from '../annotations/annotation.js';
import { literalType } from '../annotations/literals.js';
import { type DeclaredParameter, declaredParameters } from '../annotations/parameter-syntax.js';
import type { FunctionNode } from '../functions/find-functions.js';

/** An arrow has no `arguments`. Such a parameter of one gets a plain name, and is taken apart in the body. */
export interface Move {
  parameter: DeclaredParameter;
  name: string;
}

const isInside = (node: Node, outer: Node): boolean => node.start >= outer.start && node.end <= outer.end;

export class ArgumentAccess {
  readonly #parameters: DeclaredParameter[];
  readonly #isArrow: boolean;

  constructor(
    readonly fn: FunctionNode,
    readonly file: SourceFile,
    readonly helpers: Helpers,
  ) {
    this.#parameters = declaredParameters(fn);
    this.#isArrow = fn.type === 'ArrowFunctionExpression';
  }

  literalDefault(index: number): Settled | undefined {
    const initializer = this.#parameters[index]?.initializer;
    return initializer && literalType(initializer);
  }

  whyUnreadable(index: number, isRest: boolean): string | undefined {
    if (this.#parameters[index]?.name !== undefined && this.#isOverwritten(this.#parameters[index].name)) {
      return 'Its name is declared twice, or assigned before the body.';
    }
    const restIndex = this.#restIndex();
    if (!this.#isArrow) {
      const isNamed =
        isRest ?
          index === 0 && restIndex === 0 && this.#isPlain(0)
        : this.#isPlain(index) && index !== restIndex;
      return isNamed || this.#hasArguments() ? undefined : 'The function has a variable named "arguments".';
    }
    if (restIndex === -1 && (isRest || index >= this.#parameters.length)) {
      return 'The arrow has no parameter for it.';
    }
    const needsMove = this.#readPositions(index, isRest).some((position) => !this.#isPlain(position));
    return needsMove && !this.#canMove() ?
        "The arrow's body declares a name that its parameters use."
      : undefined;
  }

  /** Sources for the arguments, given the positions that are checked. */
  read(checked: number[], hasRest: boolean): { item(index: number): string; list(): string; moves: Move[] } {
    const restIndex = this.#restIndex();
    const positions = checked.flatMap((index) => this.#readPositions(index, hasRest));
    const isMoved = this.#isArrow && positions.some((position) => !this.#isPlain(position));
    // All of them go, since a default may use any parameter before it.
    const moves = (isMoved ? this.#parameters : [])
      .filter(({ name, initializer }) => name === undefined || initializer)
      .map((parameter) => ({ parameter, name: this.helpers.name('argument') }));
    const nameAt = (index: number): string | undefined => {
      const parameter = this.#parameters[index];
      return (
        moves.find((move) => move.parameter === parameter)?.name ??
        (this.#isPlain(index) ? parameter.name : undefined)
      );
    };

    const item = (index: number): string => {
      const isInRest = restIndex !== -1 && index >= restIndex;
      const name = nameAt(isInRest ? restIndex : index);
      if (name !== undefined) return isInRest ? `${name}[${index - restIndex}]` : name;
      return this.#isArrow || !this.#hasArguments() ? '(void 0)' : `arguments[${index}]`;
    };
    const list = (): string => {
      if (restIndex === 0 && nameAt(0) !== undefined) return nameAt(0)!;
      if (!this.#isArrow && this.#hasArguments()) return 'arguments';
      return `[${this.#parameters.map((_, index) => (index === restIndex ? `...${nameAt(index) ?? '[]'}` : item(index))).join(', ')}]`;
    };
    return { item, list, moves };
  }

  #restIndex(): number {
    return this.#parameters.findIndex(({ arity }) => arity === 'rest');
  }

  /** The declared parameters that hold the argument at a position, or with `isRest`, all from there on. */
  #readPositions(index: number, isRest: boolean): number[] {
    const first = Math.min(index, this.#parameters.length - 1);
    return [...this.#parameters.keys()].filter(
      (position) => position === first || (isRest && position > first),
    );
  }

  /** Whether its name holds the argument, or else a literal that the check accepts. */
  #isPlain(index: number): boolean {
    const parameter = this.#parameters[index];
    return (
      parameter?.name !== undefined && (!parameter.initializer || this.literalDefault(index) !== undefined)
    );
  }

  #hasArguments(): boolean {
    return this.file.scopes.lookUp('arguments', this.fn)?.defs.length === 0;
  }

  #isOverwritten(name: string): boolean {
    const { defs, references } = this.file.scopes.lookUp(name, this.fn)!;
    const isRedeclared =
      defs.filter(({ type }) => type === 'Parameter' || type === 'FunctionName').length > 1;
    const bodyStart = this.fn.body!.start;
    return (
      isRedeclared ||
      references.some((use) => use.isWrite() && !use.init && asNode(use.identifier).start < bodyStart)
    );
  }

  /** In the body, a default would see the body's declarations. */
  #canMove(): boolean {
    const { fn, file } = this;
    const words: string[] = file.code.slice(fn.start, fn.body!.start).match(/[\p{ID_Continue}$]+/gu) ?? [];
    const isDeclaredInBody = (word: string): boolean =>
      file.scopes.lookUp(word, fn)?.identifiers.some((name) => isInside(asNode(name), fn.body!)) ?? false;
    return !words.includes('eval') && !words.some(isDeclaredInBody);
  }
}
