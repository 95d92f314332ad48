// How a file is loaded, as far as its text shows.
import { isRunTimeImportOrExport } from '../../modules/imports.js';
import { isModuleFile } from '../../source/parse.js';
import { isDirective, type Node } from '../../source/syntax.js';
import type { Module } from '../declarations/module.js';

export type ImportFormat = 'module' | 'commonjs';

type ModuleFormat = ImportFormat | 'script';

/** A UMD file, known by `typeof module` or the like, may run with no module system, and so counts as a script. */
export function formatOf(module: Module): ModuleFormat {
  const { program, filename } = module.file;
  if (program.body.some(isRunTimeImportOrExport) || isModuleFile(filename)) return 'module';
  if (/\.c[jt]s$/.test(filename)) return 'commonjs';
  return module.isScript || /\btypeof\s+(module|exports|define|require)\b/.test(module.code) ?
      'script'
    : 'commonjs';
}

/** `undefined` for a file that can import nothing. */
export function importFormatOf(module: Module): ImportFormat | undefined {
  const format = formatOf(module);
  if (format === 'script') return undefined;
  const canRequire = !module.isTypeScript && !module.scopes.top.set.has('require');
  return format === 'module' || canRequire ? format : undefined;
}

/** Where an import can go: before any code runs, and not between a statement and its comment. */
export function importOffset({ file: { program, comments, code } }: Module): number {
  const first = program.body.find((statement) => !isDirective(statement))!;
  // Decorators may stand before `export`.
  const decorators =
    (first as { declaration?: { decorators?: Node[] } | null }).declaration?.decorators ?? [];
  let offset = Math.min(first.start, decorators[0]?.start ?? Infinity);
  for (const { start, end, value } of comments.filter((comment) => comment.end <= offset).reverse()) {
    const isForFile = /@jsx|@ts-(no)?check|@flow|^\/\s*</.test(value) || code.startsWith('#!', start);
    if (isForFile || !/^[ \t]*(\r?\n)?[ \t]*$/.test(code.slice(end, offset))) break;
    offset = start;
  }
  return offset;
}
