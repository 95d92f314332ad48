// In a bundler's plugin, each helper is a virtual module that is named by the hash of its code. Files that need the
// same helper therefore import the same module, and the plugin needs no state to arrange that.
import type { SharedModule } from '../../options/results.js';
import { hashOf } from '../../source/hash.js';
import type { CheckedFile } from './checked-file.js';
import type { Helper } from '../../source/code.js';
import { type HelperImport, type ImportOf, importStatements } from './imports.js';
import { EMPTY_MODULE, Printer } from '../../source/printer.js';

/** Gives the import specifier by which a bundler's plugin serves a shared module. */
export type SpecifierFor = (name: string) => string;

/** Returns the virtual modules that a file imports, directly or indirectly. */
export function virtualModulesFor(
  { roots, linker, isTypeScript }: CheckedFile,
  specifierFor: SpecifierFor,
): { modules: SharedModule[]; importOf: ImportOf } {
  const imports = new Map<Helper, HelperImport>();
  const importOf: ImportOf = (helper) => imports.get(helper);
  // TypeScript sees an import of a virtual module as `any`, so a helper whose types matter stays in the file.
  const needsTypes = ({ signature }: Helper): boolean => isTypeScript && signature !== undefined;

  const modules = linker.movableFrom(roots, needsTypes).map((members) => {
    const printer = new Printer(EMPTY_MODULE, linker.original);
    const names = members.map((helper) => printer.nameOf(helper));
    const callees = [...new Set(members.flatMap(linker.calleesOf))];
    const source = [
      ...importStatements(callees, importOf, printer, 'module'),
      printer.printHelpers(members),
      `export { ${names.join(', ')} };\n`,
    ].join('\n');
    const name = `${names[0]}-${hashOf(source, 12)}`;
    members.forEach((helper, position) =>
      imports.set(helper, { specifier: specifierFor(name), name: names[position], isVirtual: true }),
    );
    return { name, source };
  });
  return { modules, importOf };
}
