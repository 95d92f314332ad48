// Each file in fixtures/ has its output beside it, which `vitest --update` writes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inline } from '../../support/strip-and-inline.js';

const FOLDER = join(import.meta.dirname, 'fixtures');

test.each([
  ['parameter-names.cjs', 1],
  ['repeated-types.cjs', 4],
])('%s', async (filename, calls) => {
  const { code, changed } = inline(readFileSync(join(FOLDER, filename), 'utf8'), { filename });
  expect(changed).toBe(calls);
  await expect(code).toMatchFileSnapshot(join(FOLDER, filename.replace('.', '.inlined.')));
});
