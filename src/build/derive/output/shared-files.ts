// Moves the helpers that several files of a build use into shared files, so that each helper is written once.
import { groupBy } from '../../source/collections.js';
import { sharedStemFor } from '../../source/shared-file.js';
import { componentsOf } from '../../source/strongly-connected.js';
import { bitAt, hasSeveralBits, spreadBits } from '../../source/bit-sets.js';
import type { CheckedFile } from './checked-file.js';
import { type Helper, isGeneral } from '../../source/code.js';
import { type HelperImport, importStatements } from './imports.js';
import { EMPTY_MODULE, inSectionOrder, Printer } from '../../source/printer.js';

interface SharedFile {
  /** The file's name without its extension. */
  stem: string;
  source: string;
}

/** Where a helper can be imported from. */
interface Export {
  stem: string;
  name: string;
}

interface Importer {
  checked: CheckedFile;
  /** The entry files that load this file, as a bit set. */
  loaders: bigint;
}

/** Groups the helpers by shared file. Each file comes after the files that it imports. */
function divideHelpers(importers: Importer[]): Helper[][] {
  const [{ linker, importFormat }] = importers.map(({ checked }) => checked);
  const toHelpers = (bitsOf: (importer: Importer, index: number) => bigint): Map<Helper, bigint> =>
    spreadBits(
      importers.flatMap((each, index) =>
        each.checked.roots.map((root) => [root, bitsOf(each, index)] as const),
      ),
      linker.calleesOf,
    );
  const users = toHelpers((_, index) => bitAt(index));
  const shared = linker
    .movableFrom([...users.keys()])
    .flat()
    .filter((helper) => hasSeveralBits(users.get(helper)!));
  if (importFormat === 'module') return shared.length > 0 ? [shared] : [];

  // A bundler cannot tree-shake CommonJS, so the checks of types share a file only if the same entry files need them.
  // The general helpers are few and small, so they stay together: more files would cost more bytes than they save.
  const loaders = toHelpers((importer) => importer.loaders);
  const ofGeneral = shared.filter(isGeneral).reduce((bits, helper) => bits | loaders.get(helper)!, 0n);
  const keyOf = (helper: Helper): string =>
    (isGeneral(helper) ? ofGeneral : loaders.get(helper)!).toString(16);
  const byKey = groupBy(shared, keyOf);
  const importedKeys = (key: string): string[] => byKey.get(key)!.flatMap(linker.calleesOf).map(keyOf);
  return componentsOf(byKey.keys(), importedKeys).map((keys) => keys.flatMap((key) => byKey.get(key)!));
}

/**
 * The importers must have the same linker, language and module format. The shared files all go in one folder, start
 * with `header`, and import each other with `extension`.
 */
export function sharedFilesFor(
  importers: Importer[],
  header: string,
  extension: string,
): { sharedFiles: SharedFile[]; exports: Map<Helper, Export> } {
  const files = importers.map(({ checked }) => checked);
  const [{ linker, importFormat, isTypeScript }] = files;
  const parts = divideHelpers(importers);
  const partOf = new Map(parts.flatMap((part) => part.map((helper) => [helper, part] as const)));
  const calleesOutside = (part: Helper[]): Helper[] =>
    [...new Set(part.flatMap(linker.calleesOf))].filter((callee) => partOf.get(callee) !== part);
  const used = new Set([
    ...files.flatMap(({ roots }) => linker.neededBy(roots, (helper) => partOf.has(helper))),
    ...parts.flatMap(calleesOutside),
  ]);

  const printer = new Printer({ ...EMPTY_MODULE, isTypeScript }, linker.original);
  const exports = new Map<Helper, Export>();
  const importOf = (helper: Helper): HelperImport => {
    const { stem, name } = exports.get(helper)!;
    return { specifier: `./${stem}${extension}`, name };
  };
  const sharedFiles = parts.map((part) => {
    const names = part.filter((helper) => used.has(helper)).map((helper) => printer.nameOf(helper));
    const paragraphs = [
      [header, ...importStatements(calleesOutside(part), importOf, printer, importFormat!)].join('\n'),
      printer.printHelpers(inSectionOrder(part)),
      importFormat === 'module' ?
        `export { ${names.join(', ')} };`
      : names.map((name) => `exports.${name} = ${name};`).join('\n'),
    ];
    const source = `${paragraphs.join('\n\n')}\n`;
    const stem = sharedStemFor(source);
    for (const helper of part) exports.set(helper, { stem, name: printer.nameOf(helper) });
    return { stem, source };
  });
  return { sharedFiles, exports };
}
