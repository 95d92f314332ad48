// Follows a name to its declaration, through variables, exports and imports.
import type { Class, Function as FunctionNode } from 'oxc-parser';
import { isInterop } from '../../modules/compiled.js';
import type { Export } from '../../modules/exports.js';
import { type Imported, importedBy, requiredBy, sourceOfBinding } from '../../modules/imports.js';
import { isRelative } from '../../modules/specifiers.js';
import { getOrCompute } from '../../source/collections.js';
import { asNode, valueDefinitionOf, type Variable } from '../../source/scopes.js';
import { keyName, type Node, type NodeOf, unwrap } from '../../source/syntax.js';
import { mistake, type NoteReason } from '../annotations/annotation.js';
import { tagsOf } from '../annotations/doc-comments.js';
import type { Declaration, ModuleNode } from './declaration.js';
import type { DocName } from './doc-names.js';
import type { ModuleReader } from './module-reader.js';
import type { ExportScope, Module } from './module.js';
import { namesIn } from './namespaces.js';
import { nodeClassName } from './node-classes.js';
import { inScope, type LocalDeclaration, lookUp, type NameKind } from './scope-lookup.js';

/**
 * A declaration, or the next steps that may lead to one. Steps are queued, not called recursively, so that a long chain
 * cannot overflow the stack.
 */
export type SearchStep = Declaration | (() => SearchStep)[];

const DEAD_END: SearchStep = [];

/** How many paths are followed into one variable or module. In `a = a.b` the path grows forever, and never repeats. */
const MAX_VISITS = 20;

export const unreadable = (reason: NoteReason): Declaration => ({ kind: 'unreadable', reason });

export function declarationsIn<Type extends string>(
  module: Module,
  variables: Variable[],
  ...types: Type[]
): ModuleNode<NodeOf<Type>>[] {
  const nodes = variables.flatMap(({ defs }) => defs.map(({ node }) => asNode(node)));
  return nodes
    .filter((node): node is NodeOf<Type> => types.includes(node.type as Type))
    .map((node) => ({ module, node }));
}

function staticMethodOf({ body }: Class | FunctionNode, key: string): Node | undefined {
  const members = body?.type === 'ClassBody' ? body.body : [];
  const methods = members.flatMap((member) => (member.type === 'MethodDefinition' ? member : []));
  return methods.find(
    (method) => method.static && method.kind === 'method' && keyName(method.key, method.computed) === key,
  )?.value;
}

/** The state of one search. Exports and variables may form cycles, so it records where it has been. */
export class DeclarationSearch {
  readonly #visited = new Map<object, Set<string>>();

  /** With `endsAtNames`, the search follows only imports and exports, and stops at a variable, not at its value. */
  constructor(
    readonly moduleReader: ModuleReader,
    readonly nameKind: NameKind,
    readonly endsAtNames = false,
  ) {}

  /** The first declaration that a step leads to. An unresolved import counts only if no other step finds one. */
  follow(first: SearchStep): Declaration | undefined {
    const pending = [(): SearchStep => first];
    let unresolved: Declaration | undefined;
    for (let next = pending.pop(); next; next = pending.pop()) {
      const step = next();
      if (Array.isArray(step)) for (const alternative of [...step].reverse()) pending.push(alternative);
      else if (step.kind === 'package' || step.kind === 'unreadable') unresolved ??= step;
      else return step;
    }
    return unresolved;
  }

  inLocal(module: Module, local: LocalDeclaration | undefined): SearchStep {
    if (!local) return DEAD_END;
    if ('template' in local) {
      return { kind: 'typeParameter', module, parameter: local.template, identity: local.template };
    }
    if ('docNames' in local) return this.#inComment(module, local.name, local.docNames, local.path);
    return [() => this.#inVariables(module, local.variables, local.path)];
  }

  inImport(module: Module, imported: Imported, further: string[] = []): SearchStep {
    const { specifier } = imported;
    const path = [...imported.path, ...further];
    // Node's classes are recognised from the table of built-ins, so their declarations are not read.
    const file =
      nodeClassName({ specifier, path }) ? undefined : this.moduleReader.resolve(module, specifier);
    const other = file === undefined ? undefined : this.moduleReader.load(file);
    const inExports = other ? [(): SearchStep => this.#inExports(other.exportsFor(specifier), path)] : [];
    // If the package's declarations lack the name, the search falls back to a result that names the import.
    if (!isRelative(specifier)) {
      return [...inExports, () => ({ kind: 'package', specifier, path, isRead: other !== undefined })];
    }
    if (other) return inExports;
    return unreadable(
      mistake(`The import "${specifier}" does not ${file === undefined ? 'resolve' : 'parse'}.`),
    );
  }

  /** `holder` is the variable that the value is assigned to. */
  inValue(module: Module, value: Node, path: string[], holder?: Variable): SearchStep {
    const node = unwrap(value);
    const specifier = requiredBy(node);
    if (specifier !== undefined) return this.inImport(module, { specifier, path });
    const name = holder?.name ?? (node as { id?: { name: string } }).id?.name ?? 'default';
    switch (node.type) {
      case 'Identifier':
      case 'TSQualifiedName':
        return this.inLocal(module, lookUp(module, node.start, [...namesIn(node), ...path], this.nameKind));
      case 'MemberExpression': {
        const key = keyName(node.property, node.computed);
        return key === undefined ? DEAD_END : this.inValue(module, node.object, [key, ...path]);
      }
      case 'CallExpression':
        if (isInterop(node)) return this.inValue(module, node.arguments[0], path, holder);
        break;
      case 'AssignmentExpression':
        return node.operator === '=' ? this.inValue(module, node.right, path, holder) : DEAD_END;
      case 'ClassDeclaration':
      case 'ClassExpression':
      case 'FunctionDeclaration':
      case 'FunctionExpression': {
        if (path.length === 0) return { kind: 'class', name, module, node, variable: holder };
        const method = this.nameKind === 'value' && path.length === 1 && staticMethodOf(node, path[0]);
        return method ? { kind: 'value', module, node: method, path: [] } : DEAD_END;
      }
      case 'ObjectExpression': {
        const entry = node.properties.find(
          (each) => each.type === 'Property' && keyName(each.key, each.computed) === path[0],
        );
        if (entry?.type === 'Property' && path.length > 0 && this.nameKind === 'type') {
          return this.inValue(module, entry.value, path.slice(1));
        }
      }
    }
    return this.nameKind === 'value' ? { kind: 'value', module, node: value, path } : DEAD_END;
  }

  #isNew(place: object, path: string[]): boolean {
    const paths = getOrCompute(this.#visited, place, () => new Set<string>());
    const isNew = !paths.has(path.join('.')) && paths.size < MAX_VISITS;
    paths.add(path.join('.'));
    return isNew;
  }

  #inComment(module: Module, name: string, [first, ...others]: DocName[], path: string[]): SearchStep {
    if ('imported' in first) return this.inImport(module, first.imported, path);
    if ('unreadable' in first) return unreadable(first.unreadable);
    if (others.length > 0) return unreadable({ text: `${name} is declared more than once.` });
    return { kind: 'typedef', name, module, typedef: first };
  }

  #inExports(exportScope: ExportScope, path: string[]): SearchStep {
    const { module, table, scope } = exportScope;
    if (!this.#isNew(scope, path)) return DEAD_END;
    const { named, starExports, moduleValue, literal, isCommonJs } = table;
    const [name, ...rest] = path;
    // As for the compiler, every top-level @typedef counts as exported.
    const own =
      module.isTypeScript || path.length === 0 ? undefined : inScope(module, module.scopes.top, path, 'type');
    if (own && 'docNames' in own && this.nameKind === 'type') return this.inLocal(module, own);
    const exported = named.get(name);
    if (exported) return this.inExport(exportScope, exported, rest);
    if (moduleValue) return this.inExport(exportScope, moduleValue, name === 'default' ? rest : path);
    if (this.endsAtNames && path.length === 0) return { kind: 'module', ...exportScope };
    if (literal && path.length === 0) return this.inValue(module, literal, path);
    const alternatives = starExports.map((each) => () => this.inExport(exportScope, each, path));
    // The default import of a CommonJS module is the module itself.
    return name === 'default' && isCommonJs ? [() => this.#inExports(exportScope, rest)] : alternatives;
  }

  inExport({ module, scope }: ExportScope, exported: Export, path: string[]): SearchStep {
    if ('imported' in exported) return this.inImport(module, exported.imported, path);
    if ('node' in exported) return this.inValue(module, exported.node, path);
    return this.inLocal(module, inScope(module, scope, [exported.name, ...path], this.nameKind));
  }

  #inVariables(module: Module, variables: Variable[], path: string[]): SearchStep {
    const [variable] = variables;
    if (!this.#isNew(variable, path)) return DEAD_END;
    if (this.endsAtNames && valueDefinitionOf(variable)?.type !== 'ImportBinding') {
      return { kind: 'named', module, variables, path };
    }
    const merged = { name: variable.name, mayHaveOtherParts: false, isAmbient: false };
    const enums = declarationsIn(module, variables, 'TSEnumDeclaration');
    if (enums.length > 0 && path.length <= 1) {
      return { kind: 'enum', ...merged, parts: enums, member: path[0] };
    }
    const [declaredClass] = declarationsIn(module, variables, 'ClassDeclaration', 'ClassExpression');
    if (declaredClass) return this.inValue(module, declaredClass.node, path, variable);

    if (this.nameKind === 'type' && path.length === 0) {
      const [declared] = declarationsIn(module, variables, 'TSTypeParameter');
      const parameter = declared && module.typeParameterOf(declared.node);
      if (parameter) return { kind: 'typeParameter', module, parameter, identity: variable };
      const parts = declarationsIn(module, variables, 'TSTypeAliasDeclaration', 'TSInterfaceDeclaration');
      if (parts.length > 0) return { kind: 'alias', ...merged, parts };
    }
    return this.#inDefinition(module, variable, path);
  }

  #inDefinition(module: Module, variable: Variable, path: string[]): SearchStep {
    const definition = valueDefinitionOf(variable);
    if (!definition || definition.type === 'Parameter') return DEAD_END;
    const node = asNode(definition.node);
    const imported = importedBy(node);
    if (imported) return this.inImport(module, imported, path);
    switch (node.type) {
      case 'TSImportEqualsDeclaration':
        return this.inValue(module, node.moduleReference, path);
      case 'TSDeclareFunction':
      case 'FunctionDeclaration':
        return this.inValue(module, node, path, variable);
      case 'VariableDeclarator': {
        const keys = sourceOfBinding(asNode(definition.name))?.keys;
        return keys ? this.#inDeclarator({ module, node }, variable, keys, path) : DEAD_END;
      }
      default:
        return DEAD_END;
    }
  }

  /** `keys` lead from the declarator's value to the variable, where that is destructured. */
  #inDeclarator(
    { module, node }: ModuleNode<NodeOf<'VariableDeclarator'>>,
    variable: Variable,
    keys: string[],
    path: string[],
  ): SearchStep {
    const isRequired = node.init !== null && requiredBy(unwrap(node.init)) !== undefined;
    if (this.nameKind === 'value' && !isRequired) {
      return { kind: 'value', module, node, path: [...keys, ...path] };
    }

    const [tag] = module.isTypeScript ? [] : tagsOf(module.comments.on(node).at(-1)?.tags ?? [], 'enum');
    const annotation = tag && path.length === 0 ? module.tags.read(tag, tag.start).annotation : undefined;
    if (annotation) return { kind: 'docEnum', module, annotation };
    const isFixed = node.init && module.scopes.isFixed(variable);
    return isFixed ? this.inValue(module, node.init!, [...keys, ...path], variable) : DEAD_END;
  }
}
