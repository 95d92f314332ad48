// For a bundler, each helper is a module that is named by its code. So files share them with no state between them.
import type { SharedModule } from '../../options/results.js';
import { hashOf } from '../../source/hash.js';
import type { CheckedFile } from './checked-file.js';
import type { Helper } from '../../source/code.js';
import { type HelperImport, type ImportOf, importStatements } from './imports.js';
import { EMPTY_MODULE, Printer } from '../../source/printer.js';

/** How a bundler's plugin is asked for a shared module. */
export type SpecifierFor = (name: string) => string;

/** Gives the modules that the file imports, and those that they do. */
export function virtualModulesFor(
  { roots, linker, isTypeScript }: CheckedFile,
  specifierFor: SpecifierFor,
): { modules: SharedModule[]; importOf: ImportOf } {
  const imports = new Map<Helper, HelperImport>();
  const importOf: ImportOf = (helper) => imports.get(helper);
  // To the compiler, what is imported from such a module is `any`.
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
