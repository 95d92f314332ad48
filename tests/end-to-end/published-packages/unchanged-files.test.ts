import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { installed } from '../../support/project.js';
import { inline, strip } from '../../support/strip-and-inline.js';

const files = readdirSync(installed(''), {
  recursive: true,
  withFileTypes: true,
})
  .filter((entry) => entry.isFile() && /\.[cm]?[jt]sx?$/.test(entry.name))
  .map((entry) => join(entry.parentPath, entry.name))
  .sort();

test('thousands of real files come out as they went in', () => {
  const step = Math.floor(files.length / 3000);
  const changed = [];
  let parsed = 0;
  for (const [index, filename] of files.filter((_, index) => index % step === 0).entries()) {
    // The build step parses and analyses a file that mentions the library's name.
    const source = `${readFileSync(filename, 'utf8')}\n// typeof-args`;
    if (source.length > 30_000) continue;
    try {
      if ((index % 2 ? strip : inline)(source, { filename }).code !== source) changed.push(filename);
      parsed++;
    } catch (error) {
      expect(error.code, error.message).toBe('ERR_INVALID_SOURCE');
      // Some packages ship declarations that are not valid, and some ship Flow, which a second parser refuses too.
      if (!/\.d\.[cm]?ts$/.test(filename)) {
        const loader = /tsx?$/.exec(filename)?.[0] ?? 'jsx';
        expect(() => transformSync(source, { loader }), error.message).toThrow();
      }
    }
  }
  expect(changed).toEqual([]);
  // The other sampled files are too long, or do not parse. The count depends on what is installed.
  expect(parsed).toBeGreaterThan(2750);
});
