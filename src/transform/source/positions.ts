/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Gives the position of any offset in a source, which is searched once for all. */
export function createLocator(code: string): (offset: number) => Position {
  const lineStarts = [code.startsWith('\ufeff') ? 1 : 0];
  for (const { index, 0: lineBreak } of code.matchAll(/\r\n?|\n/g)) lineStarts.push(index + lineBreak.length);

  return (offset) => {
    let low = 0;
    let high = lineStarts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (lineStarts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: Math.max(0, offset - lineStarts[low]) + 1 };
  };
}
