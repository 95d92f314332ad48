// ESLint lets a folder of src import only from lower layers, and refuses a circle of files.
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { ROOT } from '../support/project.js';

const eslint = new ESLint({ cwd: ROOT });

async function faultsOf(file, path) {
  const filePath = join(ROOT, 'src', file);
  const [{ messages }] = await eslint.lintText(`export * from '${path}';`, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['value/new.ts', '../match/matcher.js', false],
  ['match/new.ts', '../value/kinds.js', true],
  ['match/new.ts', '../report/report.js', false],
  ['api/new.ts', '../index.js', false],
  ['compat/insist/new.ts', '../../build/rewrite/rewrite.js', false],
  ['build/source/new.ts', '../calls/names.js', false],
  ['build/strip/new.ts', '../inline/inline.js', false],
  ['build/inline/new.ts', '../../compat/dta.js', false],
  ['build/cli/new.ts', '../audit/journal.js', false],
  ['build/plugins/new.ts', '../rewrite/rewrite.js', true],
  ['build/unknown/new.ts', '../source/parse.js', false],
])('%s importing %s is allowed: %s', async (file, path, isAllowed) => {
  expect(await faultsOf(file, path)).toEqual(isAllowed ? [] : ['imports/layers']);
});

test('files may form a circle only as parts of one recursive walk', async () => {
  expect(await faultsOf('match/cache.ts', './compile.js')).toEqual(['imports/no-circle']);
  expect(await faultsOf('build/derive/types/mapped.ts', './resolver.js')).toEqual([]);
});
