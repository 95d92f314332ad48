export const round = (number) => Number(number.toPrecision(number < 100 ? 2 : 3)).toLocaleString('en');

export const duration = (nanoseconds) =>
  nanoseconds < 1e4 ? `${round(nanoseconds)} ns`
  : nanoseconds < 1e6 ? `${round(nanoseconds / 1e3)} µs`
  : `${round(nanoseconds / 1e6)} ms`;

/** A Markdown table, so that the docs can take it as it is. */
export function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [rows[0], widths.map((width) => '-'.repeat(width)), ...rows.slice(1)].map(line).join('\n');
}
