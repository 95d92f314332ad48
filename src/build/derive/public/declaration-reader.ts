// Reads the values that a file of declarations exports. Members are read on demand, since types lead back to themselves.
import { isBuiltin } from 'node:module';
import type { Class } from 'oxc-parser';
import type { Export } from '../../modules/exports.js';
import { shownPath } from '../../modules/files.js';
import { idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import type { Variable } from '../../source/scopes.js';
import { isConstructorMember, isFunction, type Node, type NodeOf } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import { isClass } from '../declarations/classes.js';
import type { Declaration, ModuleNode } from '../declarations/declaration.js';
import type { DeclarationFinder } from '../declarations/finder.js';
import type { ExportScope, Module } from '../declarations/module.js';
import { namesIn } from '../declarations/namespaces.js';
import { declarationsIn } from '../declarations/search.js';
import { readNamedMembers, withoutImplementation } from './declared-members.js';
import {
  type DeclaredMember,
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  isHidden,
  mergeDeclared,
  NO_ARGUMENTS,
  withInherited,
} from './declared-value.js';
import { membersAt, referenceTo, valueOfAlias, valueOfSignature, valueOfVariable } from './type-values.js';

const MAX_DEPTH = 100;

export class DeclarationReader {
  /** On the exports that lead to no file. A caller may empty the list. */
  readonly reasons: NoteReason[] = [];
  readonly #known = new Map<string, DeclaredValue>();
  #depth = 0;

  constructor(readonly finder: DeclarationFinder) {}

  ofExports(first: ExportScope): DeclaredValue {
    return this.once(`exports ${idOf(first.scope)}`, () => {
      if (first.table.moduleValue) return this.#ofExport(first, first.table.moduleValue);
      const members = new Map<string, DeclaredMember>();
      // A map is walked to its end as it grows, so a long chain of `export *` needs no stack.
      const exportScopes = new Map([[first.scope, first]]);
      for (const [scope, exportScope] of exportScopes) {
        const { module, table } = exportScope;
        for (const [key, exported] of table.named) {
          if (
            members.has(key) ||
            (key === 'default' && scope !== first.scope) ||
            !isShown(exported, module)
          ) {
            continue;
          }
          const value = lazily(() => this.#ofExport(exportScope, exported));
          members.set(key, { identity: `${idOf(exported)}`, kind: 'variable', isOptional: false, value });
        }
        for (const exported of table.starExports.filter((each) => isShown(each, module))) {
          const found = this.#findExport(exportScope, exported);
          if (found?.kind === 'module') exportScopes.set(found.scope, found);
        }
      }
      return declaredValue({ members });
    });
  }

  /** Whether the package itself declares what stands in a file. */
  isOwn(module: Module): boolean {
    return !this.finder.moduleReader.isThirdParty(module);
  }

  /** Its type parameters stand for their constraints, since all instances share its code. */
  instanceOf({ module, node, variable }: ModuleNode & { variable: Variable | undefined }): DeclaredValue {
    return this.once(`instance ${idOf(node)}`, () => {
      const { body, superClass, id } = node as Class;
      const container = { module, typeArguments: NO_ARGUMENTS };
      const nodes = body.body.filter(
        (member) => 'static' in member && !member.static && !isConstructorMember(member),
      );
      const own = declaredValue({
        name: id?.name,
        members: readNamedMembers(nodes, container, this, id?.name),
      });
      const merged = declarationsIn(module, variable ? [variable] : [], 'TSInterfaceDeclaration');
      const parent = superClass && this.#ofExpression(superClass, module).instance?.();
      return withInherited(own, [
        ...merged.map((part) => valueOfAlias({ ...part, typeArguments: NO_ARGUMENTS }, this)),
        ...(parent ? [parent] : []),
      ]);
    });
  }

  /** What leads back to itself with no member between says nothing. */
  once(key: string, read: () => DeclaredValue): DeclaredValue {
    if (this.#known.has(key) || this.#depth > MAX_DEPTH) return this.#known.get(key) ?? declaredValue();
    this.#known.set(key, declaredValue());
    this.#depth++;
    try {
      this.#known.set(key, read());
    } finally {
      this.#depth--;
    }
    return this.#known.get(key)!;
  }

  #ofExpression(node: Node, module: Module): DeclaredValue {
    return this.ofDeclaration(this.finder.findNamedValue(referenceTo(node, { module })), { module, node });
  }

  ofDeclaration(found: Declaration | undefined, place: ModuleNode): DeclaredValue {
    if (found?.kind === 'module') return this.ofExports(found);
    if (found?.kind !== 'named') return declaredValue({ unreadableType: place });
    const { module, variables, path } = found;
    const whole = this.once(`variable ${idOf(variables[0])}`, () => ({
      ...this.#ofVariables(module, variables),
      name: variables[0].name,
    }));
    return membersAt(whole, path);
  }

  #ofVariables(module: Module, variables: Variable[]): DeclaredValue {
    const asSignature = (part: ModuleNode): DeclaredSignature => ({ ...part, typeArguments: NO_ARGUMENTS });
    const functions = declarationsIn(
      module,
      variables,
      'TSDeclareFunction',
      'FunctionDeclaration',
    ) as ModuleNode[];
    return mergeDeclared([
      declaredValue({ signatures: withoutImplementation(functions, ({ node }) => node).map(asSignature) }),
      ...declarationsIn(module, variables, 'ClassDeclaration').map((part) =>
        this.#ofClass(part, variables[0]),
      ),
      ...declarationsIn(module, variables, 'VariableDeclarator').map((part) =>
        valueOfVariable(asSignature(part), annotationOf(part.node.id), this),
      ),
      ...declarationsIn(module, variables, 'TSModuleDeclaration').map((part) => this.#ofNamespace(part)),
    ]);
  }

  #ofClass({ module, node }: ModuleNode, variable: Variable | undefined): DeclaredValue {
    const { body, superClass, id } = node as Class;
    const container = { module, typeArguments: NO_ARGUMENTS };
    const parent = superClass ? this.#ofExpression(superClass, module) : declaredValue();
    const constructors = body.body.filter(isConstructorMember) as (Node & { value: Node })[];
    const isPublic = !constructors.every((member) => isHidden({ module, node: member }));
    const own = withoutImplementation(isPublic ? constructors : [], ({ value }) => value);
    const statics = readNamedMembers(
      body.body.filter((member) => 'static' in member && member.static),
      container,
      this,
      id?.name,
    );
    return declaredValue({
      signatures:
        constructors.length > 0 ? own.map(({ value }) => ({ ...container, node: value })) : parent.signatures,
      // What a parent's namespace declares is seldom meant for its children.
      members: new Map([...[...parent.members].filter(([, { kind }]) => kind !== 'variable'), ...statics]),
      instance: () => this.instanceOf({ module, node, variable }),
    });
  }

  #ofNamespace({ module, node }: ModuleNode<NodeOf<'TSModuleDeclaration'>>): DeclaredValue {
    const inner = this.ofExports(module.exportsIn(node));
    // `namespace a.b` declares `a`, with a member.
    return namesIn(node.id)
      .slice(1)
      .reduceRight((value, key) => {
        const member: DeclaredMember = {
          identity: `${idOf(node)} ${key}`,
          kind: 'variable',
          isOptional: false,
          value: () => value,
        };
        return declaredValue({ members: new Map([[key, member]]) });
      }, inner);
  }

  #findExport(exportScope: ExportScope, exported: Export): Declaration | undefined {
    const found = this.finder.findExport(exportScope, exported);
    const opening = `What ${shownPath(exportScope.module.path!)} exports is not all checked.`;
    if (found?.kind === 'unreadable') {
      this.reasons.push({ ...found.reason, text: `${opening} ${found.reason.text}` });
    }
    if (found?.kind === 'package' && !found.isRead && !isBuiltin(found.specifier)) {
      this.reasons.push({ text: `${opening} The declarations of "${found.specifier}" were not read.` });
    }
    return found;
  }

  #ofExport(exportScope: ExportScope, exported: Export): DeclaredValue {
    const { module } = exportScope;
    const node = 'node' in exported ? exported.node : undefined;
    if (node && isClass(node)) return this.#ofClass({ module, node }, undefined);
    if (node && isFunction(node)) {
      return valueOfSignature({ module, node, typeArguments: NO_ARGUMENTS }, this);
    }
    const found = this.#findExport(exportScope, exported);
    // It may be a type alone.
    return found && found.kind !== 'unreadable' ?
        this.ofDeclaration(found, { module, node: exported.statement ?? module.file.program })
      : declaredValue();
  }
}

function isShown({ isType, statement }: Export, module: Module): boolean {
  return !isType && !(statement && isHidden({ module, node: statement }));
}
