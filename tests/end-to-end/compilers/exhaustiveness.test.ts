// The compiler names each file that a new keyword or form must be added to.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createProject, ROOT, SOURCE_CHECK } from '../../support/project.js';

test.each([
  [
    'keyword',
    ['match/keyword-names.ts', 'KEYWORDS = [', "KEYWORDS = ['positive',"],
    ['build/inline/from-syntax.ts', 'infer/names.ts', 'match/keywords.ts'],
  ],
  [
    'form',
    ['expression/syntax-tree.ts', 'export type Form =', "export type Form = { type: 'template' }"],
    [
      'build/inline/from-syntax.ts',
      'expression/bounds.ts',
      'expression/syntax-tree.ts',
      'match/from-syntax.ts',
    ],
  ],
])('a new %s does not compile until every part handles it', (_, [file, before, after], failing) => {
  const project = createProject({}, SOURCE_CHECK.packages);
  cpSync(join(ROOT, 'src'), project.path('src'), { recursive: true });
  writeFileSync(project.path(`src/${file}`), project.read(`src/${file}`).replace(before, after));
  const { stdout } = project.tsc(...SOURCE_CHECK.args);
  expect([...new Set(stdout.match(/(?<=^src\/)[^(]+/gm))]).toEqual(failing);
});
