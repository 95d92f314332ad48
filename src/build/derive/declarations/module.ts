import type { TSType } from 'oxc-parser';
import { isExportsObject } from '../../modules/commonjs-exports.js';
import { exportsOf, type ExportTable, readStatements } from '../../modules/exports.js';
import { requiredBy } from '../../modules/imports.js';
import type { Project } from '../../modules/project.js';
import { getOrCompute } from '../../source/collections.js';
import { isDeclarationFile, isInvalidSource, isTypeScriptFile, SOURCE_FILE } from '../../source/parse.js';
import { createLocator, type Position } from '../../source/positions.js';
import type { Scope, Scopes } from '../../source/scopes.js';
import { SourceFile } from '../../source/source-file.js';
import { type Node, type NodeOf, stringValue } from '../../source/syntax.js';
import type { Annotation, TypeParameter, TypeSyntax } from '../annotations/annotation.js';
import { DocComments, tagsOf } from '../annotations/doc-comments.js';
import { TagReader } from '../annotations/doc-tags.js';
import { cutDeepTypes, withoutDeepBrackets } from '../annotations/nesting.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import { removeChecks } from '../earlier-checks/remove-checks.js';
import { DocNames } from './doc-names.js';
import { Namespaces } from './namespaces.js';

/** A file or a block of one, with what it exports and the scope that declares those names. */
export interface ExportScope {
  module: Module;
  table: ExportTable;
  scope: Scope;
}

/** A file, with what has been read of its types so far. */
export class Module {
  /** In a TypeScript file, JSDoc types are ignored, as the compiler ignores them. */
  readonly isTypeScript: boolean;
  readonly comments: DocComments;
  readonly hasTemplates: boolean;
  readonly tags = new TagReader();
  #docNames: DocNames | undefined;
  #namespaces: Namespaces | undefined;
  #isScript: boolean | undefined;
  #locate: ((offset: number) => Position) | undefined;

  /** `file` is the parse of `code`, without the types that are nested too deeply for the parser. */
  constructor(
    readonly code: string,
    readonly file: SourceFile,
    readonly path: string | undefined,
  ) {
    const { filename } = file;
    this.isTypeScript =
      SOURCE_FILE.test(filename) ?
        isTypeScriptFile(filename)
      : this.file.nodes.some(({ type }) => type.startsWith('TS'));
    this.comments = new DocComments(this.file);
    this.hasTemplates = !this.isTypeScript && code.includes('@template');
  }

  get scopes(): Scopes {
    try {
      return this.file.scopes;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      cutDeepTypes(this.file.program);
      return this.file.scopes;
    }
  }

  get docNames(): DocNames {
    this.#docNames ??= new DocNames(this.isTypeScript ? [] : this.comments.all, this.scopes, this.tags);
    return this.#docNames;
  }

  get exports(): ExportTable {
    // `exportsOf` needs the file's scopes. Our getter is read first, because it recovers from a stack overflow.
    return this.scopes && exportsOf(this.file);
  }

  /** The exports that an import of `specifier` sees. A script may declare them in `declare module 'name' { … }`. */
  exportsFor(specifier: string): ExportScope {
    const isNamed = (node: Node): node is NodeOf<'TSModuleDeclaration'> =>
      node.type === 'TSModuleDeclaration' && stringValue(node.id) === specifier;
    const block = this.isTypeScript && this.isScript ? this.file.program.body.find(isNamed) : undefined;
    return block ? this.exportsIn(block) : { module: this, table: this.exports, scope: this.scopes.top };
  }

  /** The exports of a namespace, or of a `declare module` block. */
  exportsIn({ body, declare, end }: NodeOf<'TSModuleDeclaration'>): ExportScope {
    const isAmbient = declare || isDeclarationFile(this.file.filename);
    return {
      module: this,
      table: readStatements(body?.body ?? [], isAmbient),
      scope: this.scopes.at(body?.start ?? end),
    };
  }

  get namespaces(): Namespaces {
    this.#namespaces ??= new Namespaces(this.scopes, this.file.filename);
    return this.#namespaces;
  }

  /** Whether the file neither imports nor exports, so that what it declares is global. */
  get isScript(): boolean {
    const { program, nodes, filename } = this.file;
    this.#isScript ??=
      !/(?<!\.d)\.[cm][jt]s$/.test(filename) &&
      !program.body.some(({ type }) => /Import|Export/.test(type)) &&
      (isDeclarationFile(filename) ||
        !nodes.some((node) => isExportsObject(node) || requiredBy(node) !== undefined));
    return this.#isScript;
  }

  positionOf(offset: number): Position {
    this.#locate ??= createLocator(this.code);
    return this.#locate(offset);
  }

  syntaxOf(node: TSType): TypeSyntax {
    return { node, text: this.code };
  }

  typeParameterOf({ name, constraint, default: fallback }: NodeOf<'TSTypeParameter'>): TypeParameter {
    return {
      name: name.name,
      constraint: constraint ? this.syntaxOf(constraint) : undefined,
      defaultValue: fallback ? this.syntaxOf(fallback) : undefined,
    };
  }

  /** The annotation of a variable or a field. In JSDoc, it comes from the first tag that is `@type` or in `kinds`. */
  declaredType(node: Node, ...kinds: string[]): Annotation | undefined {
    if (this.isTypeScript) {
      const type = annotationOf(node.type === 'VariableDeclarator' ? node.id : node);
      return type && this.syntaxOf(type);
    }
    const [tag] = tagsOf(this.comments.on(node).at(-1)?.tags ?? [], 'type', ...kinds);
    return tag && this.tags.read(tag, node.start).annotation;
  }

  /** The type that JSDoc gives an expression in parentheses. */
  castType(expression: Node, ...kinds: string[]): Annotation | undefined {
    const comment = this.isTypeScript ? undefined : this.comments.castOf(expression);
    const [tag] = tagsOf(comment?.tags ?? [], 'type', ...kinds);
    return tag && this.tags.read(tag, tag.start).annotation;
  }
}

const modules = new WeakMap<SourceFile, Module>();

/** For the file that is being transformed. Throws for code that does not parse. */
export function parseModule(code: string, filename: string, path?: string, project?: Project): Module {
  const readable = withoutDeepBrackets(code);
  const file = project ? project.parse(path, readable, filename) : new SourceFile(readable, filename);
  return getOrCompute(modules, file, () => new Module(code, file, path));
}

/** A cache that outlasts a run, so that a large file is not searched for deep brackets in every run. */
const loaded = new WeakMap<Project, Map<string, { text: string; module: Module }>>();

/**
 * Reads an imported file, without the checks of an earlier run. Gives `undefined` if the file cannot be read, and
 * throws if it does not parse.
 */
export function readModule(path: string, project: Project): Module | undefined {
  const known = getOrCompute(loaded, project, () => new Map());
  const text = project.textOf(path);
  if (text === undefined) return undefined;
  if (known.get(path)?.text !== text) {
    const code = removeChecks(text, path, path, project)?.toString() ?? text;
    const file = project.load(path, withoutDeepBrackets(code));
    known.set(path, { text, module: getOrCompute(modules, file, () => new Module(code, file, path)) });
  }
  return known.get(path)!.module;
}

/** Like `readModule`, but also gives `undefined` for a file that does not parse. */
export function loadModule(path: string, project: Project): Module | undefined {
  try {
    return readModule(path, project);
  } catch (error) {
    if (isInvalidSource(error)) return undefined;
    throw error;
  }
}
