// Writes the code that goes into the functions of one file.
import type { AccessorProperty } from 'oxc-parser';
import type { Node } from '../../source/syntax.js';
import type { FunctionPlan } from '../checks/function-plan.js';
import type { Module } from '../declarations/module.js';
import type { ArgumentAccess } from '../functions/argument-access.js';
import { usesArguments } from '../functions/shifts.js';
import { ANY_ANNOTATION, type Code, type GeneratedVariable, global, join, js } from '../../source/code.js';
import { Emitter } from './emitter.js';
import { byList, entryChecks, type PassedArguments } from './entry-checks.js';
import type { Holder, Insertion } from './insertions.js';
import { boundsOfList } from './lists.js';
import type { Wrapping } from './marked-calls.js';
import type { OutputOptions } from './options.js';
import { keyOfArrayIf } from './support/marks.js';
import { readItem } from './support/values.js';

/** Where a function's checks go, and whether the package's own calls skip them. */
export interface Placement {
  /** They follow this statement, or else open the body. */
  guard: Node | undefined;
  skipsOwnCalls: boolean;
}

function needsArguments({ speciesCall, overloads }: FunctionPlan): boolean {
  return (
    speciesCall !== undefined ||
    overloads.some((overload) => overload.arguments.some(({ access }) => access.by === 'position'))
  );
}

export class CheckWriter {
  readonly insertions: Insertion[] = [];
  readonly #emitter: Emitter;
  readonly #args: GeneratedVariable = { kind: 'local', name: 'args' };
  readonly #isOwn: GeneratedVariable = { kind: 'local', name: 'isOwn' };

  constructor(
    readonly module: Module,
    readonly options: OutputOptions,
  ) {
    this.#emitter = new Emitter(options);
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
    this.insertions.push({ code, fn, guard, becomesFunction: isArrow && !names });
  }

  writeAccessor(plan: FunctionPlan, field: AccessorProperty, skipsOwnCalls: boolean): void {
    const isOwnCall = skipsOwnCalls ? this.#readMark(js`value`) : undefined;
    this.insertions.push({ code: entryChecks(plan, byList([]), this.#emitter, isOwnCall), field });
  }

  writeWrappings(wrappings: Wrapping[]): void {
    for (const wrapping of wrappings) this.insertions.push(wrapping);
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
    this.insertions.push({ ...bounds, before: [], after: parameter });
    return [this.#isOwn];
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
    this.insertions.push({ code, fn, moves });
  }
}
