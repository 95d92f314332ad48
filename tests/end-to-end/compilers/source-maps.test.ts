// The source map of tsc's output is still correct after the build step.
import { readdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { TYPESCRIPT } from '../../support/checked-program.js';
import { createProject } from '../../support/project.js';
import { BUNDLERS } from '../bundlers/bundlers.js';

const STRIP = { mode: 'strip' };

function compiled(...flags) {
  const project = createProject({ 'src/main.ts': TYPESCRIPT });
  expect(project.tsc('src/main.ts', '--outDir', 'lib', '--skipLibCheck', ...flags).stdout).toBe('');
  return project;
}

function expectTrueMap(project, path) {
  expect(project.read(path).match(/sourceMappingURL/g)).toHaveLength(1);
  expect(project.read(path).trimEnd()).toMatch(/\n\/\/# sourceMappingURL=\S+$/);
  expect(project.node('--enable-source-maps', path).stderr).toContain(`${project.path('src/main.ts')}:10:7`);
}

test.each([
  ['--sourceMap', 'strip --write'],
  ['--sourceMap', 'inline --write --source-map'],
  ['--inlineSourceMap', 'strip --write'],
])('%s, then %s', (flag, words) => {
  const project = compiled(flag);
  expect(project.cli(...words.split(' '), 'lib').status).toBe(0);
  expectTrueMap(project, 'lib/main.js');
  expect(readdirSync(project.path('lib'))).toEqual(
    flag === '--sourceMap' ? ['main.js', 'main.js.map'] : ['main.js'],
  );
});

test('in another folder, on standard output, and through esbuild', async () => {
  const project = compiled('--sourceMap');
  project.cli('strip', 'lib', '--out-dir', 'far/away');
  expectTrueMap(project, 'far/away/main.js');
  writeFileSync(project.path('lib/printed.js'), project.cli('strip', 'lib/main.js').stdout);
  expectTrueMap(project, 'lib/printed.js');
  await BUNDLERS.esbuild(project, STRIP, { entryPoints: ['lib/main.js'] });
  expectTrueMap(project, 'out/main.cjs');
});
