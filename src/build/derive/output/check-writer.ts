// Writes the code that goes into the functions of one file.
import type { AccessorProperty } from 'oxc-parser';
import { ANY_ANNOTATION, type Code, type GeneratedVariable, global, join, js } from '../../source/code.js';
import type { Editor } from '../../source/editor.js';
import { type Node, outerFirst, type Stretch } from '../../source/syntax.js';
import type { FunctionPlan } from '../checks/function-plan.js';
import type { Module } from '../declarations/module.js';
import type { ArgumentAccess } from '../functions/argument-access.js';
import { usesArguments } from '../functions/shifts.js';
import { insertInSetter } from './accessor-fields.js';
import { Emitter } from './emitter.js';
import { byList, entryChecks, type PassedArguments } from './entry-checks.js';
import { insertAtTop, moveParameter, turnIntoFunction } from './insert.js';
import { boundsOfList } from './lists.js';
import type { Wrapping } from './marked-calls.js';
import type { OutputOptions } from './options.js';
import { keyOfArrayIf } from './support/marks.js';
import { readItem } from './support/values.js';

/** Generated code with its place in the file. It is printed later, once the helpers have their names. */
interface Insertion {
  place: Stretch;
  code: Code;
  write(editor: Editor, print: (code: Code) => string): void;
}

const insertionOf = (wrapping: Wrapping): Insertion => ({
  place: wrapping,
  code: [...wrapping.before, ...wrapping.after],
  write: (editor, print) => editor.wrap(wrapping, print(wrapping.before), print(wrapping.after)),
});

const ARGS: GeneratedVariable = { kind: 'local', name: 'args' };
const IS_OWN: GeneratedVariable = { kind: 'local', name: 'isOwn' };

const needsArguments = ({ speciesCall, overloads }: FunctionPlan): boolean =>
  speciesCall !== undefined ||
  overloads.some((overload) => overload.arguments.some(({ access }) => access.by === 'position'));

export class CheckWriter {
  readonly wrappings: Wrapping[] = [];
  readonly #checks: Insertion[] = [];
  readonly #emitter: Emitter;

  constructor(
    readonly module: Module,
    readonly options: OutputOptions,
  ) {
    this.#emitter = new Emitter(options);
  }

  /** Sorted in the order in which they must be written: outer ranges before the ranges inside them. */
  get insertions(): Insertion[] {
    const all = [...this.wrappings.map(insertionOf), ...this.#checks];
    return all.sort((one, other) => outerFirst(one.place, other.place));
  }

  /** The checks go after `guard`, a test of the user's own that throws, or else at the start of the body. */
  writeFunction(
    plan: FunctionPlan,
    access: ArgumentAccess,
    guard: Node | undefined,
    skipsOwnCalls: boolean,
  ): void {
    const { fn, parameters } = access;
    const { isCoverageSafe } = this.options;
    const isMarkInList = skipsOwnCalls && !fn.generator && parameters[0]?.name === undefined;
    const names = needsArguments(plan) || isMarkInList ? access.plainNames : [];
    if (!names && access.mustMoveParameters) return this.#writeWithMoves(plan, access, skipsOwnCalls);

    // tsc adds a rest parameter to the declaration of a JavaScript function that uses `arguments`. Reading `arguments`
    // inside an arrow hides it from tsc.
    const mustHide =
      !names && !this.module.isTypeScript && !isCoverageSafe && !usesArguments(fn, this.module);
    const list = names ? `[${names.join(', ')}]` : 'arguments';
    const passed = byList([mustHide ? ARGS : list]);
    const hiding = mustHide ? js`const ${ARGS} = (() => arguments)(); ` : [];
    const readMark = (): Code => (isMarkInList ? this.#readMark(passed.at(0)) : this.#readMarkOf(access));
    const code = js`${hiding}${entryChecks({ plan, passed, emitter: this.#emitter }, skipsOwnCalls ? readMark() : undefined)}`;
    const write: Insertion['write'] = ({ text }, print) => {
      if (fn.type === 'ArrowFunctionExpression' && !names) turnIntoFunction(fn, text);
      insertAtTop(fn, guard, print(code), text, isCoverageSafe);
    };
    this.#checks.push({ place: fn, code, write });
  }

  writeAccessor(plan: FunctionPlan, field: AccessorProperty, skipsOwnCalls: boolean): void {
    const isOwnCall = skipsOwnCalls ? this.#readMark(js`value`) : undefined;
    const code = entryChecks({ plan, passed: byList([]), emitter: this.#emitter }, isOwnCall);
    this.#checks.push({
      place: field,
      code,
      write: ({ text }, print) => insertInSetter(field, print(code), text),
    });
  }

  #readMark(first: Code): Code {
    return js`${this.options.marks.isOwnCall}(${first})`;
  }

  /**
   * The test for a call by the package itself. A generator's body starts only at the first `next()`, when the mark is
   * gone, so a generated rest parameter reads the mark at the call.
   */
  #readMarkOf({ fn, parameters }: ArgumentAccess): Code {
    const { marks, isCoverageSafe } = this.options;
    const { name, arity, initializer } = parameters.at(0) ?? {};
    const first = arity === 'rest' ? readItem(name!, 0) : js`${name ?? readItem('arguments', 0)}`;
    const isOwn = initializer ? js`${marks.isOwnCallOrEmpty}(${first})` : this.#readMark(first);
    if (!fn.generator) return isOwn;

    const after = (fn.typeParameters ?? fn.id)?.end ?? fn.start;
    const bounds = boundsOfList(fn.params, after, (fn.returnType ?? fn.body!).start, this.module.code)!;
    // Istanbul counts a default value as a branch.
    const property = isCoverageSafe ? js`[${keyOfArrayIf}(${isOwn})]: ${IS_OWN}` : js`${IS_OWN} = ${isOwn}`;
    const parameter = js`${bounds.separator}...{ ${property} }${ANY_ANNOTATION}`;
    this.wrappings.push({ ...bounds, before: [], after: parameter });
    return [IS_OWN];
  }

  /**
   * For an arrow that needs its raw arguments but cannot become a `function`. Every pattern and default moves into the
   * body, not just the checked ones, since a default may use any parameter before it.
   */
  #writeWithMoves(plan: FunctionPlan, access: ArgumentAccess, skipsOwnCalls: boolean): void {
    const { fn, parameters, restIndex } = access;
    const { isTypeScript } = this.module;
    const holders = parameters.map(({ name, initializer }, index): Code => {
      // JSDoc matches a type to its parameter by name, so in JavaScript the name must stay.
      const isKept = name !== undefined && (!initializer || !isTypeScript);
      return [isKept ? name : { kind: 'local', name: `argument${index}` }];
    });
    const items = holders.map((holder, index) => (index === restIndex ? js`...${holder}` : holder));
    const passed: PassedArguments = {
      at: (index) =>
        restIndex !== -1 && index >= restIndex ?
          readItem(holders[restIndex], index - restIndex)
        : (holders[index] ?? [global('undefined')]),
      all: js`[${join(items, ', ')}]`,
    };
    for (const argument of plan.overloads.flatMap((each) => each.arguments)) {
      argument.access = { by: 'position' };
    }
    const isOwnCall = skipsOwnCalls ? this.#readMark(passed.at(0)) : undefined;
    const code = entryChecks({ plan, passed, emitter: this.#emitter }, isOwnCall);
    const write: Insertion['write'] = ({ text }, print) => {
      const top = insertAtTop(fn, undefined, print(code), text, this.options.isCoverageSafe);
      parameters.forEach((parameter, index) => {
        const isPlain = parameter.name !== undefined && !parameter.initializer;
        if (!isPlain) moveParameter(parameter, print(holders[index]), top, text, isTypeScript);
      });
    };
    this.#checks.push({ place: fn, code, write });
  }
}
