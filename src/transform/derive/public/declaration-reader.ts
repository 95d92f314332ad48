// Reads the values that a file of declarations exports. Members are read on demand, since types lead back to themselves.
import { isBuiltin } from 'node:module';
import type { Class, TSType, TSTypeParameterInstantiation } from 'oxc-parser';
import type { Export } from '../../modules/exports.js';
import { shownPath } from '../../modules/files.js';
import { idOf } from '../../source/maps.js';
import type { Variable } from '../../source/scopes.js';
import {
  isConstructorMember,
  isFunction,
  keyName,
  type Node,
  type NodeOf,
  stringValue,
  unwrap,
} from '../../source/syntax.js';
import type { Reason } from '../annotations/annotation.js';
import { literalValue } from '../annotations/literals.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import { isClass } from '../declarations/classes.js';
import type { ClassDeclaration, Declaration, Part } from '../declarations/declaration.js';
import type { Finder, Reference } from '../declarations/finder.js';
import type { Exporter, Module } from '../declarations/module.js';
import { namesIn } from '../declarations/namespaces.js';
import { partsOf } from '../declarations/search.js';
import { isImplementation } from '../functions/find-functions.js';
import { readNamedMembers, readTypeMembers, resultOf, withoutImplementation } from './declared-members.js';
import {
  type DeclaredMember,
  type DeclaredValue,
  declaredValue,
  identityOf,
  isHidden,
  lazily,
  mergeDeclared,
  NO_ARGUMENTS,
  type Signature,
  withInherited,
  type WrittenType,
} from './declared-value.js';

const MAX_DEPTH = 100;

/** These leave the members of their first argument as they are. */
const TRANSPARENT_TYPES = ['Readonly', 'Required', 'Partial', 'NonNullable'];

/** No function has such a type. */
const PLAIN_TYPE =
  /^TS((String|Number|Boolean|BigInt|Symbol|Null|Undefined|Void|Never|Object)Keyword|(Literal|TemplateLiteral|Array|Tuple)Type|TypeOperator)$/;

function literalsIn(node: Node | undefined): string[] {
  if (node?.type === 'TSUnionType') return node.types.flatMap(literalsIn);
  return node?.type === 'TSLiteralType' ? [String(literalValue(node.literal))] : [];
}

function membersAt(holder: DeclaredValue, path: string[]): DeclaredValue {
  return path.reduce((value, key) => value.members.get(key)?.value() ?? declaredValue(), holder);
}

export class DeclarationReader {
  /** On the exports that lead to no file. A caller may empty the list. */
  readonly reasons: Reason[] = [];
  readonly #known = new Map<string, DeclaredValue>();
  #depth = 0;

  constructor(readonly finder: Finder) {}

  ofExports(first: Exporter): DeclaredValue {
    return this.#once(`exports ${idOf(first.scope)}`, () => {
      if (first.table.whole) return this.#ofExport(first, first.table.whole);
      const members = new Map<string, DeclaredMember>();
      // A map is walked to its end as it grows, so a long chain of `export *` needs no stack.
      const exporters = new Map([[first.scope, first]]);
      for (const [scope, exporter] of exporters) {
        const { module, table } = exporter;
        for (const [key, exported] of table.named) {
          if (members.has(key) || (key === 'default' && scope !== first.scope) || !isShown(exported, module))
            continue;
          const value = lazily(() => this.#ofExport(exporter, exported));
          members.set(key, { identity: `${idOf(exported)}`, kind: 'variable', isOptional: false, value });
        }
        for (const exported of table.spread.filter((each) => isShown(each, module))) {
          const found = this.#findExport(exporter, exported);
          if (found?.kind === 'module') exporters.set(found.scope, found);
        }
      }
      return declaredValue({ members });
    });
  }

  ofSignature(signature: Signature): DeclaredValue {
    const result = signature.node.type.includes('Construct') ? resultOf(signature.node) : undefined;
    return declaredValue({
      signatures: [signature],
      instance: result && lazily(() => this.ofType({ ...signature, node: result })),
    });
  }

  /** A variable or a field, by its type, or in a source file by the function that it is given. */
  ofVariable(holder: Signature, type: TSType | undefined): DeclaredValue {
    if (type) return this.ofType({ ...holder, node: type });
    const { init, value = init } = holder.node as { init?: Node | null; value?: Node | null };
    return value && isImplementation(unwrap(value)) ?
        this.ofSignature({ ...holder, node: unwrap(value) })
      : declaredValue({ unread: holder });
  }

  ofType(type: WrittenType): DeclaredValue {
    const { node } = type;
    const inner = (part: TSType): DeclaredValue => this.ofType({ ...type, node: part });
    switch (node.type) {
      case 'TSFunctionType':
      case 'TSConstructorType':
        return this.ofSignature(type);
      case 'TSTypeLiteral':
        return readTypeMembers(node.members, type, this);
      case 'TSUnionType':
      case 'TSIntersectionType':
        return mergeDeclared(node.types.map(inner));
      case 'TSIndexedAccessType': {
        const keys = literalsIn(node.indexType);
        return keys.length === 1 ? membersAt(inner(node.objectType), keys) : declaredValue({ unread: type });
      }
      case 'TSTypeQuery':
        return this.#ofDeclaration(this.finder.findNamedValue(referenceTo(node.exprName, type.module)), type);
      case 'TSImportType':
        return this.#ofName(node, node.typeArguments, type);
      case 'TSTypeReference':
        return this.#ofName(node.typeName, node.typeArguments, type);
      default:
        return declaredValue({ unread: PLAIN_TYPE.test(node.type) ? undefined : type });
    }
  }

  /** The class that a signature returns an instance of. */
  returnedClass({ module, node }: Signature): ClassDeclaration | undefined {
    const result = resultOf(node);
    const name = result?.type === 'TSTypeReference' ? result.typeName : undefined;
    const found = name && this.finder.find(referenceTo(name, module), 'type');
    return found?.kind === 'class' && isClass(found.node) ? found : undefined;
  }

  /** Its type parameters stand for their constraints, since all instances share its code. */
  instanceOf({ module, node, variable }: Part & { variable: Variable | undefined }): DeclaredValue {
    return this.#once(`instance ${idOf(node)}`, () => {
      const { body, superClass, id } = node as Class;
      const container = { module, typeArguments: NO_ARGUMENTS };
      const nodes = body.body.filter(
        (member) => 'static' in member && !member.static && !isConstructorMember(member),
      );
      const own = declaredValue({
        name: id?.name,
        members: readNamedMembers(nodes, container, this, id?.name),
      });
      const merged = partsOf(module, variable ? [variable] : [], 'TSInterfaceDeclaration');
      const parent = superClass && this.#ofExpression(superClass, module).instance?.();
      return withInherited(own, [
        ...merged.map((part) => this.#ofAlias({ ...part, typeArguments: NO_ARGUMENTS })),
        ...(parent ? [parent] : []),
      ]);
    });
  }

  /** What leads back to itself with no member between says nothing. */
  #once(key: string, read: () => DeclaredValue): DeclaredValue {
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

  #ofName(
    name: Node,
    list: TSTypeParameterInstantiation | null | undefined,
    place: Signature,
  ): DeclaredValue {
    const reference = referenceTo(name, place.module);
    const text = reference.path.join('.');
    const bound = reference.specifier === undefined ? place.typeArguments.get(text) : undefined;
    if (bound) return this.ofType(bound);
    const given = (list?.params ?? []).map((node): WrittenType => {
      const passedOn =
        node.type === 'TSTypeReference' ?
          place.typeArguments.get(keyName(node.typeName, false) ?? '')
        : undefined;
      return passedOn ?? { ...place, node };
    });

    const found = this.finder.find(reference, 'type') ?? this.finder.findGlobal(reference.path, 'type');
    if (found?.kind === 'class' && isClass(found.node)) return this.instanceOf(found);
    if (found?.kind === 'alias') {
      const parts = found.parts.map((part) => {
        const names = (part.node.typeParameters?.params ?? []).map((parameter) => parameter.name.name);
        return {
          ...part,
          typeArguments: new Map(
            given.slice(0, names.length).map((argument, index) => [names[index], argument]),
          ),
        };
      });
      return this.#once(`parts ${identityOf(parts[0])}`, () =>
        mergeDeclared(parts.map((part) => this.#ofAlias(part))),
      );
    }
    if (found || given.length === 0 || ![...TRANSPARENT_TYPES, 'Pick', 'Omit'].includes(text))
      return declaredValue({ unread: place });

    const whole = this.ofType(given[0]);
    if (TRANSPARENT_TYPES.includes(text)) return whole;
    const keys = new Set(literalsIn(given[1]?.node));
    return declaredValue({
      members: new Map([...whole.members].filter(([key]) => keys.has(key) === (text === 'Pick'))),
    });
  }

  #ofAlias(
    part: Signature & Part<NodeOf<'TSTypeAliasDeclaration' | 'TSInterfaceDeclaration'>>,
  ): DeclaredValue {
    const { node } = part;
    if (node.type === 'TSTypeAliasDeclaration') return this.ofType({ ...part, node: node.typeAnnotation });
    const parents = node.extends.map(({ expression, typeArguments }) =>
      this.#ofName(expression, typeArguments, part),
    );
    return withInherited(readTypeMembers(node.body.body, part, this), parents);
  }

  #ofExpression(node: Node, module: Module): DeclaredValue {
    return this.#ofDeclaration(this.finder.findNamedValue(referenceTo(node, module)), { module, node });
  }

  #ofDeclaration(found: Declaration | undefined, place: Part): DeclaredValue {
    if (found?.kind === 'module') return this.ofExports(found);
    if (found?.kind !== 'named') return declaredValue({ unread: place });
    const { module, variables, path } = found;
    const whole = this.#once(`variable ${idOf(variables[0])}`, () => ({
      ...this.#ofVariables(module, variables),
      name: variables[0].name,
    }));
    return membersAt(whole, path);
  }

  #ofVariables(module: Module, variables: Variable[]): DeclaredValue {
    const asSignature = (part: Part): Signature => ({ ...part, typeArguments: NO_ARGUMENTS });
    const functions = partsOf(module, variables, 'TSDeclareFunction', 'FunctionDeclaration') as Part[];
    return mergeDeclared([
      declaredValue({ signatures: withoutImplementation(functions, ({ node }) => node).map(asSignature) }),
      ...partsOf(module, variables, 'ClassDeclaration').map((part) => this.#ofClass(part, variables[0])),
      ...partsOf(module, variables, 'VariableDeclarator').map((part) =>
        this.ofVariable(asSignature(part), annotationOf(part.node.id)),
      ),
      ...partsOf(module, variables, 'TSModuleDeclaration').map((part) => this.#ofNamespace(part)),
    ]);
  }

  #ofClass({ module, node }: Part, variable: Variable | undefined): DeclaredValue {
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

  #ofNamespace({ module, node }: Part<NodeOf<'TSModuleDeclaration'>>): DeclaredValue {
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

  #findExport(exporter: Exporter, exported: Export): Declaration | undefined {
    const found = this.finder.findExport(exporter, exported);
    const opening = `What ${shownPath(exporter.module.path!)} exports is not all checked.`;
    if (found?.kind === 'unreadable')
      this.reasons.push({ ...found.reason, text: `${opening} ${found.reason.text}` });
    if (found?.kind === 'package' && !found.isRead && !isBuiltin(found.specifier)) {
      this.reasons.push({ text: `${opening} The declarations of "${found.specifier}" were not read.` });
    }
    return found;
  }

  #ofExport(exporter: Exporter, exported: Export): DeclaredValue {
    const { module } = exporter;
    const node = 'node' in exported ? exported.node : undefined;
    if (node && isClass(node)) return this.#ofClass({ module, node }, undefined);
    if (node && isFunction(node)) return this.ofSignature({ module, node, typeArguments: NO_ARGUMENTS });
    const found = this.#findExport(exporter, exported);
    // It may be a type alone.
    return found && found.kind !== 'unreadable' ?
        this.#ofDeclaration(found, { module, node: exported.statement ?? module.file.program })
      : declaredValue();
  }
}

function isShown({ isType, statement }: Export, module: Module): boolean {
  return !isType && !(statement && isHidden({ module, node: statement }));
}

function referenceTo(name: Node, module: Module): Reference {
  const place = { module, offset: name.start };
  if (name.type !== 'TSImportType') return { ...place, path: namesIn(name) };
  return { ...place, path: namesIn(name.qualifier), specifier: stringValue(name.source) };
}
