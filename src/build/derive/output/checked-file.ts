// A file whose checks are planned. `finish` writes them, once it is known which helpers it imports and which it
// declares.
import type MagicString from 'magic-string';
import { Editor } from '../../source/editor.js';
import { hashOf } from '../../source/hash.js';
import { lineBreakOf } from '../../source/last-line.js';
import { headingFor } from '../earlier-checks/heading.js';
import type { CheckWriter } from './check-writer.js';
import type { Helper } from '../../source/code.js';
import { formatOf, type ImportFormat, importFormatOf, importOffset } from './format.js';
import { type ImportOf, importStatements, requireStatements } from './imports.js';
import { COVERAGE_HINT } from './insert.js';
import type { Linker } from '../../source/linker.js';
import { EMPTY_MODULE, helpersIn, inSectionOrder, Printer } from '../../source/printer.js';

const TS_IGNORE = '// @ts-ignore';

export class CheckedFile {
  /** The helpers that the file's own code calls. */
  readonly roots: Helper[];
  /** `undefined` for a file that can import nothing. */
  readonly importFormat: ImportFormat | undefined;
  readonly isTypeScript: boolean;
  readonly #writer: CheckWriter;
  readonly #editor: Editor;
  readonly #printer: Printer;

  constructor(
    writer: CheckWriter,
    readonly linker: Linker,
  ) {
    const { module, options, insertions } = writer;
    const { isTypeScript, scopes } = module;
    const { helpersOffset, classPath } = options;
    this.#writer = writer;
    this.roots = linker.link(insertions.flatMap(({ code }) => helpersIn(code)));
    this.importFormat = importFormatOf(module);
    this.isTypeScript = isTypeScript;
    this.#editor = new Editor(module.code);
    this.#printer = new Printer(
      {
        isTypeScript,
        used: scopes.globalNames,
        declared: scopes.declaredNames,
        declaredAtTop: (helpersOffset === undefined ? scopes.top : scopes.at(helpersOffset)).set,
        suffix: formatOf(module) === 'script' ? this.#scriptSuffix() : '',
        classPath,
      },
      linker.original,
    );
  }

  finish(importOf: ImportOf = () => undefined): MagicString {
    const needed = this.linker.neededBy(this.roots, (helper) => importOf(helper) !== undefined);
    const isVirtual = needed.some((helper) => importOf(helper)?.isVirtual);
    const statements =
      this.importFormat === 'commonjs' && !isVirtual ?
        requireStatements(needed, importOf, this.#printer)
      : importStatements(needed, importOf, this.#printer, this.importFormat!);
    const imports = statements.join(' ');
    for (const { write } of this.#writer.insertions) write(this.#editor, (code) => this.#printer.print(code));
    const helpers = this.#linesOf(needed.filter((helper) => !importOf(helper)));
    if (imports !== '') this.#addImports(imports, isVirtual);

    // A later run needs the heading to remove the imports too. Imports of virtual modules never reach the disk.
    if (helpers.length > 0 || (imports !== '' && !isVirtual)) {
      const { packageName, helpersOffset } = this.#writer.options;
      const heading = headingFor(imports + helpers.join(''), packageName);
      this.#editor.appendLines(['', heading, ...helpers], helpersOffset);
    }
    return this.#editor.text;
  }

  /**
   * A classic script's helpers are globals, so their names end in a hash of their code. Two scripts then use the same
   * names only if they have the same helpers.
   */
  #scriptSuffix(): string {
    const printer = new Printer(EMPTY_MODULE, this.linker.original);
    return `_${hashOf(printer.printHelpers(this.linker.neededBy(this.roots)), 6)}`;
  }

  #linesOf(helpers: Helper[]): string[] {
    if (helpers.length === 0) return [];
    const { isCoverageSafe } = this.#writer.options;
    const hint = isCoverageSafe ? COVERAGE_HINT : undefined;
    const source = this.#printer.printHelpers(inSectionOrder(helpers), hint);
    // ts-jest type-checks the helpers too, under compiler options that the project chose for its own code.
    const isIgnored = this.isTypeScript && isCoverageSafe;
    return ['', ...source.split('\n').flatMap((line) => (isIgnored ? [TS_IGNORE, line] : line))];
  }

  #addImports(imports: string, isVirtual: boolean): void {
    const { code, text } = this.#editor;
    const offset = importOffset(this.#writer.module);
    // A loader that checks types cannot find a virtual module.
    const ignore = this.isTypeScript && isVirtual ? TS_IGNORE + lineBreakOf(code) : '';
    const followsDirective = /['"][ \t]*$/.test(code.slice(Math.max(0, offset - 100), offset));
    text.prependLeft(offset, `${followsDirective ? ';' : ''}${ignore}${imports} `);
  }
}
