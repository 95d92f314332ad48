export const lineBreakOf = (code: string): string => /\r?\n|\r/.exec(code)?.[0] ?? '\n';

/** What to append to source so that it ends in `line`, with the source's own kind of line break. */
export function asLastLine(code: string, line: string): string {
  const lineBreak = lineBreakOf(code);
  return `${/[\r\n]/.test(code.at(-1) ?? '') ? '' : lineBreak}${line}${lineBreak}`;
}
