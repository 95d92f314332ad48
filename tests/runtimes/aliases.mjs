// Follows docs/migration.md, to replace the old packages with this one inside a project's dependencies.
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';

const PAGE = readFileSync(new URL('../../docs/migration.md', import.meta.url), 'utf8');

export const [, OVERRIDE_RECIPE] = /```sh\n([^]*?)```/.exec(PAGE);

const SHIMS = [...PAGE.matchAll(/^\| `([\w-]+)` [\d.]+ +\| `(require.*)`/gm)]
  .map(([, name, replacement]) => ({ name, code: `module.exports = ${replacement};` }))
  .filter(({ name }) => name !== 'typeof-arguments');

const shell = (cwd, script) => execSync(`set -e\n${script}`, { cwd, stdio: 'pipe' });

function writePackage(folder, manifest, code = '') {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ version: '1.0.0', ...manifest }));
  writeFileSync(join(folder, 'index.js'), code);
}

/** A project with one dependency, `middle`, which hands out what its own `require` gives. */
function createProject(folder, tarball, dependencies) {
  writePackage(folder, { private: true });
  copyFileSync(tarball, join(folder, basename(tarball)));
  writePackage(
    join(folder, 'middle'),
    { name: 'middle', dependencies },
    'module.exports = (name) => require(name);',
  );
  shell(folder, 'npm pack ./middle');
}

export function checkOverride(folder, tarball) {
  createProject(folder, tarball, { 'typeof-arguments': '4.0.0' });
  // Two versions make npm nest one of them.
  shell(folder, 'npm install typeof-arguments@5.1.3 ./middle-1.0.0.tgz');
  // This range has newer versions, so only the lockfile keeps the installed one.
  shell(folder, 'npm install --save-prefix=^ ms@2.0.0');
  const isOurs = () =>
    shell(folder, `node --print "'typed' in require('middle')('typeof-arguments')"`).includes('true');

  const before = isOurs() ? 'The dependency had the package from the start.' : 'ok';
  shell(folder, OVERRIDE_RECIPE);
  const { version } = JSON.parse(readFileSync(join(folder, 'node_modules/ms/package.json'), 'utf8'));
  return [
    before,
    isOurs() ? 'ok' : 'The dependency still has the old package.',
    version === '2.0.0' ? 'ok' : 'Another dependency was updated.',
  ];
}

const USES = {
  'of-type': (ofType) => ofType(1, 'integer'),
  'typeof-properties': (check) => check({ a: 1 }, { a: 'integer' }),
  'insist-types': (insist) => insist.isOfType(1n, BigInt),
  dta: (dta) => dta({ number: 'count' }, [1]).count === 1,
  'sanitize-arguments': (sanitize) => sanitize([], [[String, 'x']])[0] === 'x',
  'validate-arguments': (validate) => validate.isValidOfType(/a/, 'regexp'),
};

export function checkShims(folder, tarball) {
  createProject(folder, tarball, Object.fromEntries(SHIMS.map(({ name }) => [name, '*'])));
  for (const { name, code } of SHIMS) writePackage(join(folder, name), { name }, code);
  shell(
    folder,
    `npm install ./${basename(tarball)} ${SHIMS.map(({ name }) => `./${name}`).join(' ')}
    npm pkg set ${SHIMS.map(({ name }) => `'overrides.${name}=$${name}'`).join(' ')}
    npm install ./middle-1.0.0.tgz`,
  );
  const requireInMiddle = createRequire(join(folder, 'index.js'))('middle');
  return Object.entries(USES).map(([name, works]) =>
    works(requireInMiddle(name)) ? 'ok' : `${name} is not ours.`,
  );
}
