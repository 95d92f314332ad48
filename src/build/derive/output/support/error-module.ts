// The generated function by which a file reaches the module that `onError` names.
import {
  type Code,
  type Fragment,
  type GeneratedVariable,
  type Helper,
  js,
  text,
} from '../../../source/code.js';
import type { ImportFormat } from '../format.js';

/** The compiler may know no types for the module, or allow no such extension. */
const TS_IGNORE: Fragment = { kind: 'types', text: '// @ts-ignore\n' };

const IMPORTED: GeneratedVariable = { kind: 'local', name: 'errorExport' };

/** Neither form changes the order in which the file's own imports load: `import` comes last, and `require` late. */
export function errorModuleHelper(specifier: string, format: ImportFormat): Helper {
  const isImported = format === 'module';
  const body = (): Code =>
    isImported ? js`return ${IMPORTED};` : js`${TS_IGNORE}return require(${text(specifier)});`;
  return {
    kind: 'helper',
    name: 'errorModule',
    section: 'report',
    parameters: [],
    isLocal: true,
    ownImport: isImported ? js`${TS_IGNORE}import ${IMPORTED} from ${text(specifier)};` : undefined,
    body,
  };
}
