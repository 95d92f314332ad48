// What the checks of the build step share.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const PEERS = ['oxc-parser', 'oxc-resolver'];

/** Makes a project that has the packed package, its peers, and `others`. */
export function installWithPeers(folder, tarball, others) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  execFileSync('npm', ['install', '--no-audit', tarball, ...PEERS, ...others], {
    cwd: folder,
    stdio: 'pipe',
  });
}

/** Runs each named case, and gives `ok` or its failure. */
export function verdictsOf(cases) {
  return cases.map(([name, runCase]) => {
    try {
      runCase();
      return 'ok';
    } catch ({ message }) {
      return `${name}: ${message}`;
    }
  });
}
