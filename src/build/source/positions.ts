/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** A binary search over `count` ascending starts. Returns the index of the last one up to `offset`, or -1. */
export function lastIndexUpTo(offset: number, count: number, startAt: (index: number) => number): number {
  let low = -1;
  let high = count - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (startAt(middle) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Returns a function from an offset to its position. The source is scanned for line breaks only once. */
export function createLocator(code: string): (offset: number) => Position {
  const lineStarts = [code.startsWith('\ufeff') ? 1 : 0];
  for (const { index, 0: lineBreak } of code.matchAll(/\r\n?|\n/g)) lineStarts.push(index + lineBreak.length);

  return (offset) => {
    const index = Math.max(
      0,
      lastIndexUpTo(offset, lineStarts.length, (line) => lineStarts[line]),
    );
    return { line: index + 1, column: Math.max(0, offset - lineStarts[index]) + 1 };
  };
}
