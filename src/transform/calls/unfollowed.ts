// The imports of the library whose uses cannot be followed, so that checks may stay that nobody counted.
import {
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
import { copiedBy, isDeadCode, isInterop } from './compiled.js';
import type { Library } from './library.js';
import { INSIST, MAIN } from './names.js';
import type { Origin } from './origins.js';
import { readExports } from './project.js';

export interface Unfollowed {
  /** The offset of the import. */
  start: number;
  /** The place where the trail ends. */
  use: Node;
  what: string;
}

/** A specifier that a bundler or a package.json maps to a file of the project, such as `@/checks`. */
export const isAlias = (specifier: string): boolean => /^(@\/|[~#$]|src\/)/.test(specifier);

/** The names that are unlikely to be anything else than ours. */
export const TELLING_NAME = /\b(typeofArguments|typeofProperties|assertType)\b/;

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
    exported ??= readExports(origins).offsets;
    return exported.has(unwrap(use).start) ? [] : { start: origin.start, use, what };
  });
}

/** How a string names a module, where that is a way of importing that gives no binding to follow. */
function describeLoader(literal: Node, library: Library): string | undefined {
  const parent = parentOf(literal);
  if (parent.type === 'ImportExpression') return 'It is loaded by import().';
  const call = parent.type === 'ArrayExpression' ? parentOf(parent) : parent;
  if (call.type !== 'CallExpression' || call.callee.type !== 'Identifier') return undefined;
  if (call === parent && library.scopes.isGlobal(call.callee, 'require')) return undefined;
  const isLoader = /require|^define$/i.test(call.callee.name) && !library.targetOf(call.callee);
  return isLoader ? `It is loaded by a ${call.callee.name}() that is not CommonJS's.` : undefined;
}

function findUnbound(library: Library): Unfollowed[] {
  return library.file.nodes.flatMap((node) => {
    const specifier = stringValue(node);
    if (specifier === undefined) return [];
    const parent = parentOf(node);
    if (parent.type === 'ImportDeclaration' && isAlias(specifier) && !library.modules.mayProvide(specifier)) {
      const use = parent.specifiers.find(
        (each) => each.type === 'ImportSpecifier' && TELLING_NAME.test(keyName(each.imported, false)!),
      );
      const what = `Only relative imports are followed. If "${specifier}" passes on ours, add it to the names.`;
      return use ? { start: node.start, use, what } : [];
    }
    const what = describeLoader(node, library);
    return what && library.modules.mayProvide(specifier) ? { start: node.start, use: node, what } : [];
  });
}

/** One for each import, with the first place where a function among `targets` may be called unseen. */
export function findUnfollowed(
  library: Library,
  targets: string[],
  isSettled: (node: Node) => boolean,
): Unfollowed[] {
  const all = [...findLosses(library, targets), ...findUnbound(library)].filter(({ use }) => !isSettled(use));
  all.sort((first, second) => second.use.start - first.use.start);
  return [...new Map(all.map((each) => [each.start, each])).values()];
}
