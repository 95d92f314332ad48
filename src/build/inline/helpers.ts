// The functions and variables that inline tests add to the end of a file. Both are hoisted, so a check that runs
// early, or in a circular import, finds them.
import { hashOf } from '../source/hash.js';
import type { SourceFile } from '../source/source-file.js';
import type { Node } from '../source/syntax.js';
import { type InlineTest, safeTest } from './inline-test.js';

/** Matches the names that any run has made. */
export const GENERATED_NAME = /\b[a-zA-Z]+\$\d+_[\da-f]{6}\b/;

export const isGenerated = (node: Node | null | undefined): boolean =>
  node?.type === 'Identifier' && GENERATED_NAME.test(node.name);

/** A longer test goes into a helper, so that a type which is used twice is written once. */
const MAX_LENGTH_IN_PLACE = 160;

/** After so many steps through nested containers, the library takes over. It looks at a shared part only once. */
const MAX_STEPS = 100_000;

interface AddedDeclaration {
  /** Its line at the end of the file. */
  source?: string;
  onFirstUse?: () => void;
}

const withCatch = (body: string): string => `try { ${body} } catch { return false; }`;

export class Helpers {
  /** The parameter that counts the steps and the depth of a walk through nested data. */
  readonly walk: string;
  /** From the file's text. No name in the file can end so, nor one that another script gets. */
  readonly #suffix: string;
  readonly #namePattern: RegExp;
  readonly #declared: Set<string>;
  readonly #namesByKey = new Map<string, string>();
  readonly #additions = new Map<string, AddedDeclaration>();
  /** For each parameter that stands for a type, the source that reads it where the check is. */
  readonly #dynamicTypes = new Map<string, string>();
  /** The dynamic types in variables of the file, and the helpers that lead to a dynamic type. */
  readonly #unguarded = new Set<string>();
  readonly #used = new Set<string>();
  #count = 0;

  constructor({ code, scopes }: SourceFile) {
    this.#suffix = hashOf(code, 6);
    this.#namePattern = new RegExp(`\\b[a-zA-Z]+\\$\\d+_${this.#suffix}\\b`, 'g');
    this.#declared = scopes.declaredNames;
    this.walk = this.name('walk');
  }

  /** A new name, or with a key, the one that this key was given before. */
  name(hint: string, key?: string): string {
    const known = key === undefined ? undefined : this.#namesByKey.get(`${hint} ${key}`);
    if (known) return known;
    this.#count++;
    const name = `${hint}$${this.#count}_${this.#suffix}`;
    if (key !== undefined) this.#namesByKey.set(`${hint} ${key}`, name);
    return name;
  }

  declares(name: string): boolean {
    return this.#declared.has(name);
  }

  /** Source for a built-in, even where the file has something else of its name. */
  global(name: string): string {
    return this.declares(name) ? `globalThis.${name}` : name;
  }

  /** Nothing is added to the file until a check that was inlined leads to the name. */
  add(name: string, addition: AddedDeclaration): string {
    this.#additions.set(name, addition);
    return name;
  }

  variable(hint: string, key: string): string {
    const name = this.name(hint, key);
    return this.add(name, { source: `var ${name};` });
  }

  /** The name by which helpers know a dynamic type. */
  dynamicType(source: string): string {
    // Helpers can read a variable of the file themselves. Any other dynamic type is passed as a parameter.
    if (this.#additions.get(source)?.source) {
      this.#unguarded.add(source);
      return source;
    }
    const name = this.name('type', source);
    this.#dynamicTypes.set(name, source);
    return name;
  }

  /** The parameters that some source needs, beside its value. */
  extraParametersOf(source: string): string[] {
    return this.#namesIn(source).filter((name) => name === this.walk || this.#dynamicTypes.has(name));
  }

  /**
   * Whether some source leads to a dynamic type or a walk. Only the helper of `callSiteSource` catches its
   * errors.
   */
  needsOuterCatch(source: string): boolean {
    return (
      this.extraParametersOf(source).length > 0 ||
      this.#namesIn(source).some((name) => this.#unguarded.has(name))
    );
  }

  addFunction(name: string, parameters: string[], body: string): string {
    return this.add(name, { source: `function ${name}(${parameters.join(', ')}) { ${body} }` });
  }

  /** A test that calls a helper. Its body is statements about `value`, and equal bodies share one helper. */
  test(hint: string, printBody: (isRepeated: boolean) => string): InlineTest {
    const calls = new Map<boolean, { name: string; extraParameters: string[] }>();
    const define = (isRepeated: boolean): { name: string; extraParameters: string[] } => {
      const body = printBody(isRepeated);
      const extraParameters = this.extraParametersOf(body);
      const needsOuterCatch = this.needsOuterCatch(body);
      // An error from a schema must not count as a failure, after which another member of a union could accept.
      const name = this.addFunction(
        this.name(hint, body),
        ['value', ...extraParameters],
        needsOuterCatch ? body : withCatch(body),
      );
      if (needsOuterCatch) this.#unguarded.add(name);
      return { name, extraParameters };
    };
    return safeTest((value, isRepeated) => {
      const call = calls.get(isRepeated) ?? define(isRepeated);
      calls.set(isRepeated, call);
      return `${call.name}(${[value, ...call.extraParameters].join(', ')})`;
    });
  }

  /** The same test, and short however often it is printed. */
  compact(test: InlineTest): InlineTest {
    if (test.print('value', false).length <= MAX_LENGTH_IN_PLACE) return test;
    return this.test('isType', (isRepeated) => `return ${test.print('value', isRepeated)};`);
  }

  /** Source for the place of the check, which never throws and needs no parameter. */
  callSiteSource(test: InlineTest, value: string): string {
    const source = test.print('value', false);
    const extraParameters = this.extraParametersOf(source);
    const isShort = source.length <= MAX_LENGTH_IN_PLACE;
    if (!test.mayThrow && !this.needsOuterCatch(source) && isShort) return test.print(value, false);

    const dynamicTypes = extraParameters.filter((name) => name !== this.walk);
    const start =
      extraParameters.includes(this.walk) ? `const ${this.walk} = { steps: ${MAX_STEPS}, depth: 0 }; ` : '';
    const name = this.name('isValid', test.needsOwnCopy && isShort ? undefined : source);
    this.addFunction(name, ['value', ...dynamicTypes], withCatch(`${start}return ${source};`));
    return `${name}(${[value, ...dynamicTypes.map((dynamicType) => this.#dynamicTypes.get(dynamicType))].join(', ')})`;
  }

  /** Notes that some source is now in the file, with all that it leads to. */
  use(source: string): void {
    const pending = this.#namesIn(source);
    for (const name of pending) {
      const addition = this.#additions.get(name);
      if (!addition || this.#used.has(name)) continue;
      this.#used.add(name);
      addition.onFirstUse?.();
      for (const next of this.#namesIn(addition.source ?? '')) pending.push(next);
    }
  }

  lines(): string[] {
    return [...this.#used].flatMap((name) => this.#additions.get(name)!.source ?? []);
  }

  #namesIn(source: string): string[] {
    return [...new Set(source.match(this.#namePattern))];
  }
}
