// How the build step is shipped, and how much of it /insist loads.
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';
import { createProject, outputOf, ROOT } from '../support/project.js';

/** For each part of the build step, a message that only this part contains. A file with the message holds the part. */
const MESSAGES = {
  parsing: 'ERR_INVALID_SOURCE',
  strip: 'Its result is used.',
  inline: 'Only the library can test its types.',
  derive: 'Checks by typeof-args',
};
const readBuilt = (name) => readFileSync(join(ROOT, 'dist', name), 'utf8');
const partsIn = (code) => Object.keys(MESSAGES).filter((part) => code.includes(MESSAGES[part]));

test('each part of the build step ships once, as CommonJS', () => {
  const files = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('js'));
  const shipped = files.flatMap((name) => partsIn(readBuilt(name)).map((part) => part + extname(name)));
  expect(shipped.sort()).toEqual(['derive.cjs', 'inline.cjs', 'parsing.cjs', 'strip.cjs']);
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
  const project = createProject({}, ['typeof-args']);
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

test.each([
  ['nothing of the build step to check', 'insist.isOfType(1, Number)', []],
  ['strip for its Remover, and no other mode', 'new insist.Remover()', ['parsing', 'strip']],
])('in Node, /insist loads %s', (_, use, parts) => {
  const program = `const insist = require('typeof-args/insist');
    ${use};
    for (const file of Object.keys(require.cache)) console.log(fs.readFileSync(file, 'utf8'));`;
  const { stdout: loaded } = createProject().node('-e', program);
  expect(partsIn(loaded)).toEqual(parts);
});

// V8 runs the matchers more slowly when they are imported from a shared chunk.
test.each(['cjs', 'mjs'])('insist-node.%s checks with no other file of the package', (extension) => {
  const files = {
    [`insist.${extension}`]: readBuilt(`insist-node.${extension}`),
    'main.mjs': `import insist from './insist.${extension}';
      console.log([[1], ['a']].map((list) => insist.isOfType(list, insist.arrayOf(Number))));`,
  };
  expect(createProject(files, []).node('main.mjs')).toMatchObject({
    stdout: '[ true, false ]\n',
    stderr: '',
  });
});
