// The whole declaration of a name: in its file, behind an import or among the project's globals, with all its parts.
import type { Export } from '../../modules/exports.js';
import { getOrCompute } from '../../source/collections.js';
import { isDeclarationFile } from '../../source/parse.js';
import { closest, isFunction, keyName, type Node, parentOf } from '../../source/syntax.js';
import type { AliasDeclaration, Declaration, EnumDeclaration, ModuleNode } from './declaration.js';
import type { ModuleReader } from './module-reader.js';
import type { ExportScope, Module } from './module.js';
import { type Augmentation, GLOBAL, namesIn } from './namespaces.js';
import { inNamespace, inScope, lookUp, type NameKind } from './scope-lookup.js';
import { DeclarationSearch, declarationsIn, type SearchStep, unreadable } from './search.js';

/** `Options`, `net.Socket`, `import('./user.js').User` */
export interface NameReference {
  module: Module;
  offset: number;
  path: string[];
  /** For an `import()` type. */
  specifier?: string;
}

/** `name` is a name or an `import()` type. For one in JSDoc, `docOffset` is its place in the file. */
export function referenceTo(name: Node, module: Module, docOffset?: number): NameReference {
  const place = { module, offset: docOffset ?? name.start };
  if (name.type !== 'TSImportType') return { ...place, path: namesIn(name) };
  return { ...place, path: namesIn(name.qualifier), specifier: name.source.value };
}

type Mergeable = AliasDeclaration | EnumDeclaration;

const isMergeable = (declaration: Declaration | undefined): declaration is Mergeable =>
  declaration?.kind === 'enum' ||
  (declaration?.kind === 'alias' && declaration.parts[0].node.type === 'TSInterfaceDeclaration');

function namespaceOf({ module, node }: ModuleNode): string[] {
  const block = closest(node, ({ type }) => type === 'TSModuleBlock');
  return block ? module.namespaces.pathOf(module.scopes.at(block.start)) : [];
}

function isGlobal(part: ModuleNode): boolean {
  const [outermost] = namespaceOf(part);
  return outermost === GLOBAL || (part.module.isScript && !closest(part.node, isFunction));
}

const exportedNames = new WeakMap<Module, Set<string>>();

/** Whether another file can name the declaration, and so augment it. */
function isVisible({ module, node }: ModuleNode, name: string): boolean {
  if (parentOf(node).type !== 'Program' || isDeclarationFile(module.file.filename)) return true;
  const exported = getOrCompute(exportedNames, module, () => {
    const exports = [...module.exports.named.values()];
    return new Set(
      exports.flatMap((each) =>
        'name' in each ? each.name : (('node' in each ? keyName(each.node, false) : undefined) ?? []),
      ),
    );
  });
  return exported.has(name);
}

function withParts(declaration: Mergeable, added: ModuleNode[], mayHaveOtherParts: boolean): Mergeable {
  const parts = new Map([...declaration.parts, ...added].map((part) => [part.node, part]));
  return { ...declaration, parts: [...parts.values()], mayHaveOtherParts } as Mergeable;
}

export class DeclarationFinder {
  /** A cache of merged declarations, by the node of the first part. */
  readonly #merged = new Map<Node, Mergeable>();
  readonly #globals = new Map<string, Declaration | undefined>();

  constructor(readonly moduleReader: ModuleReader) {}

  /** `undefined` for a name that its file neither declares nor imports. */
  find(reference: NameReference, nameKind: NameKind): Declaration | undefined {
    const { module, offset, path, specifier } = reference;
    const local = specifier === undefined ? lookUp(module, offset, path, nameKind) : undefined;
    if (specifier === undefined && !local) return this.#findInAugmented(reference, nameKind);
    const found = this.#search(nameKind, (search) =>
      specifier === undefined ? search.inLocal(module, local) : search.inImport(module, { specifier, path }),
    );
    // In JSDoc, `object` or `error` is still the type where the file has a value of that name.
    const mayBeGlobal = !module.isTypeScript && specifier === undefined && !/^[A-Z]/.test(path.at(-1)!);
    if (found || mayBeGlobal) return isMergeable(found) ? this.#withAllParts(found) : found;
    return unreadable({ text: `${path.join('.') || specifier} leads to no class or type.` });
  }

  /** `undefined` for a name that no file of the project declares as a global. */
  findGlobal(path: string[], nameKind: NameKind): Declaration | undefined {
    const name = path.join('.');
    return getOrCompute(this.#globals, `${nameKind} ${name}`, () => {
      const [first, ...others] = this.#globalDeclarations(path, nameKind);
      if (isMergeable(first)) return this.#withAllParts(first);
      return others.length > 0 ? unreadable({ text: `${name} is declared more than once.` }) : first;
    });
  }

  /** The declaration that an expression names, as after `extends`. `undefined` for a global, or if it is no name. */
  findValue(module: Module, expression: Node, nameKind: NameKind): Declaration | undefined {
    return this.#search(nameKind, (search) => search.inValue(module, expression, []));
  }

  /** All the declarations of a value's name, such as a function and its namespace, or the module that it imports. */
  findNamedValue({ module, offset, path, specifier }: NameReference): Declaration | undefined {
    const start = (search: DeclarationSearch): SearchStep =>
      specifier === undefined ?
        search.inLocal(module, lookUp(module, offset, path, 'value'))
      : search.inImport(module, { specifier, path });
    return this.#search('value', start, true);
  }

  /** Like `findNamedValue`, for an export of a module or of a namespace. */
  findExport(exportScope: ExportScope, exported: Export): Declaration | undefined {
    return this.#search('value', (search) => search.inExport(exportScope, exported, []), true);
  }

  #search(
    nameKind: NameKind,
    start: (search: DeclarationSearch) => SearchStep,
    endsAtNames = false,
  ): Declaration | undefined {
    const search = new DeclarationSearch(this.moduleReader, nameKind, endsAtNames);
    return search.follow(start(search));
  }

  /** A block of `declare module './other'` sees what that module exports, and what other blocks add to it. */
  #findInAugmented({ module, offset, path }: NameReference, nameKind: NameKind): Declaration | undefined {
    const specifier =
      module.isTypeScript && !module.isScript ? module.namespaces.augmentedAt(offset) : undefined;
    if (specifier === undefined) return undefined;
    const target = this.moduleReader.resolve(module, specifier);
    const additions = this.#augmentationsOf(path.at(-1)!).filter(
      (added) =>
        added.path.join() === path.join() &&
        this.moduleReader.resolve(added.module, added.specifier) === target,
    );
    const found = this.#search(nameKind, (search) => [
      () => search.inImport(module, { specifier, path }),
      ...additions.map(
        (added) => () => search.inLocal(added.module, { variables: [added.variable], path: [] }),
      ),
    ]);
    if (found?.kind === 'package' || found?.kind === 'unreadable') return undefined;
    return isMergeable(found) ? this.#withAllParts(found) : found;
  }

  /** Each block of `declare module` in the project that declares a name. */
  #augmentationsOf(name: string): (Augmentation & { module: Module })[] {
    return this.moduleReader
      .ambientModules(name)
      .flatMap((module) => module.namespaces.augmentationsOf(name).map((added) => ({ ...added, module })));
  }

  #globalDeclarations(path: string[], nameKind: NameKind): Declaration[] {
    return this.moduleReader.ambientModules(path.at(-1)!).flatMap((module) => {
      const local =
        inNamespace(module, [GLOBAL], path, nameKind) ??
        (module.isScript ? inScope(module, module.scopes.top, path, nameKind) : undefined);
      return this.#search(nameKind, (search) => search.inLocal(module, local)) ?? [];
    });
  }

  #withAllParts(declaration: Mergeable): Mergeable {
    const [first] = declaration.parts;
    const whole = getOrCompute(this.#merged, first.node, () => {
      if (isGlobal(first)) return this.#withGlobalParts(declaration);
      return isVisible(first, declaration.name) ? this.#augmented(declaration) : declaration;
    });
    // The cache has one entry for all members of an enum, so the member that was asked for is put back.
    return declaration.kind === 'enum' ?
        { ...(whole as EnumDeclaration), member: declaration.member }
      : whole;
  }

  #withGlobalParts(declaration: Mergeable): Mergeable {
    const { name, kind, parts } = declaration;
    const path = namespaceOf(parts[0]).filter((each) => each !== GLOBAL);
    const others = this.#globalDeclarations([...path, name], 'type').filter(isMergeable);
    const added = others.flatMap((other): ModuleNode[] => (other.kind === kind ? other.parts : []));
    const isAmbient = parts.some(
      (part) => !part.module.isScript || isDeclarationFile(part.module.file.filename),
    );
    return { ...withParts(declaration, added, !this.moduleReader.ambientFiles.isComplete), isAmbient };
  }

  /** The declaration, with the parts that `declare module` blocks add to it. */
  #augmented(declaration: Mergeable): Mergeable {
    const { name, parts } = declaration;
    const added: ModuleNode[] = [];
    // Any installed package may add to the interfaces of another.
    let mayHaveOtherParts =
      !this.moduleReader.ambientFiles.isComplete ||
      (declaration.kind === 'alias' && this.moduleReader.isThirdParty(parts[0].module));
    for (const { module, specifier, path, variable } of this.#augmentationsOf(name)) {
      const target = this.#search('type', (search) => search.inImport(module, { specifier, path }));
      // An import that does not resolve may be an alias for the declaration's own module.
      if (target?.kind === 'package') mayHaveOtherParts = true;
      if (isMergeable(target) && target.parts[0].node === parts[0].node) {
        added.push(...declarationsIn(module, [variable], parts[0].node.type));
      }
    }
    return withParts(declaration, added, mayHaveOtherParts);
  }
}
