// The statements by which a file takes helpers from another.
import { stringSource } from '../../source/literals.js';
import { groupBy } from '../../source/collections.js';
import { type Helper, variable } from '../../source/code.js';
import type { ImportFormat } from './format.js';
import type { Printer } from '../../source/printer.js';

export interface HelperImport {
  specifier: string;
  /** The name that it is exported by. */
  name: string;
  /** Whether only a bundler's plugin can resolve it. */
  isVirtual?: boolean;
}

/** `undefined` for a helper that the file must declare. */
export type ImportOf = (helper: Helper) => HelperImport | undefined;

const bySpecifier = (helpers: Helper[], importOf: ImportOf): [string, Helper[]][] => [
  ...groupBy(helpers.filter(importOf), (helper) => importOf(helper)!.specifier),
];

/** Requires each module as one object, since a list of names in every CommonJS file would make a bundle larger. */
export function requireStatements(helpers: Helper[], importOf: ImportOf, printer: Printer): string[] {
  return bySpecifier(helpers, importOf).map(([specifier, imported]) => {
    const holder = variable('checks');
    for (const helper of imported) printer.reachThrough(holder, importOf(helper)!.name, helper);
    return `const ${printer.nameOf(holder)} = require(${stringSource(specifier)});`;
  });
}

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

  return bySpecifier(helpers, importOf).map(([specifier, imported]) => {
    const bindings = imported.map(bindingOf).join(', ');
    return format === 'module' ?
        `import { ${bindings} } from ${stringSource(specifier)};`
      : `const { ${bindings} } = require(${stringSource(specifier)});`;
  });
}
