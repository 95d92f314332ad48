// Published packages still run after they get checks and are packed again, by the `files` of their package.json.
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { sharedFilesIn } from '../../support/many-files.js';
import { installPackage } from './install.js';

// semver lists its index and some folders, and yaml has a build in each format.
test.each(['semver', 'yaml'])('%s runs from its tarball', (name) => {
  const uses = readFileSync(join(import.meta.dirname, `fixtures/${name}.uses.mts`), 'utf8');
  const project = installPackage(name, { 'uses.mjs': transformSync(uses, { loader: 'ts' }).code });
  const { stdout } = project.node('app/uses.mjs');
  const folder = project.path(`app/node_modules/${name}`);
  expect(project.derive('--write').status).toBe(0);

  const npm = (...args) =>
    project.spawn('npm', [...args, '--offline', '--ignore-scripts', '--cache', 'cache']);
  const tarball = npm('pack', folder).stdout.trim();
  rmSync(folder, { recursive: true });
  expect(npm('install', project.path(tarball), '--prefix', 'app').status).toBe(0);
  expect(sharedFilesIn(project, 'app').length).toBeGreaterThan(0);
  expect(project.node('app/uses.mjs')).toMatchObject({ status: 0, stdout, stderr: '' });
});
