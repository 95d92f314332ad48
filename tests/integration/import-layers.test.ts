// The rules that keep the source whole as it grows.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { createProject, ROOT, SOURCE_CHECK } from '../support/project.js';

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
  ['transform/new.ts', './hosts/plugin.js', false],
  ['transform/hosts/new.ts', '../rewrite.js', true],
])('%s importing %s is allowed: %s', async (file, path, isAllowed) => {
  const [{ messages }] = await eslint.lintText(`export * from '${path}';`, {
    filePath: join(ROOT, 'src', file),
  });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['no-restricted-imports']);
});

test.each([
  [
    'keyword',
    ['match/keyword-names.ts', 'KEYWORDS = [', "KEYWORDS = ['positive',"],
    ['infer/names.ts', 'match/keywords.ts', 'transform/inline/quick-tests.ts'],
  ],
  [
    'form',
    ['expression/syntax-tree.ts', 'export type Form =', "export type Form = { type: 'template' }"],
    [
      'expression/bounds.ts',
      'expression/syntax-tree.ts',
      'match/from-syntax.ts',
      'transform/inline/quick-tests.ts',
    ],
  ],
])('a new %s does not compile until every part handles it', (_, [file, before, after], failing) => {
  const project = createProject({}, SOURCE_CHECK.packages);
  cpSync(join(ROOT, 'src'), project.path('src'), { recursive: true });
  writeFileSync(project.path(`src/${file}`), project.read(`src/${file}`).replace(before, after));
  const { stdout } = project.tsc(...SOURCE_CHECK.args);
  expect([...new Set(stdout.match(/(?<=^src\/)[^(]+/gm))]).toEqual(failing);
});
