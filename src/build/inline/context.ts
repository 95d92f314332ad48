import { createRequire } from 'node:module';
import type { Library } from '../calls/library.js';
import { isOneOf } from '../source/syntax.js';
import { Helpers } from './helpers.js';

const PACKAGE = 'typeof-args';

/** What the inline tests of one file are made with. */
export interface InlineContext {
  helpers: Helpers;
  /** The name by which a helper calls the library's `ofType`, where the file can reach it. */
  ofType: string | undefined;
  /** True for the calls of the mini entry, which refuses most kinds of type. */
  isMini: boolean;
}

function isInstalledFor(path: string | undefined): boolean {
  try {
    return path !== undefined && createRequire(path).resolve(PACKAGE) !== '';
  } catch {
    return false;
  }
}

function referToOfType(library: Library, helpers: Helpers): string | undefined {
  const { file, origins, imports } = library;
  const callees = library.calls.flatMap(({ call }) => origins.of(call.callee) ?? []);
  const name = helpers.name('ofType');
  const parameters = ['value', 'type'];

  const isImported = callees.some(({ specifier }) => specifier !== undefined);
  if (!isImported) {
    const holdsOfType = (global: string): boolean =>
      imports.libraryExportOf({ specifier: undefined, path: [global, 'ofType'], start: 0 })?.target ===
      'ofType';
    const global = callees
      .map(({ path }) => path[0])
      .find((each) => holdsOfType(each) && !helpers.declares(each));
    // The script of the mini entry has the same global, with no `ofType`.
    return global && helpers.addFunction(name, parameters, `return ${global}.ofType?.(value, type);`);
  }

  // A module that passes the library on may lie in another package, and this one lack it.
  if (!callees.some(({ specifier }) => specifier === PACKAGE) && !isInstalledFor(imports.importer)) {
    return undefined;
  }
  const isModule = file.program.body.some((statement) => isOneOf(statement, 'ImportDeclaration'));
  if (isModule) return helpers.add(name, { source: `import { ofType as ${name} } from '${PACKAGE}';` });
  if (helpers.declares('require')) return undefined;
  const loaded = helpers.variable('library', PACKAGE);
  const body = `${loaded} ??= require('${PACKAGE}'); return ${loaded}.ofType(value, type);`;
  return helpers.addFunction(name, parameters, body);
}

export function createContext(library: Library): InlineContext {
  const helpers = new Helpers(library.file);
  return { helpers, ofType: referToOfType(library, helpers), isMini: false };
}

/** To reach `ofType` would bring the main entry into the bundle. */
export const miniContext = ({ helpers }: InlineContext): InlineContext => ({
  helpers,
  ofType: undefined,
  isMini: true,
});
