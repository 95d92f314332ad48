// The statements by which a file takes helpers from another.
import { stringSource } from '../../emit/literals.js';
import { groupBy } from '../../source/collections.js';
import type { Helper } from './code.js';
import type { ImportFormat } from './format.js';
import type { Printer } from './printer.js';

export interface HelperImport {
  specifier: string;
  /** The name that it is exported by. */
  name: string;
  /** Whether only a bundler's plugin can resolve it. */
  isVirtual?: boolean;
}

/** `undefined` for a helper that the file must declare. */
export type ImportOf = (helper: Helper) => HelperImport | undefined;

/** One statement for each module that some of the helpers come from. */
export function importStatements(
  helpers: Helper[],
  importOf: ImportOf,
  printer: Printer,
  format: ImportFormat,
): string[] {
  function bindingOf(helper: Helper): string {
    const [{ name }, local] = [importOf(helper)!, printer.nameOf(helper)];
    return name === local ? name : `${name}${format === 'module' ? ' as' : ':'} ${local}`;
  }

  const bySpecifier = groupBy(helpers.filter(importOf), (helper) => importOf(helper)!.specifier);
  return [...bySpecifier].map(([specifier, imported]) => {
    const bindings = imported.map(bindingOf).join(', ');
    return format === 'module' ?
        `import { ${bindings} } from ${stringSource(specifier)};`
      : `const { ${bindings} } = require(${stringSource(specifier)});`;
  });
}
