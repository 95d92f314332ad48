// Follows a name to its declaration, in the file and through relative imports.
import { isRelative } from '../../calls/relative-imports.js';
import { asNode, type Variable } from '../../source/scopes.js';
import { keyName, type Node, parentOf, unwrap } from '../../source/syntax.js';
import { faulty, type Reference, unchecked } from '../annotations/annotation.js';
import { describeClass, describeConstructor } from './classes.js';
import { type Declaration, settled } from './declaration.js';
import { declaredTypes } from './declared-types.js';
import type { Export } from './export-table.js';
import type { Importer } from './importer.js';
import { type Imported, importedBy, keysToBinding, requiredBy } from './imports.js';
import type { Module } from './module.js';

/** `undefined` where the search finds nothing. */
type Found = Declaration | undefined;

const MAX_VISITS = 20;

/** One search. Modules may export each other, and variables stand for each other, so it notes where it has been. */
class Search {
  readonly #visited = new Map<object, Set<string>>();

  constructor(readonly importer: Importer) {}

  inFile(module: Module, path: string[], variable: Variable | undefined): Found {
    const documented = this.#inDocs(module, path);
    return documented ?? (variable && this.#inVariable(module, variable, path.slice(1)));
  }

  inImport(module: Module, imported: Imported, further: string[]): Found {
    const { specifier } = imported;
    const path = [...imported.path, ...further];
    if (!isRelative(specifier)) return { kind: 'package', specifier, path };
    const files = this.importer.resolve(module, specifier);
    if (files.length === 0) return settled(faulty(`The import "${specifier}" does not resolve.`));
    for (const file of files) {
      const other = this.importer.load(file);
      if (!other) return settled(faulty(`The import "${specifier}" does not parse.`));
      const found = this.#inExports(other, path);
      if (found) return found;
    }
    return undefined;
  }

  #isNew(place: object, path: string[]): boolean {
    const paths = this.#visited.get(place) ?? new Set<string>();
    // In `a = a.b` the path grows at each turn.
    const isNew = !paths.has(path.join('.')) && paths.size < MAX_VISITS;
    this.#visited.set(place, paths.add(path.join('.')));
    return isNew;
  }

  #inDocs(module: Module, path: string[]): Found {
    const name = path.join('.');
    const [first, ...others] = module.docTypes.get(name) ?? module.docTypes.get(path[0]) ?? [];
    if (!first) return undefined;
    if ('imported' in first) return this.inImport(module, first.imported, path.slice(1));
    if (others.length > 0) return settled(unchecked(`${name} is declared more than once.`));
    return module.docTypes.has(name) ?
        { kind: 'alias', name, parts: [first.read()], module, identity: first }
      : undefined;
  }

  #inExports(module: Module, path: string[]): Found {
    if (!this.#isNew(module, path)) return undefined;
    const { named, spread, whole } = module.exports;
    const [name, ...rest] = path;
    const exported = named.get(name);
    const own = this.#inDocs(module, path) ?? (exported && this.#inExport(module, exported, rest));
    if (own) return own;
    if (whole) return this.#inValue(module, whole, name === 'default' ? rest : path);
    // Of several, only one need have the name, and nothing tells whether a package does.
    const found = spread.flatMap((specifier) => this.inImport(module, { specifier, path }, []) ?? []);
    return found.find(({ kind }) => kind === 'alias' || kind === 'class') ?? found[0];
  }

  #inExport(module: Module, exported: Export, path: string[]): Found {
    if ('imported' in exported) return this.inImport(module, exported.imported, path);
    if ('node' in exported) return this.#inValue(module, exported.node, path);
    const { scopes, program } = module.file;
    return this.inFile(module, [exported.name, ...path], scopes.lookUp(exported.name, program));
  }

  #inVariable(module: Module, variable: Variable, path: string[]): Found {
    if (!this.#isNew(variable, path)) return undefined;
    const { name, defs } = variable;
    const nodes = defs.map(({ node }) => asNode(node));
    const declaredClass = defs.find(({ type }) => type === 'ClassName');
    if (declaredClass && path.length === 0) {
      return this.#inValue(module, asNode(declaredClass.node), [], variable);
    }
    const parts = declaredTypes(variable, path, module);
    if (parts.length > 0) return { kind: 'alias', name: path[0] ?? name, parts, module, identity: variable };

    for (const node of path.length > 0 ? nodes : []) {
      const member =
        node.type === 'TSModuleDeclaration' && node.body && module.file.scopes.lookUp(path[0], node.body);
      if (member && asNode(member.scope.block) === node) {
        return this.#inVariable(module, member, path.slice(1));
      }
    }
    return this.#inDefinition(module, variable, path);
  }

  #inDefinition(module: Module, variable: Variable, path: string[]): Found {
    const [definition] = variable.defs;
    const node = definition && asNode(definition.node);
    switch (node?.type) {
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier': {
        const statement = parentOf(node);
        return statement.type === 'ImportDeclaration' ?
            this.inImport(module, importedBy(node, statement), path)
          : undefined;
      }
      case 'TSImportEqualsDeclaration':
        return this.#inValue(module, node.moduleReference, path);
      case 'FunctionDeclaration':
        return definition.type === 'FunctionName' ? this.#inValue(module, node, path, variable) : undefined;
      case 'VariableDeclarator': {
        const keys = module.file.scopes.isFixed(variable) && keysToBinding(asNode(definition.name));
        return keys && node.init ? this.#inValue(module, node.init, [...keys, ...path], variable) : undefined;
      }
      default:
        return undefined;
    }
  }

  /** `holder` is the variable that the value is given to. */
  #inValue(module: Module, value: Node, path: string[], holder?: Variable): Found {
    const node = unwrap(value);
    const specifier = requiredBy(node);
    if (specifier !== undefined) return this.inImport(module, { specifier, path }, []);
    const name = holder?.name ?? (node as { id?: { name: string } }).id?.name ?? 'default';
    switch (node.type) {
      case 'Identifier':
        return this.inFile(module, [node.name, ...path], module.file.scopes.lookUp(node.name, node));
      case 'TSQualifiedName':
        return this.#inValue(module, node.left, [node.right.name, ...path]);
      case 'MemberExpression': {
        const key = keyName(node.property, node.computed);
        return key === undefined ? undefined : this.#inValue(module, node.object, [key, ...path]);
      }
      case 'AssignmentExpression':
        return node.operator === '=' ? this.#inValue(module, node.right, path, holder) : undefined;
      case 'ObjectExpression': {
        const entry = node.properties.find(
          (each) => each.type === 'Property' && keyName(each.key, each.computed) === path[0],
        );
        return entry?.type === 'Property' && path.length > 0 ?
            this.#inValue(module, entry.value, path.slice(1))
          : undefined;
      }
      case 'ClassDeclaration':
      case 'ClassExpression':
        return path.length === 0 ? describeClass(node, name, module) : undefined;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
        return path.length === 0 ? describeConstructor(node, name, holder, module) : undefined;
      default:
        return undefined;
    }
  }
}

export function findDeclaration(reference: Reference, module: Module, importer: Importer): Declaration {
  const { path, specifier, variable } = reference;
  const search = new Search(importer);
  const found =
    specifier === undefined ?
      search.inFile(module, path, variable)
    : search.inImport(module, { specifier, path }, []);
  if (found) return found;
  // In JSDoc, `object` or `error` is still the type where the file has a value of that name.
  const isShadowed = variable !== undefined && (module.isTypeScript || /^[A-Z]/.test(path.at(-1)!));
  if (specifier === undefined && !isShadowed && !module.docTypes.has(path[0])) {
    return { kind: 'global', path };
  }
  return settled(unchecked(`${path.join('.') || specifier} leads to no class or type.`));
}
