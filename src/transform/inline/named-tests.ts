// The names of `define` and `signature`. It is the twin of match/definitions.ts.
import { parseExpression } from '../../expression/parser.js';
import { partsInPlace, partsInside, type TypeNode } from '../../expression/syntax-tree.js';
import type { Scope } from '../../match/from-syntax.js';
import { plainTest, type QuickTest } from './combinators.js';
import { IS_OBJECTABLE, nodeTest, type TestScope } from './quick-tests.js';
import type { Toolkit } from './toolkit.js';

const THIS = 'this';

/** Data that is deeper, as cyclic data is, goes on to the library. */
const MAX_DEPTH = 100;

function referencesIn(node: TypeNode): string[] {
  if (node.type === 'reference') return [node.name];
  return [...partsInPlace(node), ...partsInside(node)].flatMap(referencesIn);
}

/** The library must have accepted the names: nothing here looks for a mistake. */
export class NamedTests {
  readonly definedNames: string[];
  readonly #texts = new Map<string, string>();
  readonly #tests = new Map<string, QuickTest>();
  /** What every helper of a name is given, since any may lead to any other. */
  readonly #needs: string[];
  /** Equal for equal definitions, which so share their helpers. */
  readonly #key: string;

  /** Each name stands for an expression, or for a type whose test is known. */
  constructor(
    names: Map<string, string | QuickTest>,
    readonly matchers: Scope | undefined,
    readonly toolkit: Toolkit,
  ) {
    this.definedNames = [...new Set([...names.keys(), THIS])];
    for (const [name, type] of names) {
      if (typeof type === 'string') this.#texts.set(name, type);
      else this.#tests.set(name, type);
    }
    const printed = [...this.#tests].map(([name, test]) => `${name}: ${test.print('value', true)}`);
    this.#needs = toolkit.helpers.needsOf(`${toolkit.helpers.walk} ${printed.join()}`);
    this.#key = JSON.stringify([...this.#texts, ...printed]);
  }

  /** In a signature's own text, `this` is the object of a method. */
  signatureScope(): TestScope {
    return {
      matchers: this.matchers,
      resolve: (name) => (name === THIS ? IS_OBJECTABLE : this.resolve(name)),
    };
  }

  resolve(name: string): QuickTest {
    const known = this.#tests.get(name);
    if (known) return known;
    const { root } = parseExpression(this.#texts.get(name)!, this.definedNames);
    const scope: TestScope = {
      matchers: this.matchers,
      resolve: (inner) => this.resolve(inner === THIS ? name : inner),
    };
    const bodyOf = (): QuickTest => nodeTest(root, this.toolkit, scope);
    // Names that use names may lead back to themselves, or to one object many times over.
    const leadsOn = (inner: string): boolean => inner === THIS || (name !== THIS && this.#texts.has(inner));
    if (referencesIn(root).some(leadsOn)) this.#addCounted(name, bodyOf);
    else this.#tests.set(name, this.toolkit.helpers.compact(bodyOf()));
    return this.#tests.get(name)!;
  }

  #addCounted(name: string, bodyOf: () => QuickTest): void {
    const { helpers } = this.toolkit;
    const { walk } = helpers;
    const helper = helpers.name('isDefined', `${name} ${this.#key}`);
    this.#tests.set(
      name,
      plainTest((value) => `${helper}(${[value, ...this.#needs].join(', ')})`),
    );
    const body =
      `if (${walk}.depth >= ${MAX_DEPTH}) ${walk}.steps = 0; if (--${walk}.steps < 0) return false; ` +
      `${walk}.depth++; const passes = ${bodyOf().print('value', true)}; ${walk}.depth--; return passes;`;
    helpers.addFunction(helper, ['value', ...this.#needs], body);
  }
}
