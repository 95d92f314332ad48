// The two native packages that the build step needs. They are loaded on first use, so that a missing one gets advice.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { lazily } from './lazily.js';

/**
 * The oldest versions that package.json allows, which not every package manager enforces. Before 11.25, the resolver
 * ignores the ranges of `typesVersions` and `types@`.
 */
const OLDEST = { 'oxc-parser': '0.109.0', 'oxc-resolver': '11.25.0' };

const MISSING_PEER = 'ERR_MISSING_PEER';

export const isMissingPeer = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === MISSING_PEER;

/** Not every package exports its package.json, so it is looked for where Node would look from a file. */
export function versionOf(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
  return manifest && (JSON.parse(readFileSync(manifest, 'utf8')) as { version?: string }).version;
}

export const isAtLeast = (version: string, oldest: string): boolean =>
  version.localeCompare(oldest, 'en', { numeric: true }) >= 0;

export const peerVersions = (): (string | undefined)[] =>
  Object.keys(OLDEST).map((name) => versionOf(name, import.meta.url));

function peerError(problem: string, options?: ErrorOptions): Error {
  const needed = Object.entries(OLDEST).map(([name, oldest]) => `${name} ${oldest} or later`);
  const packages = Object.keys(OLDEST).map((name) => `${name}@latest`);
  const message =
    `The build step needs ${needed.join(' and ')}, but ${problem}. ` +
    `Run: npm install --save-dev ${packages.join(' ')}`;
  return Object.assign(new Error(message, options), { code: MISSING_PEER });
}

function loadPeer(name: keyof typeof OLDEST): unknown {
  const version = versionOf(name, import.meta.url);
  if (version !== undefined && !isAtLeast(version, OLDEST[name])) throw peerError(`${name} is ${version}`);
  try {
    return createRequire(import.meta.url)(name);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ERR_REQUIRE_ESM') {
      const error = new Error('The build step needs Node 20.19, 22.12 or later.', { cause });
      throw Object.assign(error, { code: MISSING_PEER });
    }
    const isMissing = code === 'MODULE_NOT_FOUND' && message.includes(`'${name}'`);
    throw peerError(`${name} ${isMissing ? 'is not installed' : `did not load (${message})`}`, { cause });
  }
}

export const loadResolver = lazily(() => loadPeer('oxc-resolver') as typeof import('oxc-resolver'));

/** Loads the resolver too, so that a run fails at its start if either peer is missing or too old. */
export const loadParser = lazily(() => {
  const parser = loadPeer('oxc-parser') as typeof import('oxc-parser');
  loadResolver();
  return parser;
});
