// How a file gets the library, which it needs only for a call that the quick tests do not settle.
import type MagicString from 'magic-string';
import type { Helpers } from '../../inline/helpers.js';
import { isModuleFile } from '../../source/parse.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Node } from '../../source/syntax.js';
import { isExportsObject } from '../declarations/export-table.js';
import { requiredBy } from '../declarations/imports.js';

/** What a host knows beyond the source. */
export interface Loading {
  /** How the file is loaded, if its syntax does not tell. */
  isModule?: boolean;
  /** In the place of the package's name. */
  specifiers?: { import: string; require: string };
}

const PACKAGE = 'typeof-args';

type Format = 'module' | 'commonjs' | 'script';

/** In CommonJS, TypeScript allows the `import` and `export` of types alone. */
function isModuleSyntax(statement: Node): boolean {
  const { importKind, exportKind } = statement as { importKind?: string; exportKind?: string };
  return /^(Import|Export)\w*Declaration$/.test(statement.type) && (importKind ?? exportKind) !== 'type';
}

/** A file that uses `require` may be a UMD, and so counts as a script. */
function formatOf({ program, nodes, filename }: SourceFile, { isModule }: Loading): Format {
  if (program.body.some(isModuleSyntax) || isModuleFile(filename)) return 'module';
  if (/\.c[jt]s$/.test(filename) || program.body.some(({ type }) => type === 'TSExportAssignment')) {
    return 'commonjs';
  }
  if (nodes.some((node) => isExportsObject(node) || requiredBy(node) !== undefined)) return 'script';
  return program.sourceType === 'module' || isModule ? 'module' : 'script';
}

/** Gives source for the library's exports. It is added to the file when a check first leads to it. */
export function reachLibrary(
  file: SourceFile,
  helpers: Helpers,
  text: MagicString,
  loading: Loading,
): string {
  const { specifiers = { import: PACKAGE, require: PACKAGE } } = loading;
  const name = helpers.name('library');
  const format = formatOf(file, loading);
  if (format === 'module') {
    const source = `import * as ${name} from ${JSON.stringify(specifiers.import)};`;
    // In a circular import, a function may run before the imports below have been loaded.
    const first = file.program.body.find(
      (statement) => statement.type === 'ImportDeclaration' || ('source' in statement && statement.source),
    );
    return helpers.add(
      name,
      first ? { onFirstUse: () => text.prependRight(first.start, `${source} `) } : { source },
    );
  }

  const loaded = helpers.variable('loaded', PACKAGE);
  const required = `require(${JSON.stringify(specifiers.require)})`;
  const found =
    format === 'script' ?
      `typeof require === 'function' ? ${required} : globalThis.typeofArguments`
    : required;
  const missing = `if (!${loaded}) throw new ${helpers.global('Error')}('Load ${PACKAGE} before this script.');`;
  const body = `${loaded} ??= ${found}; ${format === 'script' ? `${missing} ` : ''}return ${loaded};`;
  // The call makes a missing package show when the file is loaded, and not at the first wrong argument.
  helpers.add(name, { source: `function ${name}() { ${body} } ${name}();` });
  return `${name}()`;
}
