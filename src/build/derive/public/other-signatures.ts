// A method's code may also implement a same-named method whose own code was not found. Its check must then accept what
// that method's declaration allows too.
import { installedFolderOf } from '../../modules/files.js';
import { getOrCompute, groupBy } from '../../source/collections.js';
import { lazily } from '../../source/lazily.js';
import { nodesIn } from '../../source/parse.js';
import { isOneOf, type Node, stringValue } from '../../source/syntax.js';
import { tagsOf } from '../annotations/doc-comments.js';
import type { Module } from '../declarations/module.js';
import { RESULT_TAGS } from '../functions/contextual-types.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import type { DeclarationReader } from './declaration-reader.js';
import { functionOf, keyOfMember, typeOfMember } from './declared-members.js';
import {
  type DeclaredSignature,
  isHidden,
  placeOf,
  type TypeWithArguments,
  withoutArguments,
} from './declared-value.js';
import { PROPERTY_TAGS, typesIn } from './documented-types.js';
import { type FunctionPair, type MissingFunction, placesOf } from './pairing.js';
import { valueOfType } from './type-values.js';

const isMember = (node: Node): boolean =>
  isOneOf(node, 'TSMethodSignature', 'TSPropertySignature') || /(Method|Property)Definition$/.test(node.type);

type KeyedMember = DeclaredSignature & { key: string | undefined };

/** The members that a file declares. A `@property` is represented by its type. */
function membersIn(module: Module): KeyedMember[] {
  if (module.isTypeScript) {
    const nodes = module.file.nodes.filter((node) => isMember(node) && !isHidden({ module, node }));
    return nodes.map((node) => withoutArguments({ module, node, key: keyOfMember(node) }));
  }
  return module.comments.all.flatMap((comment) =>
    tagsOf(comment.tags, 'typedef', 'type', ...PROPERTY_TAGS, ...RESULT_TAGS).flatMap((tag) => {
      const key = PROPERTY_TAGS.includes(tag.kind) ? module.tags.nameOf(tag) : undefined;
      return typesIn([tag], comment, module).flatMap((type) => {
        const inner = nodesIn(type.node).filter(isMember);
        return [{ ...type, key }, ...inner.map((node) => ({ ...type, node, key: keyOfMember(node) }))];
      });
    }),
  );
}

function specifierIn(node: Node): string | undefined {
  if (node.type === 'TSExternalModuleReference') return stringValue(node.expression);
  return 'source' in node && node.source ? stringValue(node.source as Node) : undefined;
}

/** These files, and the package's own files that they may import types from. */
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
    // A method with a body has its own code, so no other function implements it.
    return isImplementation(functionOf(node)) ? [] : [{ ...member, node: functionOf(node) }];
  }
  const type = typeOfMember(node);
  return type ? valueOfType({ ...member, node: type }, reader).signatures : [];
}

/**
 * Makes a function that takes the pairs of one piece of code, and returns the unpaired signatures of each key that the
 * code may be stored under. `paths` are the files that the package's types start from.
 */
export function createOtherSignatureFinder(
  all: FunctionPair[],
  missing: MissingFunction[],
  paths: string[],
  reader: DeclarationReader,
): (pairs: FunctionPair[]) => DeclaredSignature[][] {
  const found = placesOf(all.filter(({ source }) => !source?.isDoubtful));
  const unfound = [
    ...missing.filter(({ source }) => source),
    ...all.filter(({ source }) => source?.isDoubtful),
  ];
  const unfoundByKey = groupBy(unfound, ({ name }) => lastKeyOf(name));
  const membersByKey = lazily(() => groupBy(withImports(paths, reader).flatMap(membersIn), ({ key }) => key));
  const known = new Map<string, DeclaredSignature[]>();

  function unpaired(key: string, mayBeAny: boolean): DeclaredSignature[] {
    const members = mayBeAny ? (membersByKey().get(key) ?? []) : [];
    const signatures = [
      ...(unfoundByKey.get(key) ?? []).flatMap((each) => each.signatures),
      ...members.flatMap((member) => signaturesOf(member, reader)),
    ];
    const byPlace = new Map(signatures.map((signature) => [placeOf(signature), signature]));
    return [...byPlace].flatMap(([place, signature]) =>
      found.has(place) ? [] : withoutArguments(signature),
    );
  }

  return (pairs) => {
    // The declaration of an export or of a class's method is taken to describe its code completely.
    if (pairs.some(({ mayAlsoBe }) => mayAlsoBe === 'none')) return [];
    const mayBeAny = pairs.some(({ mayAlsoBe }) => mayAlsoBe === 'any');
    const keys = pairs.flatMap(({ name, closure }) => [lastKeyOf(name), ...closure.keys]);
    return [...new Set([...keys, lastKeyOf(functionName(pairs[0].closure.node))])].map((key) =>
      getOrCompute(known, `${mayBeAny} ${key}`, () => unpaired(key, mayBeAny)),
    );
  };
}
