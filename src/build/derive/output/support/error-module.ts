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

/** TypeScript may have no types for the error module, or may not allow its extension in an import. */
const TS_IGNORE: Fragment = { kind: 'types', text: '// @ts-ignore\n' };

const IMPORTED: GeneratedVariable = { kind: 'local', name: 'errorExport' };

/**
 * The file's own imports keep their load order: the `import` comes after them, and the `require` runs only when a check
 * fails.
 */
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
