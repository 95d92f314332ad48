// Finds the helpers that a file's checks need, each once, and which of them can be shared with other files.
import { stringSource } from '../../emit/literals.js';
import type { SharedModule } from '../../rewrite-result.js';
import { getOrCompute, idOf } from '../../source/collections.js';
import { hashOf } from '../../source/hash.js';
import { componentsOf } from '../checks/strongly-connected.js';
import type { Helper } from './code.js';
import { bodyOf, declarationOf, EMPTY_MODULE, helpersIn, Printer } from './printer.js';

/** How a bundler's plugin is asked for a shared module. */
export type SpecifierFor = (name: string) => string;

export interface HelperImport {
  specifier: string;
  /** The name that it is exported by. */
  name: string;
}

/** Text in which each helper is what `refer` makes of it. */
function describe(helper: Helper, refer: (other: Helper) => string | number): string {
  let text = '';
  for (const fragment of declarationOf(helper)) {
    if (typeof fragment === 'string') text += fragment;
    else if (fragment.kind === 'helper') text += `\0${refer(fragment)}\0`;
    else if (fragment.kind === 'class') text += fragment.path.join('.');
    else text += fragment.kind === 'types' ? '' : fragment.name;
  }
  return text;
}

export class Linker {
  readonly modules: SharedModule[] = [];
  readonly #originals = new Map<Helper, Helper>();
  readonly #imports = new Map<Helper, HelperImport>();
  readonly #byText = new Map<string, Helper[]>();

  /** With no `specifierFor`, nothing is shared. */
  constructor(
    readonly roots: Helper[],
    readonly specifierFor: SpecifierFor | undefined,
    readonly isTypeScript: boolean,
  ) {
    for (const component of componentsOf(roots, (helper) => helpersIn(bodyOf(helper)))) this.#link(component);
  }

  /** The first helper with the same name and code. */
  readonly original = (helper: Helper): Helper => this.#originals.get(helper) ?? helper;

  importOf(helper: Helper): HelperImport | undefined {
    return this.#imports.get(this.original(helper));
  }

  /** Those that the file declares or imports, each after the first that calls it. */
  get needed(): Helper[] {
    const needed = new Set(this.roots.map(this.original));
    for (const helper of needed) {
      for (const callee of this.importOf(helper) ? [] : helpersIn(bodyOf(helper))) {
        needed.add(this.original(callee));
      }
    }
    return [...needed];
  }

  /** `component` is helpers that call each other. All that they call beside are linked. */
  #link(component: Helper[]): void {
    // The order must not depend on which of them a file meets first.
    const outlines = new Map(
      component.length > 1 ? component.map((helper) => [helper, describe(helper, ({ name }) => name)]) : [],
    );
    const members = [...component].sort((first, second) =>
      outlines.get(first)! < outlines.get(second)! ? -1 : 1,
    );
    const positions = new Map(members.map((helper, position) => [helper, position]));
    const refer = (other: Helper): string | number =>
      positions.has(other) ? `${other.name} ${positions.get(other)}` : idOf(this.original(other));
    const text = members.map((helper) => describe(helper, refer)).join('\n');
    const originals = getOrCompute(this.#byText, text, () => members);
    members.forEach((helper, position) => this.#originals.set(helper, originals[position]));
    if (originals === members && this.specifierFor) this.#share(members, this.specifierFor);
  }

  #share(members: Helper[], specifierFor: SpecifierFor): void {
    const own = new Set(members);
    const callees = new Set(members.flatMap((helper) => helpersIn(bodyOf(helper))).map(this.original));
    const others = [...callees].filter((callee) => !own.has(callee));
    // To the compiler, what is imported from a shared module is `any`.
    const mustStay = ({ isLocal, signature }: Helper): boolean =>
      isLocal === true || (this.isTypeScript && signature !== undefined);
    if (members.some(mustStay) || others.some((callee) => !this.importOf(callee))) return;

    const printer = new Printer(EMPTY_MODULE, this.original);
    const names = members.map((helper) => printer.nameOf(helper));
    const imports = others.map((callee) =>
      importSource(this.importOf(callee)!, printer.nameOf(callee), 'module'),
    );
    const source = `${[...imports, printer.printHelpers(members), `export { ${names.join(', ')} };`].join('\n')}\n`;
    const name = `${names[0]}-${hashOf(source, 12)}`;
    this.modules.push({ name, source });
    members.forEach((helper, position) =>
      this.#imports.set(helper, { specifier: specifierFor(name), name: names[position] }),
    );
  }
}

export function importSource(
  { specifier, name }: HelperImport,
  local: string,
  format: 'module' | 'commonjs',
): string {
  const renaming = name === local ? '' : `${format === 'module' ? ' as' : ':'} ${local}`;
  return format === 'module' ?
      `import { ${name}${renaming} } from ${stringSource(specifier)};`
    : `const { ${name}${renaming} } = require(${stringSource(specifier)});`;
}
