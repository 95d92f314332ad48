import type { TSType } from 'oxc-parser';
import { isTypeScriptFile, SOURCE_FILE } from '../../source/parse.js';
import type { Scopes } from '../../source/scopes.js';
import { SourceFile } from '../../source/source-file.js';
import type { Node, NodeOf } from '../../source/syntax.js';
import type { Annotation, TypeParameter, TypeSyntax } from '../annotations/annotation.js';
import { DocComments, tagsOf } from '../annotations/doc-comments.js';
import { TagReader } from '../annotations/doc-tags.js';
import { cutDeepTypes, withoutDeepBrackets } from '../annotations/nesting.js';
import { annotationOf } from '../annotations/parameter-syntax.js';
import { DocNames } from './doc-names.js';
import { type ExportTable, isExportsObject, readExportTable } from './export-table.js';
import { requiredBy } from './imports.js';
import { Namespaces } from './namespaces.js';

/** A file, with what has been read of its types so far. */
export class Module {
  readonly file: SourceFile;
  /** As for the compiler, the types in JSDoc count only where this is false. */
  readonly isTypeScript: boolean;
  readonly comments: DocComments;
  readonly hasTemplates: boolean;
  readonly tags = new TagReader();
  #docNames: DocNames | undefined;
  #exports: ExportTable | undefined;
  #namespaces: Namespaces | undefined;
  #isScript: boolean | undefined;

  /** Throws for code that does not parse. */
  constructor(
    readonly code: string,
    filename: string,
    readonly path: string | undefined,
  ) {
    this.file = new SourceFile(withoutDeepBrackets(code), filename);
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
    this.#exports ??= readExportTable(this.file);
    return this.#exports;
  }

  get namespaces(): Namespaces {
    this.#namespaces ??= new Namespaces(this.scopes, this.file.filename);
    return this.#namespaces;
  }

  /** Whether it neither imports nor exports, so that what it declares is global. */
  get isScript(): boolean {
    const { program, nodes, filename } = this.file;
    this.#isScript ??=
      !/(?<!\.d)\.[cm][jt]s$/.test(filename) &&
      !program.body.some(({ type }) => /Import|Export/.test(type)) &&
      !nodes.some((node) => isExportsObject(node) || requiredBy(node) !== undefined);
    return this.#isScript;
  }

  syntaxOf(node: TSType): TypeSyntax {
    return { node, text: this.code };
  }

  typeParameterOf({ name, constraint, default: fallback }: NodeOf<'TSTypeParameter'>): TypeParameter {
    return {
      name: name.name,
      constraint: constraint ? this.syntaxOf(constraint) : undefined,
      fallback: fallback ? this.syntaxOf(fallback) : undefined,
    };
  }

  /** The type of a variable or a field, or in JSDoc, that which the first of these tags gives a node. */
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
