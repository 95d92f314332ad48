// Inline tests for the named types of `define` and `signature`. This file mirrors match/definitions.ts.
import { parseExpression } from '../../expression/parser.js';
import { nestedParts, sameValueParts, type TypeNode } from '../../expression/syntax-tree.js';
import { Definitions } from '../../match/definitions.js';
import type { NameScope } from '../../match/from-syntax.js';
import { type GeneratedVariable, js } from '../source/code.js';
import type { InlineContext } from './context.js';
import { nodeTest } from './from-syntax.js';
import { callOf, extraParametersOf, reusable, valueHelper, WALK } from './helpers.js';
import { type InlineTest, safeTest } from './inline-test.js';
import { buildTimeObjectOf, type NamedTypes } from './parsed-type.js';

const THIS = 'this';

/** Deeper data, and so any cyclic data, is left to the library. */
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
  readonly #matchers: NameScope | undefined;
  /** The parameters that every named type's helper takes, since any of these helpers may call any other. */
  readonly #extraParameters: GeneratedVariable[];

  constructor(
    names: NamedTypes,
    readonly context: InlineContext,
  ) {
    this.definedNames = [...new Set([...names.value.keys(), THIS])];
    for (const [name, { buildTimeType, testInDefinition, test }] of names.value) {
      if (typeof buildTimeType === 'string') this.#texts.set(name, buildTimeType);
      else this.#tests.set(name, testInDefinition ?? test);
    }
    if (!names.hasDynamicTypes) {
      this.#matchers = new Definitions(Object.entries(buildTimeObjectOf(names))).signatureScope();
    }
    const conditions = [...this.#tests.values()].flatMap((test) => test.print('value', true));
    this.#extraParameters = extraParametersOf([WALK, ...conditions]);
  }

  /** The context in which an expression can use the names. */
  contextWith(resolveThis: () => InlineTest): InlineContext {
    const resolve = (name: string): InlineTest => (name === THIS ? resolveThis() : this.#resolve(name));
    return { ...this.context, scope: { matchers: this.#matchers, resolve } };
  }

  /** The test of the type that `define` makes of a text. */
  define(text: string): InlineTest {
    this.#texts.set(THIS, text);
    return this.#resolve(THIS);
  }

  #resolve(name: string): InlineTest {
    const known = this.#tests.get(name);
    if (known) return known;
    const { root } = parseExpression(this.#texts.get(name)!, this.definedNames);
    const context = this.contextWith(() => this.#resolve(name));
    // A name that uses other names may be recursive, or visit one object many times, so its steps are counted.
    const mayRepeat = (inner: string): boolean => inner === THIS || (name !== THIS && this.#texts.has(inner));
    if (referencesIn(root).some(mayRepeat)) this.#addCounted(name, root, context);
    else this.#tests.set(name, reusable(nodeTest(root, context)));
    return this.#tests.get(name)!;
  }

  /** Adds a test that counts its steps and depth. It is registered before its body is made, since that may recurse. */
  #addCounted(name: string, root: TypeNode, context: InlineContext): void {
    const helper = valueHelper('isDefined', () => body, this.#extraParameters);
    const test = safeTest((value) => callOf(helper, [value, ...this.#extraParameters]));
    this.#tests.set(name, test);
    const body = js`
      if (${WALK}.depth >= ${MAX_DEPTH}) ${WALK}.steps = 0;
      if (--${WALK}.steps < 0) return false;
      ${WALK}.depth++;
      const passes = ${nodeTest(root, context).print('value', true)};
      ${WALK}.depth--;
      return passes;`;
  }
}
