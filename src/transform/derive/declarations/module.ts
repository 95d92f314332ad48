import { isTypeScriptFile, SOURCE_FILE } from '../../source/parse.js';
import type { SourceFile } from '../../source/source-file.js';
import { DocComments } from '../annotations/doc-comments.js';
import { TypeScriptReader } from '../annotations/from-typescript.js';
import { type DocTypes, readDocTypes } from './doc-types.js';
import { type ExportTable, readExportTable } from './export-table.js';

/** A file, with what has been read of its types so far. */
export class Module {
  /** As for the compiler, the types in JSDoc count only where this is false. */
  readonly isTypeScript: boolean;
  readonly comments: DocComments;
  #reader: TypeScriptReader | undefined;
  #docTypes: DocTypes | undefined;
  #exports: ExportTable | undefined;

  constructor(
    readonly file: SourceFile,
    readonly path: string | undefined,
  ) {
    const { filename, nodes } = file;
    this.isTypeScript =
      SOURCE_FILE.test(filename) ?
        isTypeScriptFile(filename)
      : nodes.some(({ type }) => type.startsWith('TS'));
    this.comments = new DocComments(file);
  }

  get reader(): TypeScriptReader {
    this.#reader ??= new TypeScriptReader(this.file.scopes);
    return this.#reader;
  }

  get docTypes(): DocTypes {
    this.#docTypes ??= this.isTypeScript ? new Map() : readDocTypes(this.file, this.comments);
    return this.#docTypes;
  }

  get exports(): ExportTable {
    this.#exports ??= readExportTable(this.file);
    return this.#exports;
  }
}
