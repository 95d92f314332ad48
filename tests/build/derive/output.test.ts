// Snapshots of derived code. Each file in fixtures/ has its output beside it, which `vitest --update` writes.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deriveFixture, FIXTURES, FOLDER } from '../../support/derive-fixtures.js';

test.each(FIXTURES)('%s', async (name, source) => {
  await expect(deriveFixture(name, source)).toMatchFileSnapshot(join(FOLDER, name.replace('.', '.derived.')));
});
