// ESLint lets a folder of src import only from lower layers.
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from '../support/project.js';

const eslint = new ESLint({ cwd: ROOT });

test.each([
  ['value/new.ts', '../match/matcher.js', false],
  ['match/new.ts', '../value/kinds.js', true],
  ['match/new.ts', '../report/report.js', false],
  ['api/new.ts', '../index.js', false],
  ['compat/insist/new.ts', '../../transform/rewrite.js', false],
  ['transform/source/new.ts', '../calls/names.js', false],
  ['transform/strip/new.ts', '../inline/inline.js', false],
  ['transform/inline/new.ts', '../../compat/dta.js', false],
  ['transform/new.ts', './integrations/plugin.js', false],
  ['transform/integrations/new.ts', '../rewrite.js', true],
])('%s importing %s is allowed: %s', async (file, path, isAllowed) => {
  const [{ messages }] = await eslint.lintText(`export * from '${path}';`, {
    filePath: join(ROOT, 'src', file),
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['no-restricted-imports']);
});
