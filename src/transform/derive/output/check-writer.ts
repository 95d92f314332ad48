// Writes the checks of one file: for each function, `quick tests || check(arguments, signature)`.
import { parseSignature } from '../../../expression/signatures.js';
import { plainTest, type QuickTest } from '../../inline/combinators.js';
import { Helpers } from '../../inline/helpers.js';
import { NamedTests } from '../../inline/named-tests.js';
import { countFixed, overloadTests, printParameters } from '../../inline/parameter-tests.js';
import type { Toolkit } from '../../inline/toolkit.js';
import type { OnError } from '../../options.js';
import { Editor } from '../../source/editor.js';
import type { Module } from '../declarations/module.js';
import type { ArgumentAccess } from './argument-access.js';
import { insertAtTop } from './insert.js';
import { type Loading, reachLibrary } from './library-access.js';
import type { Names } from './names.js';
import { printCheck } from './reentry.js';
import { addVerdict } from './verdict.js';

export class CheckWriter {
  readonly editor: Editor;
  readonly helpers: Helpers;
  readonly #toolkit: Toolkit;
  readonly #library: string;
  readonly #check: string;

  constructor(
    readonly module: Module,
    onError: OnError,
    loading: Loading,
  ) {
    const helpers = new Helpers(module.file);
    this.helpers = helpers;
    this.editor = new Editor(module.file.code);
    this.#library = reachLibrary(module.file, helpers, this.editor.text, loading);
    this.#check = addVerdict(helpers, this.#library, onError);
    const ofType = helpers.addFunction(
      helpers.name('ofType'),
      ['value', 'type'],
      `return ${this.#library}.ofType(value, type);`,
    );
    this.#toolkit = { helpers, ofType };
  }

  write(access: ArgumentAccess, signature: { text: string; names: Names }, checked: number[]): void {
    const { helpers } = this;
    const { text, names } = signature;
    const classes = [...names.tests].map(([name, test]) => ({ name, helper: this.#addClassTest(test) }));
    const classTests = classes.map(
      ({ name, helper }) => [name, plainTest((value) => `${helper}(${value})`)] as const,
    );
    const named = new NamedTests(
      new Map<string, string | QuickTest>([...names.texts, ...classTests]),
      undefined,
      this.#toolkit,
    );
    const overloads = overloadTests(
      parseSignature(text, named.definedNames),
      this.#toolkit,
      named.signatureScope(),
    );
    const hasRest = overloads.some(({ rest }) => rest);

    const { item, list, moves } = access.read(checked, hasRest);
    // The compiler would narrow a parameter by the tests, and object to those that its type rules out.
    const read = (index: number): string =>
      this.module.isTypeScript ? `(${item(index)} as any)` : item(index);
    const reader = { item: read, list: hasRest ? list() : undefined, guards: [], operands: [] };
    const quick = printParameters({ overloads, guards: [] }, reader, helpers);
    const fixed = Array.from({ length: countFixed({ overloads }) }, (_, index) => item(index));
    const args = hasRest || overloads.length > 1 ? list() : `[${fixed.join(', ')}]`;

    // These are classes only so that the library asks them, and shows their names.
    const entries = [
      ...[...names.texts].map(([name, type]) => `${JSON.stringify(name)}: ${JSON.stringify(type)}`),
      ...classes.map(
        ({ name, helper }) =>
          `${JSON.stringify(name)}: class { static [${helpers.global('Symbol')}.hasInstance](value) { return ${helper}(value); } }`,
      ),
    ];
    const body = `return ${this.#library}.signature(${JSON.stringify(text)}${entries.length > 0 ? `, { ${entries.join(', ')} }` : ''});`;
    const build = helpers.addFunction(helpers.name('signature', body), [], body);

    const statement = printCheck(quick, `${this.#check}(${args}, ${build})`, helpers);
    insertAtTop(access.fn, statement, moves, this.editor.text, this.module.isTypeScript);
    helpers.use(statement);
  }

  finish(): void {
    const lines = this.helpers.lines();
    this.editor.appendLines(
      this.module.isTypeScript ? lines.flatMap((line) => ['// @ts-ignore', line]) : lines,
    );
  }

  /** A class that cannot be read yet, as in a circular import, lets every value pass. */
  #addClassTest(test: string): string {
    return this.helpers.addFunction(
      this.helpers.name('isInstance', test),
      ['value'],
      `try { return ${test}; } catch { return true; }`,
    );
  }
}
