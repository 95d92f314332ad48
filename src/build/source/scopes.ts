import {
  analyze,
  type Reference,
  type Scope,
  type ScopeManager,
  type Variable,
} from '@typescript-eslint/scope-manager';
import type { Program } from 'oxc-parser';
import { getOrCompute, groupBy } from './collections.js';
import { loadParser } from './peers.js';
import { lastIndexUpTo } from './positions.js';
import { closest, isFunction, type Node, parentOf, unwrap } from './syntax.js';

export type { Scope, Variable };

/** scope-manager has its own names for the same nodes. */
export const asNode = (node: unknown): Node => node as Node;

/** The definition of a name as a value. A type or a namespace may have the same name. */
export const valueDefinitionOf = ({ defs }: Variable): Variable['defs'][number] | undefined =>
  defs.find(({ type }) => type !== 'Type' && type !== 'TSModuleName');

const startOf = ({ block }: Scope): number => asNode(block).start;

/** Says what each name in a program refers to. */
export class Scopes {
  readonly #manager: ScopeManager;
  readonly #references = new Map<Node, Reference>();
  // Names that are visible outside their block, which the analysis misses: a function in sloppy mode, and what a
  // namespace of several blocks exports.
  readonly #leakingNames = new Set<string>();
  readonly #fixed = new Map<Variable, boolean>();
  readonly #childrenInOrder = new Map<Scope, Scope[]>();

  constructor(program: Program) {
    const isModule = program.sourceType === 'module';
    this.#manager = analyze(program as never, {
      sourceType: isModule ? 'module' : 'script',
      // A script is read as CommonJS, since references to names in the global scope would stay unresolved.
      globalReturn: !isModule,
      childVisitorKeys: loadParser().visitorKeys,
      jsxPragma: null,
      lib: [],
    });
    this.#noteMergedNamespaces();
    for (const scope of this.#manager.scopes) {
      for (const reference of scope.references) this.#references.set(asNode(reference.identifier), reference);
      if (scope.isStrict || scope.variableScope === scope) continue;
      for (const { name, defs } of scope.variables) {
        if (defs.some((def) => def.type === 'FunctionName' && def.node.type === 'FunctionDeclaration')) {
          this.#leakingNames.add(name);
        }
      }
    }
  }

  #noteMergedNamespaces(): void {
    const byName = groupBy(this.namespaces, ({ block }) => (block as { id: { name?: string } }).id.name);
    const merged = [...byName.values()].filter((blocks) => blocks.length > 1).flat();
    for (const { name } of merged.flatMap(({ variables }) => variables)) this.#leakingNames.add(name);
  }

  get variables(): Variable[] {
    return this.#manager.variables;
  }

  /** The blocks of `namespace`, `declare module` and `declare global`, each before those inside it. */
  get namespaces(): Scope[] {
    return this.#manager.scopes.filter(({ type }) => type === 'tsModule');
  }

  /** The names that the file declares, in any scope. */
  get declaredNames(): Set<string> {
    return new Set(this.#manager.scopes.flatMap(({ variables }) => variables.map(({ name }) => name)));
  }

  /** The names that the file uses and does not declare. */
  get globalNames(): Set<string> {
    return new Set(this.#manager.globalScope!.through.map(({ identifier }) => identifier.name));
  }

  /** The scope of the file's own declarations. */
  get top(): Scope {
    return this.#manager.globalScope!.childScopes[0];
  }

  /** The innermost scope at an offset, which may be inside a comment. */
  at(offset: number): Scope {
    let scope = this.top;
    for (;;) {
      const children = getOrCompute(this.#childrenInOrder, scope, () =>
        [...scope.childScopes].sort((first, second) => startOf(first) - startOf(second)),
      );
      const child = children[lastIndexUpTo(offset, children.length, (index) => startOf(children[index]))];
      if (!child || asNode(child.block).end <= offset) return scope;
      scope = child;
    }
  }

  variableOf(identifier: Node): Variable | undefined {
    return this.#references.get(identifier)?.resolved ?? undefined;
  }

  /** Whether a node is a name that the file uses and does not declare. */
  isGlobal(node: Node, name?: string): boolean {
    if (node.type !== 'Identifier' || (name !== undefined && node.name !== name)) return false;
    return !this.variableOf(node) && !this.#leakingNames.has(node.name);
  }

  /** As `isGlobal`, and false for a name that is no use of a variable, such as a property's. */
  isGlobalUse(node: Node): boolean {
    return this.#references.has(node) && this.isGlobal(node);
  }

  /** Whether a node reads a variable that the file declares. */
  isRead(node: Node): boolean {
    const reference = this.#references.get(node);
    return reference?.resolved ? reference.isRead() && reference.isValueReference : false;
  }

  /** The function or the class that a name is declared as, or the first value of its variable. */
  declaredValueOf(name: Node): Node | undefined {
    const definition = this.variableOf(name)?.defs.at(-1);
    if (!definition || definition.type === 'Parameter') return undefined;
    const node = asNode(definition.node);
    if (node.type !== 'VariableDeclarator') return node;
    return node.init && node.id.type === 'Identifier' ? unwrap(node.init) : undefined;
  }

  /** As `declaredValueOf`, for a name that holds nothing else later. */
  fixedValueOf(name: Node): Node | undefined {
    const variable = this.variableOf(name);
    return variable && this.isFixed(variable) ? this.declaredValueOf(name) : undefined;
  }

  declaredBy(declaration: Node): Variable[] {
    return this.#manager.getDeclaredVariables(declaration as never);
  }

  /** Whether a variable is the `arguments` of a function, or a rest parameter, and is never assigned. */
  holdsArguments(variable: Variable): boolean {
    if (!this.isFixed(variable)) return false;
    // The top level of a script has no `arguments` of its own.
    if (variable.defs.length === 0) return variable.scope.block.type !== 'Program';
    const declaration = parentOf(asNode(variable.defs[0].name));
    return declaration.type === 'RestElement' && isFunction(parentOf(declaration));
  }

  /** Whether a variable is declared once and never assigned again. */
  isFixed(variable: Variable): boolean {
    return getOrCompute(this.#fixed, variable, () => {
      const isParameter = variable.defs[0]?.type === 'Parameter';
      const isReassigned = variable.references.some((use) => use.isWrite() && (isParameter || !use.init));
      return variable.defs.length <= 1 && !isReassigned && !this.#leakingNames.has(variable.name);
    });
  }

  /** The variable that a name would mean if it were written at a node. */
  lookUp(name: string, place: Node): Variable | undefined {
    const scopeAt = (node: Node): Scope | null => this.#manager.acquire(node as never, true);
    let scope = scopeAt(closest(place, (node) => scopeAt(node) !== null)!);
    while (scope && !scope.set.has(name)) scope = scope.upper;
    return scope?.set.get(name);
  }
}
