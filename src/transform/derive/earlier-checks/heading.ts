// The comment above a file's helpers. Its checksum tells where they end, that nothing has changed them since, and that
// they are this package's and not those of a dependency that was bundled into it.
import { createHash } from 'node:crypto';
import type { SourceFile } from '../../source/source-file.js';
import type { Node } from '../../source/syntax.js';

const CHECKSUM_LENGTH = 10;

const HEADING = /\/\/ Checks by typeof-args \((?<checksum>[\da-f]+)\)\./;

/** Blanks do not count, so that a change of line breaks or of indentation does no harm. */
const withoutBlanks = (text: string): string => text.replace(/\s/g, '');

/** `packageName` is empty except with `public`. */
export function headingFor(helpers: string, packageName: string): string {
  const checksum = createHash('sha256').update(packageName).update(withoutBlanks(helpers)).digest('hex');
  return `// Checks by typeof-args (${checksum.slice(0, CHECKSUM_LENGTH)}).`;
}

export const mayHaveHeading = (code: string): boolean => HEADING.test(code);

export interface HelperSection {
  /** That of the heading. */
  start: number;
  statements: Node[];
}

export function findHelperSection(
  { code, comments, program }: SourceFile,
  packageName: string,
): HelperSection | undefined {
  const heading = comments.filter(({ start, end }) => HEADING.test(code.slice(start, end))).at(-1);
  if (!heading) return undefined;
  const { checksum } = HEADING.exec(code.slice(heading.start))!.groups!;
  const statements = program.body.filter(({ start }) => start > heading.start);
  const hash = createHash('sha256').update(packageName);
  const last = statements.findIndex(({ end }, index) => {
    hash.update(withoutBlanks(code.slice((statements[index - 1] ?? heading).end, end)));
    return hash.copy().digest('hex').startsWith(checksum);
  });
  return last === -1 ? undefined : { start: heading.start, statements: statements.slice(0, last + 1) };
}
