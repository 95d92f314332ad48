// The variables of one run of a module, a function or a loop's body.
import { asNode, type Variable } from '../../source/scopes.js';
import { isFunction, type Node } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { isImplementation } from '../functions/find-functions.js';
import { closureOf } from './calls.js';
import type { Evaluation } from './evaluation.js';
import { Cell, type Getter, mergeValues, NO_BRANCH, ObjectValue, type Value, type Values } from './values.js';

export class Frame {
  /** What a function has returned so far. */
  readonly returned: Values[] = [];
  readonly #cells = new Map<Variable, Cell<Value | Getter>>();
  /** What it has for the names that it does not declare: `this`, `super`, `arguments`, `exports` and the like. */
  readonly #implicit: Record<string, Values>;

  constructor(
    readonly evaluation: Evaluation,
    readonly module: Module,
    readonly owner: Node,
    readonly outer: Frame | undefined,
    implicit: Record<string, Values> = {},
  ) {
    this.#implicit = implicit;
  }

  inner(owner: Node, implicit?: Record<string, Values>): Frame {
    return new Frame(this.evaluation, this.module, owner, this, implicit);
  }

  /** That of the function or the module around a loop. */
  get functionFrame(): Frame {
    return isFunction(this.owner) || !this.outer ? this : this.outer.functionFrame;
  }

  implicit(name: string): Values {
    return Object.hasOwn(this.#implicit, name) ? this.#implicit[name] : (this.outer?.implicit(name) ?? []);
  }

  /** As in `exports = module.exports = …`. Any other name is a global's. */
  assignImplicit(name: string, values: Values): void {
    if (Object.hasOwn(this.#implicit, name)) this.#implicit[name] = values;
    else if (this.outer) this.outer.assignImplicit(name, values);
    else this.evaluation.globals.write(name, values, this.evaluation.branch);
  }

  read(variable: Variable): Values {
    const cell = this.#cellOf(variable);
    return mergeValues(
      cell.items.map((item) => (typeof item === 'function' ? item(new ObjectValue()) : [item])),
    );
  }

  assign(variable: Variable, values: Values): void {
    this.#cellOf(variable).write(values, this.evaluation.branch);
  }

  /** Each turn of a loop has its own `let` and `const`. */
  declare(variable: Variable, items: (Value | Getter)[]): void {
    const cell = new Cell<Value | Getter>();
    cell.write(items, this.evaluation.branch);
    this.#cells.set(variable, cell);
  }

  #cellOf(variable: Variable): Cell<Value | Getter> {
    const cell = this.#cells.get(variable);
    if (cell) return cell;
    const isHere = this.owner === asNode(variable.scope.variableScope.block);
    return isHere || !this.outer ? this.#hoist(variable) : this.outer.#cellOf(variable);
  }

  /** A function that is declared is made when it is first asked for. */
  #hoist(variable: Variable): Cell<Value | Getter> {
    const declarations = variable.defs
      .filter(({ type }) => type === 'FunctionName')
      .map(({ node }) => asNode(node));
    const fn = declarations.filter(isImplementation).at(-1);
    const cell = new Cell<Value | Getter>();
    if (fn) cell.write([closureOf(fn, this)], NO_BRANCH);
    this.#cells.set(variable, cell);
    return cell;
  }
}
