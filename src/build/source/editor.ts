import MagicString from 'magic-string';
import { asLastLine, lineBreakOf } from './last-line.js';
import { findMapComment } from './map-comment.js';
import { closest, isOneOf, type Node, parentOf, statementsOf, type Stretch, stringValue } from './syntax.js';

// Without a semicolon before it, a statement that starts with one of these would continue the previous one.
const CONTINUES = /[([`+\-/<]/;

const BLANK = /[ \t]/;

/** Edits source by its nodes, and keeps the statements around an edit apart. */
export class Editor {
  readonly text: MagicString;
  readonly #rewritten = new Set<Node>();
  readonly #retained = new Set<Node>();
  readonly #removedStatements = new Set<Node>();
  readonly #nowOpenWithParenthesis = new Set<Node>();
  /** The offsets at which a wrapping opens. */
  readonly #wrapped = new Set<number>();
  readonly #touchedLists = new Set<Node[]>();

  constructor(readonly code: string) {
    this.text = new MagicString(code);
  }

  sourceOf({ start, end }: Node): string {
    return this.code.slice(start, end);
  }

  /** What must go before anything that takes the place of `name` in the shorthand `{ name }`. */
  shorthandKey(node: Node): string {
    const parent = parentOf(node);
    return parent.type === 'Property' && parent.shorthand ? `${this.sourceOf(node)}: ` : '';
  }

  /** The range may be empty. */
  replace(start: number, end: number, text: string): void {
    if (start === end) this.text.appendRight(start, text);
    else this.text.update(start, end, text);
  }

  /** Whether an edit to an enclosing node has removed this one. */
  isRemoved(node: Node): boolean {
    for (let around: Node | undefined = node; around; around = parentOf(around)) {
      if (around !== node && this.#rewritten.has(around)) return true;
      if (this.#retained.has(around)) return false;
    }
    return false;
  }

  /** Notes that a node is removed, by an edit that the caller makes. */
  markRemoved(node: Node): void {
    this.#rewritten.add(node);
  }

  /** Replaces a node by some of its parts, with commas between them. The parts stay open to further edits. */
  reduce(node: Node, parts: Node[], before: string, after: string): void {
    let from = node.start;
    for (const part of parts) {
      this.replace(from, part.start, from === node.start ? this.#spaceBefore(node) + before : ', ');
      this.#retained.add(part);
      from = part.end;
    }
    // Minified code may have a keyword right after the closing parenthesis.
    const space = /\w/.test(this.code.charAt(node.end)) ? ' ' : '';
    const opening = parts.length === 0 ? this.#spaceBefore(node) + before : '';
    this.text.update(from, node.end, opening + after + space);
    this.#rewritten.add(node);
    this.#noteOpening(node, before);
  }

  surround(node: Node, before: string, after: string): void {
    this.wrap(node, before, after);
    this.#noteOpening(node, before);
  }

  /**
   * As `surround`, for any range, but `before` must not start with a parenthesis. Wrap outer ranges before inner ones.
   */
  wrap(stretch: Stretch, before: string, after: string): void {
    const space = this.#wrapped.has(stretch.start) ? '' : this.#spaceBefore(stretch);
    this.#wrapped.add(stretch.start);
    this.text.appendRight(stretch.start, space + before).prependLeft(stretch.end, after);
  }

  /** Adds lines after the last statement, so that no other line moves. A source map's comment stays the last. */
  appendLines(lines: string[], end = findMapComment(this.code)?.start ?? this.code.length): void {
    const lineBreak = lineBreakOf(this.code);
    this.text.appendRight(end, asLastLine(this.code.slice(0, end), lines.join(lineBreak)));
  }

  removeStatement(statement: Node): void {
    this.#rewritten.add(statement);
    const list = statementsOf(parentOf(statement));
    if (list) {
      this.#removedStatements.add(statement);
      this.#touchedLists.add(list);
    } else {
      this.text.update(statement.start, statement.end, '{}');
    }
  }

  /** Removes some, but not all, of the items of a list with commas. */
  removeItems(items: Node[], isRemoved: (item: Node) => boolean): void {
    const lastKept = items.map(isRemoved).lastIndexOf(false);
    items.slice(0, lastKept).forEach((item, index) => {
      if (isRemoved(item)) this.text.remove(item.start, items[index + 1].start);
    });
    if (lastKept < items.length - 1) this.text.remove(items[lastKept].end, items[items.length - 1].end);
  }

  /** Applies the removals of statements, which depend on their neighbours. */
  finish(): void {
    for (const list of this.#touchedLists) {
      this.#removeRuns(list.filter((statement) => this.#removedStatements.has(statement)));
      this.#separate(list);
    }
  }

  /** Minified code may have a keyword right before the parenthesis of `(0, library.check)(…)`. */
  #spaceBefore({ start }: Stretch): string {
    return /\w/.test(this.code.charAt(start - 1)) ? ' ' : '';
  }

  #noteOpening(node: Node, opening: string): void {
    if (!opening.startsWith('(')) return;
    const statement = closest(
      node,
      (around) => around.type === 'ExpressionStatement' || around.start !== node.start,
    );
    if (statement?.start !== node.start) return;
    const list = statementsOf(parentOf(statement));
    if (!list) return;
    this.#nowOpenWithParenthesis.add(statement);
    this.#touchedLists.add(list);
  }

  /** Where a statement's removal ends. A semicolon that opens a later line protects the next statement, and stays. */
  #removedEnd(statement: Node): number {
    if (statement.type !== 'ExpressionStatement' || statement.expression.start !== statement.start) {
      return statement.end;
    }
    const { end } = statement.expression;
    return /[\r\n]/.test(this.code.slice(end, statement.end)) ? end : statement.end;
  }

  #blanksStart(end: number): number {
    let start = end;
    while (BLANK.test(this.code.charAt(start - 1))) start--;
    return start;
  }

  #blanksEnd(start: number): number {
    let end = start;
    while (BLANK.test(this.code.charAt(end))) end++;
    return end;
  }

  /** Statements next to each other on a line go together, and take the line with them if nothing else is on it. */
  #removeRuns(statements: Node[]): void {
    let start: number | undefined;
    statements.forEach((statement, index) => {
      start ??= statement.start;
      const end = this.#removedEnd(statement);
      const after = this.#blanksEnd(end);
      if (statements[index + 1]?.start === after) return;

      const before = this.#blanksStart(start);
      const startsLine = /^[\r\n\ufeff]?$/.test(this.code.charAt(before - 1));
      const lineBreak = /^(\r\n?|\n|$)/.exec(this.code.slice(after, after + 2))?.[0];
      if (!startsLine) this.text.remove(before, end);
      else if (lineBreak === undefined) this.text.remove(start, after);
      else this.text.remove(before, after + lineBreak.length);
      start = undefined;
    });
  }

  /** Puts a semicolon where an edit would otherwise join two statements. */
  #separate(list: Node[]): void {
    let isTerminated = true;
    let followsRemoval = false;
    for (const statement of list) {
      if (this.#removedStatements.has(statement)) {
        isTerminated ||= this.#removedEnd(statement) < statement.end;
        followsRemoval = true;
        continue;
      }
      const continues =
        this.#nowOpenWithParenthesis.has(statement) ||
        (followsRemoval && CONTINUES.test(this.code[statement.start]));
      // A string that moves to the top of a function would become a directive.
      const isString =
        statement.type === 'ExpressionStatement' && stringValue(statement.expression) !== undefined;
      const needsSemicolon = (continues && !isTerminated) || (followsRemoval && isString);
      if (needsSemicolon) this.text.prependRight(statement.start, ';');
      isTerminated =
        this.code[statement.end - 1] === ';' || isOneOf(statement, 'FunctionDeclaration', 'ClassDeclaration');
      followsRemoval = false;
    }
  }
}
