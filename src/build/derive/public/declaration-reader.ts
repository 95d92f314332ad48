// Reads the values that a declaration file exports. Members are read lazily, since types may be recursive.
import { isBuiltin } from 'node:module';
import type { Class } from 'oxc-parser';
import type { Export } from '../../modules/exports.js';
import { shownPath } from '../../modules/files.js';
import { idOf } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import type { Variable } from '../../source/scopes.js';
import { isClass, isConstructorMember, isFunction, type Node, type NodeOf } from '../../source/syntax.js';
import type { NoteReason } from '../annotations/annotation.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import type { Declaration, ModuleNode } from '../declarations/declaration.js';
import { type DeclarationFinder, referenceTo } from '../declarations/finder.js';
import type { ExportScope, Module } from '../declarations/module.js';
import { namesIn } from '../declarations/namespaces.js';
import { declarationsIn } from '../declarations/search.js';
import { functionOf, readNamedMembers, withoutImplementation } from './declared-members.js';
import {
  type DeclaredMember,
  type DeclaredSignature,
  declaredValue,
  type DeclaredValue,
  isHidden,
  mergeDeclared,
  membersAt,
  withoutArguments,
  withInherited,
} from './declared-value.js';
import { RecursiveCache } from './recursive-cache.js';
import { valueOfAlias, valueOfSignature, valueOfVariable } from './type-values.js';

const isShown = ({ isType, statement }: Export, module: Module): boolean =>
  !isType && !(statement && isHidden({ module, node: statement }));

const signaturesOf = (nodes: Node[], module: Module): DeclaredSignature[] =>
  withoutImplementation(nodes).map((node) => withoutArguments({ module, node: functionOf(node) }));

function variableMember(identity: string, value: () => DeclaredValue): DeclaredMember {
  return { identity, kind: 'variable', isOptional: false, value: lazily(value) };
}

export class DeclarationReader {
  /** Notes on the exports that lead to no file. A caller may empty the list. */
  readonly reasons: NoteReason[] = [];
  readonly cache = new RecursiveCache(declaredValue);

  constructor(readonly finder: DeclarationFinder) {}

  ofExports(first: ExportScope): DeclaredValue {
    return this.cache.get(`exports ${idOf(first.scope)}`, () => {
      if (first.table.moduleValue) return this.#ofExport(first, first.table.moduleValue);
      const members = new Map<string, DeclaredMember>();
      // The loop also visits the entries that it adds, so a long chain of `export *` cannot overflow the stack.
      const exportScopes = new Map([[first.scope, first]]);
      for (const [scope, exportScope] of exportScopes) {
        const { module, table } = exportScope;
        for (const [key, exported] of table.named) {
          const isPassedOn = key !== 'default' || scope === first.scope;
          if (members.has(key) || !isPassedOn || !isShown(exported, module)) continue;
          const read = (): DeclaredValue => this.#ofExport(exportScope, exported);
          members.set(key, variableMember(`${idOf(exported)}`, read));
        }
        for (const exported of table.starExports.filter((each) => isShown(each, module))) {
          const found = this.#findExport(exportScope, exported);
          if (found?.kind === 'module') exportScopes.set(found.scope, found);
        }
      }
      return declaredValue({ members });
    });
  }

  /** Whether a file of declarations belongs to the package, and not to a dependency. */
  isOwn(module: Module): boolean {
    return !this.finder.moduleReader.isThirdParty(module);
  }

  /** The instance type of a class. Type parameters stand for their constraints, since all instances share the code. */
  instanceOf({ module, node, variable }: ModuleNode & { variable: Variable | undefined }): DeclaredValue {
    return this.cache.get(`instance ${idOf(node)}`, () => {
      const { superClass, id } = node as Class;
      const own = declaredValue({ name: id?.name, members: this.#membersOf({ module, node }, 'instance') });
      const merged = declarationsIn(module, variable ? [variable] : [], 'TSInterfaceDeclaration');
      const parent = superClass && this.#ofExpression(superClass, module).instance?.();
      return withInherited(own, [
        ...merged.map((part) => valueOfAlias(withoutArguments(part), this)),
        ...(parent ? [parent] : []),
      ]);
    });
  }

  #ofExpression(node: Node, module: Module): DeclaredValue {
    return this.ofDeclaration(this.finder.findNamedValue(referenceTo(node, module)), { module, node });
  }

  ofDeclaration(found: Declaration | undefined, place: ModuleNode): DeclaredValue {
    if (found?.kind === 'module') return this.ofExports(found);
    if (found?.kind !== 'named') return declaredValue({ unreadableType: place });
    const { module, variables, path } = found;
    const whole = this.cache.get(`variable ${idOf(variables[0])}`, () => ({
      ...this.#ofVariables(module, variables),
      name: variables[0].name,
    }));
    return membersAt(whole, path);
  }

  #ofVariables(module: Module, variables: Variable[]): DeclaredValue {
    const functions = declarationsIn(module, variables, 'TSDeclareFunction', 'FunctionDeclaration');
    const nodes = functions.map(({ node }) => node);
    return mergeDeclared([
      declaredValue({ signatures: signaturesOf(nodes, module) }),
      ...declarationsIn(module, variables, 'ClassDeclaration').map((part) =>
        this.#ofClass(part, variables[0]),
      ),
      ...declarationsIn(module, variables, 'VariableDeclarator').map((part) =>
        valueOfVariable(withoutArguments(part), annotationOf(part.node.id), this),
      ),
      ...declarationsIn(module, variables, 'TSModuleDeclaration').map((part) => this.#ofNamespace(part)),
    ]);
  }

  #membersOf({ module, node }: ModuleNode, side: 'static' | 'instance'): DeclaredValue['members'] {
    const { body, id } = node as Class;
    const nodes = body.body.filter(
      (member) => 'static' in member && member.static === (side === 'static') && !isConstructorMember(member),
    );
    return readNamedMembers(nodes, withoutArguments({ module }), this, id?.name);
  }

  #ofClass({ module, node }: ModuleNode, variable: Variable | undefined): DeclaredValue {
    const { body, superClass } = node as Class;
    const parent = superClass ? this.#ofExpression(superClass, module) : declaredValue();
    const constructors = body.body.filter(isConstructorMember);
    const isPublic = constructors.some((member) => !isHidden({ module, node: member }));
    const own = signaturesOf(isPublic ? constructors : [], module);
    // The members of a namespace that is merged with the parent class are seldom meant to be inherited.
    const inherited = [...parent.members].filter(([, { kind }]) => kind !== 'variable');
    return declaredValue({
      signatures: constructors.length > 0 ? own : parent.signatures,
      members: new Map([...inherited, ...this.#membersOf({ module, node }, 'static')]),
      instance: () => this.instanceOf({ module, node, variable }),
    });
  }

  #ofNamespace({ module, node }: ModuleNode<NodeOf<'TSModuleDeclaration'>>): DeclaredValue {
    const inner = this.ofExports(module.exportsIn(node));
    // `namespace a.b` declares `a`, with a member.
    return namesIn(node.id)
      .slice(1)
      .reduceRight((value, key) => {
        const member = variableMember(`${idOf(node)} ${key}`, () => value);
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
    if (node && isFunction(node)) return valueOfSignature(withoutArguments({ module, node }), this);
    const found = this.#findExport(exportScope, exported);
    // An export that is only a type leads to no value.
    if (!found || found.kind === 'unreadable') return declaredValue();
    return this.ofDeclaration(found, { module, node: exported.statement ?? module.file.program });
  }
}
