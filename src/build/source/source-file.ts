import type { Comment, Program } from 'oxc-parser';
import { linkNodes, type ParsedSource, parseSource } from './parse.js';
import { Scopes } from './scopes.js';
import type { Node } from './syntax.js';

/** A parsed file. Its scopes cost more than the parse, and are analysed on first use. */
export class SourceFile {
  readonly program: Program;
  /** Every node, each before its children. */
  readonly nodes: Node[];
  readonly #parsed: ParsedSource;
  #scopes: Scopes | undefined;
  #hasEval: boolean | undefined;

  constructor(
    readonly code: string,
    readonly filename: string,
  ) {
    this.#parsed = parseSource(code, filename);
    this.program = this.#parsed.program;
    this.nodes = linkNodes(this.program);
  }

  get comments(): Comment[] {
    return this.#parsed.comments;
  }

  get scopes(): Scopes {
    this.#scopes ??= new Scopes(this.program);
    return this.#scopes;
  }

  /** Whether it has a direct `eval`, which may declare or assign any name. */
  get hasEval(): boolean {
    this.#hasEval ??= this.nodes.some(
      (node) => node.type === 'CallExpression' && this.scopes.isGlobal(node.callee, 'eval'),
    );
    return this.#hasEval;
  }
}
