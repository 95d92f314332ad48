// The names of `define` and `signature`. It mirrors match/definitions.ts.
import { parseExpression } from '../../expression/parser.js';
import { nestedParts, sameValueParts, type TypeNode } from '../../expression/syntax-tree.js';
import type { NameScope } from '../../match/from-syntax.js';
import type { InlineContext } from './context.js';
import { IS_OBJECTABLE, nodeTest, type TestScope } from './from-syntax.js';
import { type InlineTest, safeTest } from './inline-test.js';

const THIS = 'this';

/** Data that is deeper, as cyclic data is, goes on to the library. */
const MAX_DEPTH = 100;

function referencesIn(node: TypeNode): string[] {
  if (node.type === 'reference') return [node.name];
  return [...sameValueParts(node), ...nestedParts(node)].flatMap(referencesIn);
}

/** The library must have accepted the names: nothing here looks for a mistake. */
export class DefinitionTests {
  readonly definedNames: string[];
  readonly #texts = new Map<string, string>();
  readonly #tests = new Map<string, InlineTest>();
  /** What every helper of a name is given, since any may lead to any other. */
  readonly #extraParameters: string[];
  /** Equal for equal definitions, which so share their helpers. */
  readonly #key: string;

  /** Each name stands for an expression, or for a type whose test is known. */
  constructor(
    names: Map<string, string | InlineTest>,
    readonly matchers: NameScope | undefined,
    readonly context: InlineContext,
  ) {
    this.definedNames = [...new Set([...names.keys(), THIS])];
    for (const [name, type] of names) {
      if (typeof type === 'string') this.#texts.set(name, type);
      else this.#tests.set(name, type);
    }
    const printed = [...this.#tests].map(([name, test]) => `${name}: ${test.print('value', true)}`);
    this.#extraParameters = context.helpers.extraParametersOf(`${context.helpers.walk} ${printed.join()}`);
    this.#key = JSON.stringify([...this.#texts, ...printed]);
  }

  /** In a signature's own text, `this` is the object of a method. */
  signatureScope(): TestScope {
    return {
      matchers: this.matchers,
      resolve: (name) => (name === THIS ? IS_OBJECTABLE : this.resolve(name)),
    };
  }

  resolve(name: string): InlineTest {
    const known = this.#tests.get(name);
    if (known) return known;
    const { root } = parseExpression(this.#texts.get(name)!, this.definedNames);
    const scope: TestScope = {
      matchers: this.matchers,
      resolve: (inner) => this.resolve(inner === THIS ? name : inner),
    };
    const bodyOf = (): InlineTest => nodeTest(root, this.context, scope);
    // Names that use names may lead back to themselves, or to one object many times over.
    const mayRepeat = (inner: string): boolean => inner === THIS || (name !== THIS && this.#texts.has(inner));
    if (referencesIn(root).some(mayRepeat)) this.#addCounted(name, bodyOf);
    else this.#tests.set(name, this.context.helpers.compact(bodyOf()));
    return this.#tests.get(name)!;
  }

  #addCounted(name: string, bodyOf: () => InlineTest): void {
    const { helpers } = this.context;
    const { walk } = helpers;
    const helper = helpers.name('isDefined', `${name} ${this.#key}`);
    this.#tests.set(
      name,
      safeTest((value) => `${helper}(${[value, ...this.#extraParameters].join(', ')})`),
    );
    const body =
      `if (${walk}.depth >= ${MAX_DEPTH}) ${walk}.steps = 0; if (--${walk}.steps < 0) return false; ` +
      `${walk}.depth++; const passes = ${bodyOf().print('value', true)}; ${walk}.depth--; return passes;`;
    helpers.addFunction(helper, ['value', ...this.#extraParameters], body);
  }
}
