import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

interface Peers {
  'oxc-parser': typeof import('oxc-parser');
  '@typescript-eslint/scope-manager': typeof import('@typescript-eslint/scope-manager');
  'magic-string': typeof import('magic-string');
  'comment-parser': typeof import('comment-parser');
  'oxc-resolver': typeof import('oxc-resolver');
}

// package.json takes any version, since npm refuses to install beside an optional peer that is out of range.
const OLDEST: Record<keyof Peers, string> = {
  'oxc-parser': '0.101',
  '@typescript-eslint/scope-manager': '8.0',
  'magic-string': '0.30',
  'comment-parser': '1.4',
  'oxc-resolver': '11.19',
};

/** Every mode needs these. */
const ESSENTIAL: (keyof Peers)[] = ['oxc-parser', '@typescript-eslint/scope-manager', 'magic-string'];

/** These are ES modules, in some versions at least. */
const MODULE_PEERS: (keyof Peers)[] = ['oxc-parser', 'magic-string', 'comment-parser'];

const MISSING_PEER = 'ERR_MISSING_PEER';

export const isMissingPeer = (error: unknown): boolean =>
  (error as NodeJS.ErrnoException | undefined)?.code === MISSING_PEER;

const loaded: Partial<Peers> = {};

function peerError(name: keyof Peers, advice: string, options?: ErrorOptions): Error {
  const error = new Error(`The build step needs the package "${name}". ${advice}`, options);
  return Object.assign(error, { code: MISSING_PEER });
}

function adviceFor(name: keyof Peers, { code, message }: NodeJS.ErrnoException): string {
  if (code === 'ERR_REQUIRE_ESM') return 'It takes Node 20.19, 22.12 or later to load.';
  const isMissing = code === 'MODULE_NOT_FOUND' && message.includes(`'${name}'`);
  if (!isMissing) return `It did not load: ${message}`;
  const group = ESSENTIAL.includes(name) ? ESSENTIAL : [name];
  return `Install it with: npm install --save-dev ${group.join(' ')}`;
}

/** Not every package exports its package.json, so it is looked for where Node would look from a file. */
export function versionOf(name: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, 'package.json')).find(existsSync);
  return manifest && (JSON.parse(readFileSync(manifest, 'utf8')) as { version?: string }).version;
}

export const isAtLeast = (version: string, oldest: string): boolean =>
  version.localeCompare(oldest, 'en', { numeric: true }) >= 0;

function assertRecent(name: keyof Peers): void {
  const version = versionOf(name, import.meta.url);
  if (version === undefined || isAtLeast(version, OLDEST[name])) return;
  const advice = `Version ${version} is too old: it takes ${OLDEST[name]} or later.`;
  throw peerError(name, `${advice} Install it with: npm install --save-dev ${name}@latest`);
}

/** Loads an optional peer on first use, so that nobody else has to install it. */
export function loadPeer<Name extends keyof Peers>(name: Name): Peers[Name] {
  if (!loaded[name]) assertRecent(name);
  try {
    loaded[name] ??= createRequire(import.meta.url)(name);
    return loaded[name] as Peers[Name];
  } catch (cause) {
    throw peerError(name, adviceFor(name, cause as NodeJS.ErrnoException), { cause });
  }
}

const unusable = new Set<keyof Peers>();

/** For a peer that only adds to what is read. `undefined` where it is missing or too old. */
export function findPeer<Name extends keyof Peers>(name: Name): Peers[Name] | undefined {
  try {
    return unusable.has(name) ? undefined : loadPeer(name);
  } catch (error) {
    if (!isMissingPeer(error)) throw error;
    unusable.add(name);
    return undefined;
  }
}

/** As a note names it. */
export const describePeer = (name: keyof Peers): string => `${name} ${OLDEST[name]} or later`;

export const peerVersions = (): (string | undefined)[] =>
  Object.keys(OLDEST).map((name) => versionOf(name, import.meta.url));

/** Throws for one that is missing. */
export function assertEssentialPeers(): void {
  for (const name of ESSENTIAL) loadPeer(name);
}

/** For a thread that can require an ES module only once that is loaded. `loadPeer` tells of one that is missing. */
export async function importModulePeers(): Promise<void> {
  await Promise.allSettled(MODULE_PEERS.map((name) => import(name)));
}
