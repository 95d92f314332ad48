// A small annotated program with one wrong call, and what it prints once its checks are derived.
import { expect } from 'vitest';

export const HALF =
  '/** @param {number} value  @param {Unknown} [other] */\nexport const half = (value, other) => value / 2;\n';
const REFUSAL = 'Invalid argument [0] in half(): "value" must be number. Received String.';
export const callsOf = (name) =>
  `import { half } from './${name}';\nconsole.log(half(4));\nconsole.log(half('4'));\n`;
export const FILES = { 'main.mjs': callsOf('half.mjs'), 'half.mjs': HALF };
export const THROWN = { stdout: '2\n', stderr: expect.stringContaining(`TypeError: ${REFUSAL}`) };
/** An error module, and what the program prints with it. */
export const ERRORS = `export default function (report) {
  throw new RangeError(\`Own error: \${report.parameter} is \${report.actual}.\`);
}
`;
export const HANDED_OVER = {
  stdout: '2\n',
  stderr: expect.stringContaining('RangeError: Own error: value is String.'),
};
export const WARNED = {
  stdout: '2\n2\n',
  stderr: expect.stringContaining(`typeof-args: ${REFUSAL}`),
  status: 0,
};
