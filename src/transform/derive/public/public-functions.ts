// From the names under which users reach some code, to the one check that the code gets.
import { getOrCompute, groupBy, idOf } from '../../source/collections.js';
import { closest, isOneOf, type Node, parentOf } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { usesArguments } from '../functions/shifts.js';
import { type DeclaredSignature, identityOf } from './declared-value.js';
import type { DeclaredFunction, FunctionPair } from './pairing.js';
import { whyShared } from './shared-code.js';

/** With no `declared`, its own annotations serve. */
export interface PublicFunction {
  declared?: DeclaredFunction;
  /** Why it can have no check. */
  skipReason?: string;
  /** The keys that its declarations have it under. */
  keys?: string[];
  /** Whether users get it only through a call such as `memo(fn)`. */
  isWrapped?: boolean;
}

/** More names than this say that the code is a wrapper which takes anything. */
const MAX_NAMES = 12;

/** An alias goes by the function's own name. Functions that a loop makes have all of theirs: `Axios.get/head`. */
function nameOf(pairs: FunctionPair[]): string {
  const byUses = groupBy(pairs, ({ closure }) =>
    [...closure.uses, ...(closure.factory?.uses ?? [])]
      .map((use) => (typeof use === 'string' ? use : use.start))
      .join(),
  );
  const [first, ...others] = [...byUses.values()].map((aliases) => {
    const own = lastKeyOf(functionName(aliases[0].closure.node));
    return (aliases.find(({ name }) => lastKeyOf(name) === own) ?? aliases[0]).name;
  });
  return [first, ...new Set(others.map(lastKeyOf).filter((key) => key !== lastKeyOf(first)))].join('/');
}

function parametersText({ module, node }: DeclaredSignature): string {
  const { typeParameters, params = [node] } = node as { typeParameters?: Node | null; params?: Node[] };
  return [...(typeParameters ? [typeParameters] : []), ...params]
    .map(({ start, end }) => module.code.slice(start, end).replace(/\s/g, ''))
    .join();
}

/** Within it, one text means one type. */
const scopeOf = ({ node }: DeclaredSignature): Node =>
  closest(
    parentOf(node),
    (around) =>
      isOneOf(around, 'TSModuleBlock', 'Program') ||
      Boolean((around as { typeParameters?: Node }).typeParameters),
  )!;

/** Aliases often say the same. So do the declarations for `import` and for `require`, but for their namespaces. */
function distinctSignatures(pairs: FunctionPair[]): DeclaredSignature[] {
  const seen = new Set<string>();
  const firstModules = new Map<string, Module>();
  return pairs.flatMap(({ name, signatures }) =>
    signatures.filter((signature) => {
      const { module, typeArguments } = signature;
      const text = parametersText(signature);
      const isGeneric = typeArguments.size > 0;
      const key = isGeneric ? identityOf(signature) : `${idOf(scopeOf(signature))} ${text}`;
      const unqualified = text.replace(/\b[A-Z]\w*\./g, '');
      const isFirst = (owner: string): boolean =>
        getOrCompute(firstModules, `${owner} ${unqualified}`, () => module) === module;
      const isCopy =
        !isGeneric && [name, module.path!.replace(/\.[cm]?ts$/, '')].map(isFirst).includes(false);
      const isNew = !isCopy && !seen.has(key);
      seen.add(key);
      return isNew;
    }),
  );
}

/** Such a function often stands in for many others, as `noop` does. */
function isPlaceholder({ closure: { node, frame }, name }: FunctionPair): boolean {
  if (!isImplementation(node) || node.params.length > 0 || usesArguments(node, frame.module)) return false;
  return lastKeyOf(functionName(node)) !== lastKeyOf(name);
}

function skipReasonFor(pairs: FunctionPair[], signatures: DeclaredSignature[]): string | undefined {
  if (pairs.every(isPlaceholder)) return 'Its code reads no argument, and may stand in for other functions.';
  const isTagged = ({ module, node }: DeclaredSignature): boolean =>
    module.comments.hasTag(node, 'unchecked');
  if (pairs.some((pair) => pair.signatures.some(isTagged))) return 'Its declaration has the tag @unchecked.';
  const untyped = pairs.find(({ unreadableType }) => unreadableType);
  if (untyped?.signatures.length) return 'A part of its type cannot be read, and may have further overloads.';
  if (untyped) return `It shares its code with ${untyped.name}, which may take anything.`;
  const names = new Set(pairs.map(({ name }) => lastKeyOf(name)));
  if (names.size > MAX_NAMES && signatures.length > MAX_NAMES) {
    return `Its code is shared by ${names.size} functions.`;
  }
  return whyShared(pairs.map(({ closure }) => closure));
}

/** `pairs` all have the same code. Where they differ, each signature is an overload. */
export function publicFunctionOf(pairs: FunctionPair[]): PublicFunction {
  const signatures = distinctSignatures(pairs);
  const typed = pairs.filter((pair) => pair.signatures.length > 0);
  if (typed.length === 0) return { declared: pairs[0] };
  return {
    declared: { name: nameOf(typed), signatures },
    skipReason: skipReasonFor(pairs, signatures),
    keys: pairs.filter(({ isMember }) => isMember).map(({ name }) => lastKeyOf(name)),
  };
}

/** Whether an entry only throws, or the like, in a host that the package does not support. */
export const isStub = (pairs: FunctionPair[]): boolean => pairs.every(isPlaceholder);
