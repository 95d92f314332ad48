// Finds the imports of the library whose uses cannot be traced. Each gets a note, since checks may remain that are
// counted neither as changed nor as kept.
import { copiedBy, helperName, isDeadCode, isInterop } from '../modules/compiled.js';
import { specifiersIn } from '../modules/specifiers.js';
import {
  type Call,
  CALLING_METHODS,
  closest,
  isOneOf,
  isWritten,
  keyName,
  type Node,
  outermost,
  parentOf,
  stringValue,
  unwrap,
} from '../source/syntax.js';
import type { Library } from './library.js';
import { INSIST, MAIN_FUNCTION } from './names.js';
import type { Origin } from './origins.js';
import { traceExports } from './traced-exports.js';

interface UnfollowedImport {
  /** The offset of the import. */
  start: number;
  /** The use that cannot be followed. */
  use: Node;
  explanation: string;
}

/** The names, and the form of a call, that are unlikely to be anything but ours. */
export const LIBRARY_CALL_PATTERN = /\b(typeofArguments|typeofProperties|assertType)\b|\(arguments, *['"`[]/;

/** The enclosing expression, if it still refers to the same import, as `library.check` does for `library`. */
function enclosingUse(node: Node, library: Library): Node | undefined {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'MemberExpression': {
      const key = keyName(parent.property, parent.computed);
      const mayCall = key === undefined || CALLING_METHODS.includes(key);
      return parent.object === node && !mayCall ? parent : undefined;
    }
    case 'SequenceExpression':
      return parent.expressions.at(-1) === node && library.origins.of(parent) ? parent : undefined;
    case 'CallExpression':
      if (parent.callee === node) return library.targetOf(parent) ? parent : undefined;
      return isInterop(parent) && parent.arguments[0] === node ? parent : undefined;
    default:
      return undefined;
  }
}

/** Whether a value stands where no call can be made of it later. */
function isHarmless(node: Node, { file }: Library): boolean {
  const parent = parentOf(node);
  if ((parent.type === 'CallExpression' && parent.callee === node) || isWritten(node)) return true;
  if (isOneOf(parent, 'ExpressionStatement', 'UnaryExpression', 'BinaryExpression')) return true;
  const statement = closest(node, (around) => parentOf(around).type === 'Program')!;
  if (parent.type.startsWith('TS')) return statement.type !== 'TSImportEqualsDeclaration';
  return isDeadCode(node) || copiedBy(statement, file.code) !== undefined;
}

const MAX_QUOTED_LENGTH = 60;

/** A note quotes the code, since a line number would mislead if another tool has compiled the source. */
function quote({ start, end }: Node, { file }: Library): string {
  const text = file.code.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH)).replace(/\s+/g, ' ');
  return end - start > MAX_QUOTED_LENGTH ? `${text}…` : text;
}

/** How a value escapes the analysis at this use, if it does. */
function describeEscape(node: Node, library: Library): string | undefined {
  const parent = parentOf(node);
  if (isHarmless(node, library)) return undefined;
  if (parent.type !== 'VariableDeclarator') return `It is used as a value in: ${quote(parent, library)}`;
  const isTraced = library.scopes
    .declaredBy(parent)
    .every((variable) => library.origins.ofVariable(variable));
  return isTraced ? undefined : `A variable may come to hold something else after: ${quote(parent, library)}`;
}

function findEscapes(library: Library, targets: string[]): UnfollowedImport[] {
  const { origins, imports, scopes, file } = library;
  const holdsCheck = (origin: Origin): boolean => {
    const target = imports.libraryExportOf(origin)?.target;
    return target ? [MAIN_FUNCTION, INSIST, ...targets].includes(target) : library.mayBeLibrary(origin);
  };
  const isStart = (node: Node): boolean =>
    node.type === 'CallExpression' ? scopes.isGlobal(node.callee, 'require') : scopes.isRead(node);

  let exported: Set<number> | undefined;
  return file.nodes.filter(isStart).flatMap((start) => {
    const specifier = origins.of(start)?.specifier;
    if (specifier === undefined || !imports.mayProvide(specifier)) return [];
    let use = outermost(start);
    for (let next = enclosingUse(use, library); next; next = enclosingUse(use, library)) {
      use = outermost(next);
    }

    const origin = origins.of(use);
    const explanation = origin && holdsCheck(origin) ? describeEscape(use, library) : undefined;
    if (!origin || !explanation) return [];
    exported ??= traceExports(origins).offsets;
    return exported.has(unwrap(use).start) ? [] : { start: origin.start, use, explanation };
  });
}

/** The explanation for a string that loads a module in a way that cannot be traced, such as `import()`. */
function describeLoader(literal: Node, library: Library): string | undefined {
  const parent = parentOf(literal);
  if (parent.type === 'ImportExpression') return 'It is loaded by import().';
  const call = parent.type === 'ArrayExpression' ? parentOf(parent) : parent;
  if (call.type !== 'CallExpression' || library.targetOf(call.callee)) return undefined;
  if (call === parent && library.scopes.isGlobal(call.callee, 'require')) return undefined;
  const name = helperName(call);
  return /require|^define$/i.test(name) ?
      `It is loaded by a ${name}() that is not CommonJS's own.`
    : undefined;
}

/** The imports through an alias that nobody has resolved, where they seem to bring one of our functions. */
function findAliased({ file, origins, imports }: Library): UnfollowedImport[] {
  if (![...specifiersIn(file.code)].some(imports.isUnresolvedAlias)) return [];

  const looksLikeLibraryCall = ({ arguments: [first, second] }: Call, { path }: Origin): boolean =>
    LIBRARY_CALL_PATTERN.test(path.at(-1) ?? '') ||
    (second !== undefined && LIBRARY_CALL_PATTERN.test(`(${file.code.slice(first.start, second.start + 1)}`));
  return file.nodes.flatMap((use) => {
    if (use.type !== 'CallExpression') return [];
    const origin = origins.of(use.callee);
    if (
      !origin?.specifier ||
      !imports.isUnresolvedAlias(origin.specifier) ||
      !looksLikeLibraryCall(use, origin)
    ) {
      return [];
    }
    const explanation = `If "${origin.specifier}" re-exports typeof-args, use the plugin, which resolves aliases, or add it to the names.`;
    return { start: origin.start, use, explanation };
  });
}

function findDynamicImports(library: Library): UnfollowedImport[] {
  return library.file.nodes.flatMap((node) => {
    const specifier = stringValue(node);
    const explanation = specifier === undefined ? undefined : describeLoader(node, library);
    return explanation && library.imports.mayProvide(specifier!) ?
        { start: node.start, use: node, explanation }
      : [];
  });
}

/** One result for each such import, with the first place where it may lead to an untraced call of `targets`. */
export function findUnfollowed(
  library: Library,
  targets: string[],
  isHandled: (node: Node) => boolean,
): UnfollowedImport[] {
  const all = [
    ...findEscapes(library, targets),
    ...findDynamicImports(library),
    ...findAliased(library),
  ].filter(({ use }) => !isHandled(use));
  all.sort((first, second) => second.use.start - first.use.start);
  return [...new Map(all.map((each) => [each.start, each])).values()];
}
