// Shows that the build step's time grows in line with the size of a file.
import assert from 'node:assert/strict';
import { transform } from 'typeof-args/transform';
import { round, table } from './format.mjs';

const functionNumber = (number) => `export function area${number}(width, height) {
  check(arguments, ['number', 'number|null']);
  return width * (height ?? width) + ${number};
}
`;

function millisecondsPerMegabyte(mode, megabytes) {
  const count = Math.round((megabytes * 1e6) / functionNumber(10_000).length);
  const source = `import check from 'typeof-args';\n${Array.from({ length: count }, (_, number) => functionNumber(number)).join('')}`;
  const start = performance.now();
  assert.equal(transform(source, { mode, filename: 'large.mjs' }).changed, count);
  return (performance.now() - start) / (source.length / 1e6);
}

const MODES = ['strip', 'inline'];
for (const mode of MODES) millisecondsPerMegabyte(mode, 1);
const rows = [1, 2.5, 5, 10].map((size) => [
  `${size} MB`,
  ...MODES.map((mode) => round(millisecondsPerMegabyte(mode, size))),
]);
console.log(table([['file', ...MODES.map((mode) => `${mode}, ms per MB`)], ...rows]));
