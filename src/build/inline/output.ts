// Prints the fast paths of one file, and adds the helpers and variables that they need to its end.
import type { Code, Fragment, GeneratedVariable } from '../source/code.js';
import type { Editor } from '../source/editor.js';
import { hashOf } from '../source/hash.js';
import { Linker } from '../source/linker.js';
import { bodyOf, EMPTY_MODULE, helpersIn, Printer, variablesIn } from '../source/printer.js';
import type { SourceFile } from '../source/source-file.js';
import type { Node } from '../source/syntax.js';

/** The suffix of generated names. As a hash of the file, it clashes with no name in this or another script. */
const suffixFor = (code: string): string => `$_${hashOf(code, 6)}`;

/** Matches the names that any release generates. Those of release 1.1 have their number after the `$`. */
export const GENERATED_NAME = /\b[a-zA-Z]+\d*\$\d*_[\da-f]{6}\b/;

export const isGenerated = (node: Node | null | undefined): boolean =>
  node?.type === 'Identifier' && GENERATED_NAME.test(node.name);

const ANY_FILE = { ...EMPTY_MODULE, suffix: suffixFor('') };

export const printedLength = (code: Code): number =>
  new Printer(ANY_FILE, (helper) => helper).print(code).length;

export interface InlineVariable extends GeneratedVariable {
  /** For a parameter that stands for a dynamic type: what the check passes for it. */
  argument?: Fragment;
  /** Its line at the end of the file. It must be hoisted, since a check may run before that line. */
  declaration?: (name: string) => string;
  /** Makes the edits that it needs elsewhere in the file. */
  onUse?: (name: string) => void;
}

export class Output {
  readonly #linker = new Linker();
  readonly #printer: Printer;
  readonly #printed: Code[] = [];

  constructor({ code, scopes }: SourceFile) {
    const { globalNames: used, declaredNames: declared } = scopes;
    const fileScope = { ...EMPTY_MODULE, used, declared, declaredAtTop: declared, suffix: suffixFor(code) };
    this.#printer = new Printer(fileScope, this.#linker.original);
  }

  /** Whether any scope of the file has this name. */
  declares(name: string): boolean {
    return this.#printer.fileScope.declared.has(name);
  }

  /** A unique name for a parameter of a function at a call site. A `shared` one matches `GENERATED_NAME`. */
  newName(name: string, kind: 'local' | 'shared'): string {
    return this.#printer.nameOf({ kind, name });
  }

  /** Prints code, and records it so that `finish` appends the helpers and variables that it uses. */
  print(code: Code): string {
    this.#linker.link(helpersIn(code));
    this.#printed.push(code);
    return this.#printer.print(code);
  }

  finish(editor: Editor): void {
    const helpers = this.#linker.neededBy(this.#linker.link(this.#printed.flatMap(helpersIn)));
    const variables: InlineVariable[] = variablesIn([...this.#printed, ...helpers.map(bodyOf)].flat());
    const lines: string[] = [];
    for (const variable of variables) {
      const name = this.#printer.nameOf(variable);
      variable.onUse?.(name);
      if (variable.declaration) lines.push(variable.declaration(name));
    }
    // With one line for each helper, the file stays small.
    for (const helper of helpers) lines.push(this.#printer.printHelpers([helper]).replace(/\n */g, ' '));
    if (lines.length > 0) editor.appendLines(lines);
  }
}
