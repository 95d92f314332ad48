// The imports of the library whose uses cannot be followed, so that checks may stay that nobody counted.
import { copiedBy, helperName, isDeadCode, isInterop } from '../modules/compiled.js';
import { looksLikeAlias, specifiersIn } from '../modules/specifiers.js';
import {
  type Call,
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
import { traceExports } from './forwarded-exports.js';
import type { Library } from './library.js';
import { INSIST, MAIN } from './names.js';
import type { Origin } from './origins.js';

export interface Unfollowed {
  /** The offset of the import. */
  start: number;
  /** The place where the trail ends. */
  use: Node;
  what: string;
}

/** The names, and the form of a call, that are unlikely to be anything but ours. */
export const TELLING_TEXT = /\b(typeofArguments|typeofProperties|assertType)\b|\(arguments, *['"`[]/;

const METHODS_THAT_CALL: (string | undefined)[] = ['call', 'apply', 'bind', undefined];

/** The expression around this one that goes on from the same origin, if there is one. */
function continuation(node: Node, library: Library): Node | undefined {
  const parent = parentOf(node);
  switch (parent.type) {
    case 'MemberExpression': {
      const key = keyName(parent.property, parent.computed);
      return parent.object === node && !METHODS_THAT_CALL.includes(key) ? parent : undefined;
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

/** Whether every name that a pattern binds keeps its origin. */
function isTraced(pattern: Node, library: Library): boolean {
  const declarator = parentOf(pattern);
  return library.scopes.declaredBy(declarator).every((variable) => library.origins.ofVariable(variable));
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

/** A line's number would mislead where the source was compiled, and its text does not. */
function quote({ start, end }: Node, { file }: Library): string {
  const text = file.code.slice(start, Math.min(end, start + MAX_QUOTED_LENGTH)).replace(/\s+/g, ' ');
  return end - start > MAX_QUOTED_LENGTH ? `${text}…` : text;
}

/** How a value is lost from sight at the place where it stands, if it is. */
function describeLoss(node: Node, library: Library): string | undefined {
  const parent = parentOf(node);
  if (isHarmless(node, library)) return undefined;
  if (parent.type !== 'VariableDeclarator') return `It is used as a value in: ${quote(parent, library)}`;
  if (isTraced(parent.id, library)) return undefined;
  return `A variable may come to hold something else after: ${quote(parent, library)}`;
}

function findLosses(library: Library, targets: string[]): Unfollowed[] {
  const { origins, modules, scopes, file } = library;
  const holdsCheck = (origin: Origin): boolean => {
    const target = modules.meaningOf(origin)?.target;
    return target ? [MAIN, INSIST, ...targets].includes(target) : library.mayBeOurs(origin);
  };
  const isStart = (node: Node): boolean =>
    node.type === 'CallExpression' ? scopes.isGlobal(node.callee, 'require') : scopes.isRead(node);

  let exported: Set<number> | undefined;
  return file.nodes.filter(isStart).flatMap((start) => {
    const specifier = origins.of(start)?.specifier;
    if (specifier === undefined || !modules.mayProvide(specifier)) return [];
    let use = outermost(start);
    for (let next = continuation(use, library); next; next = continuation(use, library)) {
      use = outermost(next);
    }

    const origin = origins.of(use);
    const what = origin && holdsCheck(origin) ? describeLoss(use, library) : undefined;
    if (!origin || !what) return [];
    exported ??= traceExports(origins).offsets;
    return exported.has(unwrap(use).start) ? [] : { start: origin.start, use, what };
  });
}

/** How a string names a module, where that is a way of importing that gives no binding to follow. */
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
function findAliased({ file, origins, modules }: Library): Unfollowed[] {
  const isUnknown = (specifier: string | undefined): boolean =>
    specifier !== undefined && looksLikeAlias(specifier) && !modules.isKnown(specifier);
  if (![...specifiersIn(file.code)].some(isUnknown)) return [];

  const seemsOurs = ({ arguments: [first, second] }: Call, { path }: Origin): boolean =>
    TELLING_TEXT.test(path.at(-1) ?? '') ||
    (second !== undefined && TELLING_TEXT.test(`(${file.code.slice(first.start, second.start + 1)}`));
  return file.nodes.flatMap((use) => {
    if (use.type !== 'CallExpression') return [];
    const origin = origins.of(use.callee);
    if (!origin || !isUnknown(origin.specifier) || !seemsOurs(use, origin)) return [];
    const what = `If "${origin.specifier}" passes on ours, use the plugin, which resolves aliases, or add it to the names.`;
    return { start: origin.start, use, what };
  });
}

function findUnbound(library: Library): Unfollowed[] {
  return library.file.nodes.flatMap((node) => {
    const specifier = stringValue(node);
    const what = specifier === undefined ? undefined : describeLoader(node, library);
    return what && library.modules.mayProvide(specifier!) ? { start: node.start, use: node, what } : [];
  });
}

/** One for each import, with the first place where a function among `targets` may be called unseen. */
export function findUnfollowed(
  library: Library,
  targets: string[],
  isSettled: (node: Node) => boolean,
): Unfollowed[] {
  const all = [...findLosses(library, targets), ...findUnbound(library), ...findAliased(library)].filter(
    ({ use }) => !isSettled(use),
  );
  all.sort((first, second) => second.use.start - first.use.start);
  return [...new Map(all.map((each) => [each.start, each])).values()];
}
