// `typeof-args/register`, by each way that Node has to load a file.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const PEERS = ['oxc-parser', '@typescript-eslint/scope-manager', 'magic-string'];
/** The oldest that we take. The other tests run on the newest. */
const JSDOC_PEERS = ['comment-parser@1.4.0'];

const DOC = '/** @param {{ by: number }|Date} value */';
const MODULES = {
  'half.mjs': `${DOC} export const half = (value) => value.by / 2;`,
  'half.cjs': `${DOC} exports.half = (value) => (require.cache && require.resolve('./half.cjs'), value.by / 2);`,
  'detected.js': `${DOC} export const half = (value) => value.by / 2;`,
  'plain.js': `${DOC} exports.half = (value) => value.by / 2;`,
  'half.mts': 'export const half = (value: { by: number }) => value.by / 2;',
  'half.cts': 'function half(value: { by: number }) { return value.by / 2; } module.exports = { half };',
};
const CALLS = "console.log(half({ by: 4 })); half({ by: '4' });";
const LOADERS = {
  mjs: (name) => `import { half } from './${name}'; ${CALLS}`,
  cjs: (name) => `const { half } = require('./${name}'); ${CALLS}`,
};

export function checkRegister(folder, tarball, nodes) {
  mkdirSync(folder);
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write('package.json', '{ "private": true }');
  execFileSync('npm', ['install', '--no-audit', tarball, ...PEERS, ...JSDOC_PEERS], {
    cwd: folder,
    stdio: 'pipe',
  });
  for (const [name, text] of Object.entries(MODULES)) write(name, text);

  return nodes.flatMap((node) => {
    const run = (...args) => spawnSync(node, args, { cwd: folder, encoding: 'utf8' });
    const readsTypeScript = /strip/.test(run('-p', 'process.features.typescript').stdout);
    const names = Object.keys(MODULES).filter((name) => readsTypeScript || name.endsWith('js'));
    return names.flatMap((name) =>
      Object.entries(LOADERS).map(([extension, programFor]) => {
        write(`main.${extension}`, programFor(name));
        const { stdout, stderr } = run('--import', 'typeof-args/register', `main.${extension}`);
        const isRight = stdout === '2\n' && stderr.includes('in half(): "value.by" must be number.');
        return isRight ? 'ok' : `${node}, ${name} from ${extension}: ${stdout}${stderr}`;
      }),
    );
  });
}
