// Writes the checks of one file: each at the top of its function, and what they call at the end.
import type { AccessorProperty } from 'oxc-parser';
import type { SharedModule } from '../../rewrite-result.js';
import { Editor } from '../../source/editor.js';
import { type Node, outerFirst, type Stretch } from '../../source/syntax.js';
import { hashOf } from '../../source/hash.js';
import { lineBreakOf } from '../../source/last-line.js';
import type { DeclaredParameter } from '../annotations/parameter-syntax.js';
import type { FunctionPlan } from '../checks/function-plan.js';
import type { Module } from '../declarations/module.js';
import { headingFor } from '../earlier-checks/heading.js';
import type { ArgumentAccess } from '../functions/argument-access.js';
import type { FunctionNode } from '../functions/find-functions.js';
import { usesArguments } from '../functions/shifts.js';
import { insertInSetter } from './accessor-fields.js';
import { ANY_ANNOTATION, type Code, type GeneratedVariable, global, join, js, SECTIONS } from './code.js';
import { Emitter } from './emitter.js';
import { byList, entryChecks, type PassedArguments } from './entry-checks.js';
import { formatOf, importOffset } from './format.js';
import { COVERAGE_HINT, insertAfter, insertAtTop, turnIntoFunction } from './insert.js';
import { importSource, Linker, type SpecifierFor } from './linker.js';
import { boundsOfList } from './lists.js';
import type { Wrapping } from './marked-calls.js';
import type { OutputOptions } from './options.js';
import { EMPTY_MODULE, helpersIn, Printer } from './printer.js';
import { keyOfArrayIf } from './support/marks.js';
import { readItem } from './support/values.js';

const TS_IGNORE = '// @ts-ignore';

/** Where a function's checks go, and whether the package's own calls skip them. */
export interface Placement {
  /** They follow this statement, or else open the body. */
  guard: Node | undefined;
  skipsOwnCalls: boolean;
}

interface FunctionInsertion {
  fn: FunctionNode;
  guard?: Node;
  becomesFunction?: boolean;
  moves?: { parameter: DeclaredParameter; holder: Holder }[];
}

/** Code that waits for its names. */
type Insertion = ({ code: Code } & (FunctionInsertion | { field: AccessorProperty })) | Wrapping;

function stretchOf(insertion: Insertion): Stretch {
  if ('fn' in insertion) return insertion.fn;
  return 'field' in insertion ? insertion.field : insertion;
}

/** What lies around something else must be written first. */
const inWritingOrder = (first: Insertion, second: Insertion): number =>
  outerFirst(stretchOf(first), stretchOf(second)) || Number('code' in first) - Number('code' in second);

const codeOf = (insertion: Insertion): Code =>
  'code' in insertion ? insertion.code : [...insertion.before, ...insertion.after];

/** What holds an argument of an arrow whose parameters move into its body. */
type Holder = string | GeneratedVariable;

function needsArguments({ speciesCall, overloads }: FunctionPlan): boolean {
  return (
    speciesCall !== undefined ||
    overloads.some((overload) => overload.arguments.some(({ access }) => access.by === 'position'))
  );
}

export class CheckWriter {
  readonly editor: Editor;
  readonly #emitter: Emitter;
  readonly #insertions: Insertion[] = [];
  readonly #args: GeneratedVariable = { kind: 'local', name: 'args' };
  readonly #isOwn: GeneratedVariable = { kind: 'local', name: 'isOwn' };

  constructor(
    readonly module: Module,
    readonly options: OutputOptions,
  ) {
    this.editor = new Editor(module.code);
    this.#emitter = new Emitter(options);
  }

  get isEmpty(): boolean {
    return this.#insertions.length === 0;
  }

  writeFunction(plan: FunctionPlan, access: ArgumentAccess, { guard, skipsOwnCalls }: Placement): void {
    const { fn, parameters } = access;
    const isArrow = fn.type === 'ArrowFunctionExpression';
    const isMarkInList = skipsOwnCalls && !fn.generator && parameters[0]?.name === undefined;
    const names = needsArguments(plan) || isMarkInList ? access.plainNames : [];
    if (!names && access.mustMoveParameters) return this.#writeWithMoves(plan, access, skipsOwnCalls);

    // In JavaScript, tsc declares a rest parameter for a function in whose own body it sees `arguments`.
    const mayBeDeclared = !this.module.isTypeScript && !this.options.isCoverageSafe;
    const mustHide = !names && mayBeDeclared && !usesArguments(fn, this.module);
    const list = names ? `[${names.join(', ')}]` : 'arguments';
    const passed = byList([mustHide ? this.#args : list]);
    const hiding = mustHide ? js`const ${this.#args} = (() => arguments)(); ` : [];
    const readMark = (): Code => (isMarkInList ? this.#readMark(passed.at(0)) : this.#readMarkOf(access));
    const code = js`${hiding}${entryChecks(plan, passed, this.#emitter, skipsOwnCalls ? readMark() : undefined)}`;
    this.#insertions.push({ code, fn, guard, becomesFunction: isArrow && !names });
  }

  writeAccessor(plan: FunctionPlan, field: AccessorProperty, skipsOwnCalls: boolean): void {
    const isOwnCall = skipsOwnCalls ? this.#readMark(js`value`) : undefined;
    this.#insertions.push({ code: entryChecks(plan, byList([]), this.#emitter, isOwnCall), field });
  }

  writeWrappings(wrappings: Wrapping[]): void {
    for (const wrapping of wrappings) this.#insertions.push(wrapping);
  }

  #readMark(first: Code): Code {
    return js`${this.options.marks.isOwnCall}(${first})`;
  }

  /** A generator's body runs too late for the mark, so a parameter of ours reads it. */
  #readMarkOf({ fn, parameters }: ArgumentAccess): Code {
    const { name, arity, initializer } = parameters.at(0) ?? {};
    const first = arity === 'rest' ? readItem(name!, 0) : js`${name ?? readItem('arguments', 0)}`;
    const isOwn = initializer ? js`${this.options.marks.isOwnCallOrEmpty}(${first})` : this.#readMark(first);
    if (!fn.generator) return isOwn;

    const bounds = boundsOfList(
      fn.params,
      (fn.typeParameters ?? fn.id)?.end ?? fn.start,
      (fn.returnType ?? fn.body!).start,
      this.module.code,
    )!;
    // Istanbul counts a default value as a branch.
    const property =
      this.options.isCoverageSafe ?
        js`[${keyOfArrayIf}(${isOwn})]: ${this.#isOwn}`
      : js`${this.#isOwn} = ${isOwn}`;
    const parameter = js`${bounds.separator}...{ ${property} }${ANY_ANNOTATION}`;
    this.#insertions.push({ ...bounds, before: [], after: parameter });
    return [this.#isOwn];
  }

  /** Gives the modules that the file now imports, and those that they do. With no `specifierFor`, there are none. */
  finish(specifierFor: SpecifierFor | undefined): SharedModule[] {
    const { module, editor } = this;
    const { isTypeScript, scopes } = module;
    const { helpersOffset, classPath, isCoverageSafe, packageName } = this.options;
    const format = formatOf(module);
    const canImport =
      format === 'module' || (format === 'commonjs' && !isTypeScript && !scopes.top.set.has('require'));
    const linker = new Linker(
      this.#insertions.sort(inWritingOrder).map(codeOf).flatMap(helpersIn),
      canImport ? specifierFor : undefined,
      isTypeScript,
    );
    const { needed } = linker;
    // Scripts that have the same suffix have the same helpers, and may share them.
    const suffix =
      format === 'script' ?
        `_${hashOf(new Printer(EMPTY_MODULE, linker.original).printHelpers(needed), 6)}`
      : '';
    const printer = new Printer(
      {
        isTypeScript,
        used: scopes.globalNames,
        declared: scopes.declaredNames,
        declaredAtTop: (helpersOffset === undefined ? scopes.top : scopes.at(helpersOffset)).set,
        suffix,
        classPath,
      },
      linker.original,
    );
    for (const insertion of this.#insertions) this.#insert(insertion, printer);

    const own = needed.filter((helper) => !linker.importOf(helper));
    const ordered = SECTIONS.flatMap((section) => own.filter((helper) => helper.section === section));
    const lines = printer.printHelpers(ordered, isCoverageSafe ? COVERAGE_HINT : undefined).split('\n');
    // ts-jest checks the types of what it is given, by options that the project chose for its own code.
    const isIgnored = isTypeScript && isCoverageSafe;
    if (own.length > 0) {
      const helpers = lines.flatMap((line) => (isIgnored ? [TS_IGNORE, line] : line));
      editor.appendLines(['', headingFor(helpers.join(''), packageName), '', ...helpers], helpersOffset);
    }

    const imports = needed.flatMap((helper) => {
      const imported = linker.importOf(helper);
      return imported ?
          importSource(imported, printer.nameOf(helper), format === 'module' ? 'module' : 'commonjs')
        : [];
    });
    if (imports.length > 0) {
      // A loader that checks types cannot find these modules.
      const ignore = isTypeScript ? TS_IGNORE + lineBreakOf(module.code) : '';
      const offset = importOffset(module);
      const separator = /['"]\s*$/.test(module.code.slice(Math.max(0, offset - 100), offset)) ? ';' : '';
      editor.text.prependLeft(offset, `${separator}${ignore}${imports.join(' ')} `);
    }
    return linker.modules;
  }

  /** All that are no plain names go, since a default may use any parameter before it. */
  #writeWithMoves(
    plan: FunctionPlan,
    { fn, parameters, restIndex }: ArgumentAccess,
    skipsOwnCalls: boolean,
  ): void {
    const { module } = this;
    const holders = parameters.map(({ name, initializer }, index): Holder => {
      // In JavaScript, the name is what ties a parameter to its type.
      const isKept = name !== undefined && (!initializer || !module.isTypeScript);
      return isKept ? name : { kind: 'local', name: `argument${index}` };
    });
    const passed: PassedArguments = {
      at: (index) =>
        restIndex !== -1 && index >= restIndex ?
          readItem(holders[restIndex], index - restIndex)
        : [holders[index] ?? global('undefined')],
      all: () =>
        js`[${join(
          holders.map((holder, index) => js`${index === restIndex ? '...' : ''}${holder}`),
          ', ',
        )}]`,
    };
    const byPosition = plan.overloads.map((overload) => ({
      ...overload,
      arguments: overload.arguments.map((each) => ({ ...each, access: { by: 'position' } as const })),
    }));
    const moves = parameters
      .map((parameter, index) => ({ parameter, holder: holders[index] }))
      .filter(({ parameter }) => parameter.name === undefined || parameter.initializer);
    const isOwnCall = skipsOwnCalls ? this.#readMark(passed.at(0)) : undefined;
    const code = entryChecks({ ...plan, overloads: byPosition }, passed, this.#emitter, isOwnCall);
    this.#insertions.push({ code, fn, moves });
  }

  #insert(insertion: Insertion, printer: Printer): void {
    const { editor } = this;
    const { text } = editor;
    if (!('code' in insertion)) {
      return editor.wrap(insertion, printer.print(insertion.before), printer.print(insertion.after));
    }
    const statements = printer.print(insertion.code);
    if ('field' in insertion) return insertInSetter(insertion.field, statements, text);
    const { fn, guard, becomesFunction, moves = [] } = insertion;
    const style = { isTypeScript: this.module.isTypeScript, isCoverageSafe: this.options.isCoverageSafe };
    if (becomesFunction) turnIntoFunction(fn, text);
    if (guard) return insertAfter(guard, statements, text, style);
    const named = moves.map(({ parameter, holder }) => ({ parameter, name: printer.print([holder]) }));
    insertAtTop(fn, statements, named, text, style);
  }
}
