// Merges all the declarations under which users reach one function's code into the one check that the code gets.
import { groupBy } from '../../source/collections.js';
import { closest, isOneOf } from '../../source/syntax.js';
import { isImplementation } from '../functions/find-functions.js';
import { functionName, lastKeyOf } from '../functions/function-name.js';
import { usesArguments } from '../functions/shifts.js';
import { type DeclaredSignature, placeOf } from './declared-value.js';
import { distinctSignatures, withoutLookAlikes } from './distinct-signatures.js';
import type { DeclaredFunction, FunctionPair } from './pairing.js';
import { whyShared } from './shared-code.js';

/** A function that users can call. If it has no `declared`, its own annotations are used. */
export interface PublicFunction {
  declared?: DeclaredFunction;
  /** Why it can have no check. */
  skipReason?: string;
  /** The property names under which it is declared. */
  keys?: string[];
  /** Whether users get it only through a call such as `memo(fn)`. */
  isWrapped?: boolean;
}

/** Code with more names and signatures than this is taken for a generic wrapper that accepts anything. */
const MAX_NAMES = 12;

const MAX_OTHERS = 12;
const MAY_BE_MANY = 'Its code may also serve many other methods of its name, whose own code was not found.';

/**
 * The name for error messages. Among aliases, the function's own name wins. Functions that a loop makes from the same
 * code are all listed, as in `Axios.get/head`.
 */
function nameOf(all: FunctionPair[]): string {
  const exported = all.filter(({ source }) => !source);
  const pairs = exported.length > 0 ? exported : all;
  const byUses = groupBy(pairs, ({ closure }) =>
    [...closure.uses, ...(closure.factory?.uses ?? [])]
      .map((use) => (typeof use === 'string' ? use : use.start))
      .join(),
  );
  const [first, ...others] = [...byUses.values()].map((aliases) => {
    const own = lastKeyOf(functionName(aliases[0].closure.node));
    return (aliases.find(({ name }) => lastKeyOf(name) === own) ?? aliases[0]).name;
  });
  // A method that several returned types share gets a type's name as its prefix only if the code has that name too.
  const owners = new Set(pairs.map(({ name }) => name.split('.')[0]));
  const written = functionName(pairs[0].closure.node);
  const common = pairs.some(({ name }) => name === written) ? written : lastKeyOf(first);
  const shown = exported.length === 0 && owners.size > 1 ? common : first;
  return [shown, ...new Set(others.map(lastKeyOf).filter((key) => key !== lastKeyOf(first)))].join('/');
}

/** Whether the code reads no arguments and has another name, like a `noop` that stands in for many functions. */
function isPlaceholder({ closure: { node, module }, name }: FunctionPair): boolean {
  if (!isImplementation(node) || node.params.length > 0 || usesArguments(node, module)) return false;
  return lastKeyOf(functionName(node)) !== lastKeyOf(name);
}

function skipReasonFor(pairs: FunctionPair[], signatures: DeclaredSignature[]): string | undefined {
  if (pairs.every(isPlaceholder)) return 'Its code reads no argument, and may stand in for other functions.';
  const isTagged = ({ module, node, doc }: DeclaredSignature): boolean =>
    !doc && module.comments.hasTag(node, 'unchecked');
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

/** A function that another returns gets no check of its own. It only adds to what its code must accept. */
export const isChecked = ({ source, isMember }: FunctionPair): boolean => isMember || !source;

/** The name of the class or interface that declares a method, which is the same in both halves of a dual build. */
function holderOf(signature: DeclaredSignature): string {
  const holder = closest(signature.node, (node) =>
    isOneOf(node, 'ClassDeclaration', 'TSInterfaceDeclaration'),
  );
  return (holder as { id?: { name: string } | null } | undefined)?.id?.name ?? placeOf(signature);
}

/** The pairs in `all` have the same code, which may implement `others` too. Each distinct signature is an overload. */
export function publicFunctionOf(all: FunctionPair[], others: DeclaredSignature[][]): PublicFunction {
  const isExported = all.some(({ mayAlsoBe }) => mayAlsoBe === 'none');
  const pairs = isExported ? all.filter(({ source }) => !source?.isDoubtful) : all;
  const typed = pairs.filter((pair) => pair.signatures.length > 0 && isChecked(pair));
  if (typed.length === 0) return { declared: pairs.find(isChecked) };
  const isTooMany = others.some(({ length }) => length > MAX_OTHERS);
  const added = (isTooMany ? [] : others.flat()).map((each) => ({
    name: `${holderOf(each)}.${lastKeyOf(typed[0].name)}`,
    signatures: [each],
  }));
  const distinct = distinctSignatures([...pairs, ...added]);
  const signatures = typed.every(({ source }) => source) ? withoutLookAlikes(distinct) : distinct;
  return {
    declared: { name: nameOf(typed), signatures },
    skipReason: isTooMany ? MAY_BE_MANY : skipReasonFor(pairs, signatures),
    keys: pairs.filter(({ isMember }) => isMember).map(({ name }) => lastKeyOf(name)),
  };
}

/** Whether an entry only throws, or the like, in a host that the package does not support. */
export const isStub = (pairs: FunctionPair[]): boolean => pairs.every(isPlaceholder);
