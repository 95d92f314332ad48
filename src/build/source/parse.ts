import type { Comment, Node, OxcError, ParserOptions, Program } from 'oxc-parser';
import { loadParser } from './peers.js';
import { createLocator, type Position } from './positions.js';

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

const INVALID_SOURCE = 'ERR_INVALID_SOURCE';

export const isInvalidSource = (error: unknown): error is SyntaxError & Position =>
  (error as NodeJS.ErrnoException | undefined)?.code === INVALID_SOURCE;

function parseError(code: string, filename: string, error: OxcError): SyntaxError {
  const { line, column } = createLocator(code)(error.labels[0]?.start ?? 0);
  return Object.assign(new SyntaxError(`${filename}:${line}:${column}: ${error.message}`), {
    code: INVALID_SOURCE,
    filename,
    line,
    column,
  });
}

export const isTypeScriptFile = (filename: string): boolean => /\.[cm]?tsx?$/.test(filename);

export const isDeclarationFile = (filename: string): boolean => /\.d\.([^./\\]+\.)?[cm]?ts$/.test(filename);

/** A source file that holds more than declarations. */
export const isCodeFile = (filename: string): boolean =>
  SOURCE_FILE.test(filename) && !isDeclarationFile(filename);

export const isModuleFile = (filename: string): boolean => /\.m[jt]s$/.test(filename);

function languagesOf(filename: string): ParserOptions['lang'][] {
  if (/\.d\.[cm]?ts$/.test(filename)) return ['dts'];
  if (/\.[cm]?ts$/.test(filename)) return ['ts'];
  if (filename.endsWith('.tsx')) return ['tsx'];
  if (SOURCE_FILE.test(filename)) return ['jsx'];
  return ['jsx', 'ts', 'tsx'];
}

/** The ways to read a file, likeliest first. */
function dialects(filename: string): ParserOptions[] {
  // CommonJS allows a `return` at the top level. Older parsers do not take an `await` there as a sign of a module.
  const sourceTypes: ParserOptions['sourceType'][] =
    isModuleFile(filename) ? ['module'] : ['unambiguous', 'commonjs', 'module'];
  return languagesOf(filename).flatMap((lang) => sourceTypes.map((sourceType) => ({ lang, sourceType })));
}

export interface ParsedSource {
  program: Program;
  /** The parser makes them only when they are asked for. */
  readonly comments: Comment[];
}

export function parseSource(code: string, filename: string): ParsedSource {
  const { parseSync } = loadParser();
  // The parser takes a shebang only as the very first character.
  const readable = code.replace(/^\ufeff#!/, '\ufeff//');
  let firstError: OxcError | undefined;
  for (const dialect of dialects(filename)) {
    const result = parseSync(filename, readable, {
      ...dialect,
      astType: 'ts',
      range: true,
      preserveParens: false,
    });
    if (result.errors.length === 0) return result;
    firstError ??= result.errors[0];
  }
  throw parseError(code, filename, firstError!);
}

export function parses(code: string, filename: string): boolean {
  try {
    parseSource(code, filename);
    return true;
  } catch (error) {
    if (isInvalidSource(error)) return false;
    throw error;
  }
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of loadParser().visitorKeys[node.type] ?? []) {
    const value = (node as unknown as Record<string, Node | (Node | null)[] | null>)[key];
    if (Array.isArray(value)) for (const child of value.filter((each) => each !== null)) children.push(child);
    else if (value) children.push(value);
  }
  return children;
}

/** A node, and all that lie inside it. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** Every node, each before its children, with `parent` set. */
export function linkNodes(program: Program): Node[] {
  const nodes: Node[] = [];
  const pending: Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (const child of childrenOf(node)) {
      child.parent = node;
      pending.push(child);
    }
  }
  return nodes;
}
