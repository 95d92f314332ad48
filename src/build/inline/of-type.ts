// How helpers reach the library's `ofType`, for the types that only it can test.
import { createRequire } from 'node:module';
import type { Library } from '../calls/library.js';
import { type Fragment, js, variable } from '../source/code.js';
import { isOneOf } from '../source/syntax.js';
import { valueHelper } from './helpers.js';
import type { InlineVariable, Output } from './output.js';

const PACKAGE = 'typeof-args';

const IMPORTED: InlineVariable = {
  kind: 'shared',
  name: 'ofType',
  declaration: (name) => `import { ofType as ${name} } from '${PACKAGE}';`,
};

const LIBRARY = variable('library');

const REQUIRED = valueHelper(
  'ofType',
  () => js`${LIBRARY} ??= require('${PACKAGE}'); return ${LIBRARY}.ofType(value, type);`,
  ['type'],
);

function isInstalledFor(path: string | undefined): boolean {
  try {
    return path !== undefined && createRequire(path).resolve(PACKAGE) !== '';
  } catch {
    return false;
  }
}

export function findOfType({ file, origins, imports, calls }: Library, output: Output): Fragment | undefined {
  const callees = calls.flatMap(({ call }) => origins.of(call.callee) ?? []);
  if (callees.every(({ specifier }) => specifier === undefined)) {
    const holdsOfType = (global: string): boolean =>
      imports.libraryExportOf({ specifier: undefined, path: [global, 'ofType'] })?.target === 'ofType';
    const global = callees
      .map(({ path }) => path[0])
      .find((each) => holdsOfType(each) && !output.declares(each));
    // The script of the mini entry has the same global, with no `ofType`.
    return global && valueHelper('ofType', () => js`return ${global}.ofType?.(value, type);`, ['type']);
  }

  // The library may come through another package's re-export, and then cannot be imported directly from this file.
  if (!callees.some(({ specifier }) => specifier === PACKAGE) && !isInstalledFor(imports.importer)) {
    return undefined;
  }
  if (file.program.body.some((statement) => isOneOf(statement, 'ImportDeclaration'))) return IMPORTED;
  return output.declares('require') ? undefined : REQUIRED;
}
