// A method's code may also serve a type that it was not paired with. It must then accept what that type allows.
import { installedFolderOf } from '../../modules/files.js';
import { getOrCompute, groupBy } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { nodesIn } from '../../source/parse.js';
import { isOneOf, type Node, stringValue } from '../../source/syntax.js';
import { tagsOf } from '../annotations/doc-comments.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import type { Module } from '../declarations/module.js';
import { RESULT_TAGS } from '../functions/contextual-types.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import type { DeclarationReader } from './declaration-reader.js';
import { keyOfMember, resultOf } from './declared-members.js';
import {
  type DeclaredSignature,
  isHidden,
  NO_ARGUMENTS,
  placeOf,
  type TypeWithArguments,
  withoutArguments,
} from './declared-value.js';
import { PROPERTY_TAGS, typesIn } from './documented-values.js';
import type { DeclaredFunction, FunctionPair, MissingFunction } from './pairing.js';
import { valueOfType } from './type-values.js';

const isMember = (node: Node): boolean =>
  isOneOf(node, 'TSMethodSignature', 'TSPropertySignature') || /(Method|Property)Definition$/.test(node.type);

/** The members that a file declares. That of a `@property` is its type. */
function membersIn(module: Module): [key: string | undefined, member: DeclaredSignature][] {
  if (module.isTypeScript) {
    return module.file.nodes
      .filter((node) => isMember(node) && !isHidden({ module, node }))
      .map((node) => [keyOfMember(node), { module, node, typeArguments: NO_ARGUMENTS }]);
  }
  return module.comments.all.flatMap((comment) =>
    tagsOf(comment.tags, 'typedef', 'type', ...PROPERTY_TAGS, ...RESULT_TAGS).flatMap((tag) =>
      typesIn([tag], comment, module).flatMap((type): ReturnType<typeof membersIn> => [
        [PROPERTY_TAGS.includes(tag.kind) ? module.tags.nameOf(tag) : undefined, type],
        ...nodesIn(type.node)
          .filter(isMember)
          .map((node): [string | undefined, DeclaredSignature] => [keyOfMember(node), { ...type, node }]),
      ]),
    ),
  );
}

function specifierIn(node: Node): string | undefined {
  if (node.type === 'TSExternalModuleReference') return stringValue(node.expression);
  return 'source' in node && node.source ? stringValue(node.source as Node) : undefined;
}

/** These files, and those of the package's own that their types may come from. */
function withImports(paths: string[], reader: DeclarationReader): Module[] {
  const { moduleReader } = reader.finder;
  const all = new Set(paths);
  const modules: Module[] = [];
  for (const path of all) {
    const module = moduleReader.load(path);
    if (!module || !reader.isOwn(module)) continue;
    modules.push(module);
    for (const specifier of module.file.nodes.flatMap((node) => specifierIn(node) ?? [])) {
      const imported = moduleReader.resolve(module, specifier);
      if (imported && installedFolderOf(imported) === installedFolderOf(path)) all.add(imported);
    }
  }
  return modules;
}

function signaturesOf(member: DeclaredSignature, reader: DeclarationReader): DeclaredSignature[] {
  const { node } = member;
  if (!isMember(node)) return valueOfType(member as TypeWithArguments, reader).signatures;
  if ('kind' in node && node.kind === 'method') {
    const fn = 'value' in node ? node.value : node;
    // It is its own code.
    return isImplementation(fn) ? [] : [{ ...member, node: fn }];
  }
  const type = 'kind' in node ? resultOf('value' in node ? node.value : node) : annotationOf(node);
  return type ? valueOfType({ ...member, node: type }, reader).signatures : [];
}

export class OtherSignatures {
  readonly #found: Set<string>;
  readonly #missing: Map<string, DeclaredFunction[]>;
  readonly #declared: () => Map<string | undefined, ReturnType<typeof membersIn>>;
  readonly #known = new Map<string, DeclaredSignature[]>();

  /** `paths` are the files that the package's types start from. */
  constructor(
    pairs: FunctionPair[],
    missing: MissingFunction[],
    paths: string[],
    readonly reader: DeclarationReader,
  ) {
    const doubtful = pairs.filter(({ source }) => source?.isDoubtful);
    const certain = pairs.filter(({ source }) => !source?.isDoubtful);
    this.#found = new Set(certain.flatMap(({ signatures }) => signatures.map(placeOf)));
    this.#missing = groupBy([...missing.filter(({ source }) => source), ...doubtful], ({ name }) =>
      lastKeyOf(name),
    );
    this.#declared = lazily(() => groupBy(withImports(paths, reader).flatMap(membersIn), ([key]) => key));
  }

  /** `pairs` all have the same code. Gives a list for each key that the code may be under. */
  for(pairs: FunctionPair[]): DeclaredSignature[][] {
    // An export or a class says all about its own code.
    if (pairs.some(({ mayAlsoBe }) => mayAlsoBe === 'none')) return [];
    const which = pairs.some(({ mayAlsoBe }) => mayAlsoBe === 'any') ? 'any' : 'missing';
    const keys = pairs.flatMap(({ name, closure }) => [lastKeyOf(name), ...closure.keys]);
    return [...new Set([...keys, lastKeyOf(functionName(pairs[0].closure.node))])].map((key) =>
      getOrCompute(this.#known, `${which} ${key}`, () => this.#unpaired(key, which)),
    );
  }

  #unpaired(key: string, which: 'missing' | 'any'): DeclaredSignature[] {
    const declared = which === 'any' ? (this.#declared().get(key) ?? []) : [];
    const signatures = [
      ...(this.#missing.get(key) ?? []).flatMap((each) => each.signatures),
      ...declared.flatMap(([, member]) => signaturesOf(member, this.reader)),
    ];
    const unpaired = signatures.filter((signature) => !this.#found.has(placeOf(signature)));
    return [
      ...new Map(unpaired.map((signature) => [placeOf(signature), withoutArguments(signature)])).values(),
    ];
  }
}
