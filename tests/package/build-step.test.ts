// How the build step is shipped, and how much of it /insist loads.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createProject, outputOf, ROOT, SOURCE_CHECK } from '../support/project.js';

test('the build step ships once', () => {
  const files = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('js'));
  const holders = files.filter((name) =>
    readFileSync(join(ROOT, 'dist', name), 'utf8').includes('class Editor'),
  );
  expect(holders.map(extname)).toEqual(['.cjs']);
});

test('import and require give one build step', () => {
  const source = `
    for (const entry of ['plugin', 'jest']) {
      console.log((await import('typeof-args/' + entry)).default === require('typeof-args/' + entry));
    }
    const imported = await import('typeof-args/transform');
    console.log(Object.keys(imported), imported.transform === require('typeof-args/transform').transform);`;
  expect(outputOf(source)).toBe("true\ntrue\n[ 'transform' ] true");
});

test.each([
  ['esm', 'mjs', "import insist from 'typeof-args/insist';"],
  ['cjs', 'cjs', "const insist = require('typeof-args/insist');"],
])('a bundle of /insist for Node, as %s, checks and removes', (format, extension, head) => {
  const project = createProject({}, ['typeof-args', ...SOURCE_CHECK.packages]);
  const contents = `${head}
    console.log(insist.isOfType(1, Number), new insist.Remover().removeInsist('insist.ofType(a, Date);\\nb();'));`;
  const outfile = project.path(`bundle.${extension}`);
  buildSync({
    stdin: { contents, resolveDir: project.folder },
    bundle: true,
    platform: 'node',
    format,
    outfile,
  });
  expect(project.node(outfile)).toMatchObject({ stdout: 'true b();\n', stderr: '' });
});

test('in Node, /insist loads strip for its Remover, and no other mode', () => {
  const program = `require('typeof-args/insist');
    for (const file of Object.keys(require.cache)) console.log(fs.readFileSync(file, 'utf8'));`;
  const { stdout: loaded } = createProject().node('-e', program);
  expect(loaded).toContain('function createStripper');
  expect(loaded).not.toMatch(/class (NamedTests|CheckWriter)/);
  const all = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.cjs'));
  const shipped = all.map((name) => readFileSync(join(ROOT, 'dist', name), 'utf8')).join();
  for (const name of ['NamedTests', 'CheckWriter']) expect(shipped).toContain(`class ${name}`);
});

test.each(['cjs', 'mjs'])(
  'insist-node.%s holds its own engine, which is slower in a shared file',
  (extension) => {
    const entry = readFileSync(join(ROOT, `dist/insist-node.${extension}`), 'utf8');
    expect(entry).toContain('function arrayMatcher');
    expect(entry).not.toMatch(/build-step-(?!remover)/);
  },
);
