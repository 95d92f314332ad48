// The namespaces of a file. One may be declared in several blocks, which see what the others export.
import { append } from '../../source/collections.js';
import { isDeclarationFile } from '../../source/parse.js';
import { asNode, type Scope, type Scopes, type Variable } from '../../source/scopes.js';
import { closest, type Node, parentOf } from '../../source/syntax.js';

/** What a path starts with inside `declare global`. */
export const GLOBAL = '<global>';

/** The names of `a.b.c`. */
export function namesIn(node: Node | null): string[] {
  const names: string[] = [];
  let current = node;
  while (current?.type === 'TSQualifiedName' || current?.type === 'MemberExpression') {
    const last = current.type === 'TSQualifiedName' ? current.right : current.property;
    names.push(last.type === 'Identifier' ? last.name : '');
    current = current.type === 'TSQualifiedName' ? current.left : current.object;
  }
  return (current?.type === 'Identifier' ? [...names, current.name] : names).reverse();
}

function ownPath(block: Node): string[] {
  if (block.type !== 'TSModuleDeclaration') return [];
  if (block.kind === 'global') return [GLOBAL];
  return block.id.type === 'Literal' ? [JSON.stringify(block.id.value)] : namesIn(block.id);
}

/** A name that a block of `declare module './other'` adds to that module. */
export interface Augmentation {
  specifier: string;
  path: string[];
  variable: Variable;
}

export class Namespaces {
  readonly #paths = new Map<Scope, string[]>();
  /** What each namespace exports, by the whole path of each member. */
  readonly #members = new Map<string, Variable[]>();
  readonly #augmentations = new Map<string, Augmentation[]>();

  constructor(
    readonly scopes: Scopes,
    filename: string,
  ) {
    for (const scope of scopes.namespaces) {
      const block = asNode(scope.block);
      const path = [...this.pathOf(scope.upper!), ...ownPath(block)];
      this.#paths.set(scope, path);
      const isAmbient =
        isDeclarationFile(filename) || closest(block, (node) => 'declare' in node && node.declare === true);
      for (const variable of scope.variables) {
        if (isAmbient || isExported(variable)) this.#add([...path, variable.name], variable);
      }
    }
  }

  /** Empty for a scope that is no namespace. */
  pathOf(scope: Scope): string[] {
    return this.#paths.get(scope) ?? [];
  }

  /** One variable for each block that exports the last name of a path. */
  membersAt(path: string[]): Variable[] {
    return this.#members.get(path.join('.')) ?? [];
  }

  /** The specifier of the block of `declare module` around an offset. */
  augmentedAt(offset: number): string | undefined {
    let scope: Scope | null = this.scopes.at(offset);
    while (scope && scope.type !== 'tsModule') scope = scope.upper;
    const [first] = scope ? this.pathOf(scope) : [];
    return first?.startsWith('"') ? first.slice(1, -1) : undefined;
  }

  augmentationsOf(name: string): Augmentation[] {
    return this.#augmentations.get(name) ?? [];
  }

  #add(path: string[], variable: Variable): void {
    append(this.#members, path.join('.'), variable);
    const [first, ...others] = path;
    if (!first.startsWith('"')) return;
    append(this.#augmentations, variable.name, { specifier: first.slice(1, -1), path: others, variable });
  }
}

/** Whether its declaration has the keyword `export`. */
function isExported({ defs }: Variable): boolean {
  return defs.some(({ node, parent }) => parentOf(asNode(parent ?? node))?.type.startsWith('Export'));
}
