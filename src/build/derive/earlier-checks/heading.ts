// The heading is the comment above a file's generated helpers. Its checksum tells where the helpers end, that nothing
// has changed them or their imports, and that they belong to this package and not to a dependency that was bundled in.
import { createHash } from 'node:crypto';
import { requiredBy } from '../../modules/imports.js';
import { isSharedFile } from '../../source/shared-file.js';
import type { SourceFile } from '../../source/source-file.js';
import type { Node, Stretch } from '../../source/syntax.js';

const CHECKSUM_LENGTH = 10;

const HEADING = /\/\/ Checks by typeof-args \((?<checksum>[\da-f]+)\)\./;

/** The checksum ignores whitespace, so that it survives a change of line breaks or indentation. */
const withoutBlanks = (text: string): string => text.replace(/\s/g, '');

/** `added` is the text of the helpers' imports, then of the helpers. `packageName` is set only in `public` mode. */
export function headingFor(added: string, packageName: string): string {
  const checksum = createHash('sha256').update(packageName).update(withoutBlanks(added)).digest('hex');
  return `// Checks by typeof-args (${checksum.slice(0, CHECKSUM_LENGTH)}).`;
}

export const mayHaveHeading = (code: string): boolean => HEADING.test(code);

/** From the heading to the end of the last helper. */
export interface HelperSection extends Stretch {
  helpers: Node[];
  /** The imports of shared helpers, which are at the top of the file. */
  imports: Node[];
}

function importsHelpers(statement: Node): boolean {
  if (statement.type === 'ImportDeclaration') return isSharedFile(statement.source.value);
  const init = statement.type === 'VariableDeclaration' && statement.declarations[0].init;
  return isSharedFile((init && requiredBy(init)) || '');
}

export function findHelperSection(
  { code, comments, program }: SourceFile,
  packageName: string,
): HelperSection | undefined {
  const heading = comments.filter(({ start, end }) => HEADING.test(code.slice(start, end))).at(-1);
  if (!heading) return undefined;
  const { checksum } = HEADING.exec(code.slice(heading.start))!.groups!;
  const hash = createHash('sha256').update(packageName);
  const imports = program.body.filter(importsHelpers);
  for (const { start, end } of imports) hash.update(withoutBlanks(code.slice(start, end)));

  const statements = program.body.filter(({ start }) => start > heading.start);
  const ends = [heading, ...statements].map(({ end }) => end);
  const count = ends.findIndex((end, index) => {
    hash.update(withoutBlanks(code.slice(ends[index - 1] ?? end, end)));
    return hash.copy().digest('hex').startsWith(checksum);
  });
  if (count === -1) return undefined;
  return { start: heading.start, end: ends[count], helpers: statements.slice(0, count), imports };
}
